#include <algorithm>
#include <array>
#include <iterator>

#include "model/random.hpp"
#include "pricing/by_garage.hpp"
#include "pricing/labels/guided_labels.hpp"
#include "pricing/pairing/table_proof.hpp"
#include "pricing/pairing/window_plan.hpp"
#include "pricing/pairing/windows.hpp"
#include "pricing/pricer.hpp"
#include "pricing/type_turns.hpp"

namespace runcut {
namespace {

struct EffortParams {
  ArcLimits arcs;  ///< See Shortcuts, as for the next.
  std::size_t most_classes = no_limit;
  PairingParams pairing;
};
constexpr PairingParams quick_pairing{.window = 72,
                                      .rest_window = 96,
                                      .optimism = 0.1,
                                      .sampling = {.lengths = 24, .sites = 6, .rough_spread = true},
                                      .tries = 4};
/// In place of that where types take turns: more rounds are then worth more than better ones.
constexpr PairingParams rough_pairing{.window = 72,
                                      .rest_window = 400,
                                      .optimism = 0.5,
                                      .sampling = {.lengths = 24, .sites = 3, .rough_spread = true},
                                      .tries = 4};
constexpr PairingParams thorough_pairing{
    .window = 24,
    .rest_window = 48,
    .optimism = 0.05,
    .sampling = {.lengths = 8, .sites = 12, .rough_spread = true},
    .tries = 8};

/// Exact pricing gathers quickly, as its proof then finds what is left.
constexpr EffortParams params_for(Effort effort) {
  return effort == Effort::quick      ? EffortParams{{10, 16, 3}, 4, quick_pairing}
         : effort == Effort::thorough ? EffortParams{{16, 24, 4}, 7, thorough_pairing}
                                      : EffortParams{{}, no_limit, quick_pairing};
}

/// A harvest takes the duties under this share of the least reduced cost that it has found.
double ledger_share(const PriceRequest& request) { return request.harvest ? 0.03 : 1; }

/// Labels join in once the evaluator has refused more than one in so many of the tables' duties.
constexpr std::size_t tolerable_refusals = 8;
/// Once it has refused most, labels alone take so many of the type's turns.
constexpr std::size_t turns_without_pairing = 7;

/// Of every eight quick rounds. The duties that one class hides can make a relaxation look steady
/// too soon, so it pays only where the labels of all classes are far too large for the cache.
std::size_t one_class_rounds(const View& view) {
  return view.size() > 8000 ? 7 : view.size() > 2500 ? 4 : 0;
}

class PiecePricer final : public Pricer {
 public:
  PiecePricer(const Network& network, YardIndex garage, int threads, std::uint64_t seed,
              const Stop& stop)
      : workers_{static_cast<std::size_t>(threads)},
        random_(seed),
        turns_(network, garage),
        paired_again_(network.rules.size()),
        graphs_{SweepGraph(network, garage, false, stop), SweepGraph(network, garage, true, stop)},
        sweeps_{Sweep(graphs_[0], kernels_), Sweep(graphs_[1], kernels_)},
        labels_(sweeps_[1], kernels_, workers_),
        collectors_(workers_.count),
        pairings_(workers_.count) {
    for (const TypeIndex type : network.rules.indices()) {
      if (network.rules[type].garage == garage) {
        types_.push_back(type);
        for (const bool backward : {false, true}) {
          std::ranges::move(CostTables::of(network, type, backward),
                            std::back_inserter(costs_[backward]));
        }
      }
    }
  }

  void restrict_to(const Restrictions& restrictions) override {
    restrictions_ = &restrictions;
    if (recent_.moves() != network().moves.size()) {
      recent_.reset(network());
    }
    workers_.for_each(2,
                      [&](std::size_t direction) { graphs_[direction].restrict_to(restrictions); });
  }

  void narrow_to(const Restrictions& restrictions) override {
    restrictions_ = &restrictions;
    workers_.for_each(2,
                      [&](std::size_t direction) { graphs_[direction].narrow_to(restrictions); });
  }

  Priced price(const PriceRequest& request) override {
    const std::uint64_t chance = random_.next();
    turns_.next(request);
    ++rounds_;
    workers_.for_each(2, [&](std::size_t direction) {
      sweeps_[direction].run(request.duals, shortcuts(request.effort, chance + direction));
      for (CostTables& costs : costs_[direction]) {
        costs.reprice(network().rules[costs.type].side_prices(request.duals));
      }
    });
    for (ColumnCollector& collector : collectors_) {
      collector.begin(network(), request.duals, request.tolerance);
    }
    if (!request.harvest) {
      gather(request, chance);
    }
    IndexedVector<TypeIndex, Proof> proofs;
    if (request.effort >= Effort::exact && !(request.stopped && request.stopped())) {
      proofs = prove(request);
    }
    for (const TypeIndex type : types_) {
      if (needs_labels(request, type) && !(request.harvest && proofs.empty())) {
        price_by_labels(request, type, chance, proofs);
      }
    }
    Priced priced;
    for (const Proof& proof : proofs) {
      priced.least.add(proof.least());
      priced.outliers.floors.add(proof.floor);
      for (const auto& [gate, least] : proof.gates) {
        priced.outliers.add(network(), gate, least);
      }
    }
    for (ColumnCollector& collector : collectors_) {
      std::ranges::move(collector.columns(), std::back_inserter(priced.columns));
    }
    recent_.next_round();
    recent_.note(priced.columns);
    return priced;
  }

 private:
  [[nodiscard]] const Network& network() const { return restrictions_->network(); }

  /// Forward in time.
  [[nodiscard]] std::span<const CostTables> tables_of(TypeIndex type) const {
    return {std::ranges::lower_bound(costs_[0], type, {}, &CostTables::type),
            std::ranges::upper_bound(costs_[0], type, {}, &CostTables::type)};
  }

  [[nodiscard]] PricingContext context(std::size_t direction, const CostTables& costs,
                                       std::size_t counting) const {
    return {*restrictions_,         kernels_, sweeps_[direction],
            sweeps_[1 - direction], costs,    costs.countings[counting]};
  }

  [[nodiscard]] Shortcuts shortcuts(Effort effort, std::uint64_t chance) const {
    const DutyRule& rule = network().rules.front();
    const double walked_minute = rule.paid_minute * rule.paid_walk(1);
    bool by_site = false;
    Minutes longest = 0;
    for (const CostTables& costs : costs_[0]) {
      if (turns_.wanted(costs.type) > 0) {
        by_site = by_site || (costs.rule.rest_ways && costs.rule.pieces > 2);
        longest = std::max(longest, costs.rule.piece().max);
      }
    }
    const bool may_join = !restrictions_->singles_out_any() && !by_site;
    const bool one_class = may_join && effort == Effort::quick && walked_minute == 0 &&
                           (rounds_ - 1) % 8 < one_class_rounds(graphs_[0].view());
    EffortParams params = params_for(effort);
    params.arcs.recent = &recent_;
    return {params.arcs,   one_class, chance, may_join ? params.most_classes : no_limit,
            walked_minute, longest};
  }

  [[nodiscard]] PairingParams pairing_params(Effort effort) const {
    return effort != Effort::thorough && turns_.by_turns() ? rough_pairing
                                                           : params_for(effort).pairing;
  }

  /// Appends them in the order of countings and times.
  void plan_windows(const CostTables& costs, Effort effort, std::size_t direction, Random& random,
                    std::vector<WindowTask>& tasks) const {
    const PairingParams params = pairing_params(effort);
    const bool single = costs.rule.pieces == 1;
    // Tables for rest places are dear, and duties that are paid more than the most work are few.
    const bool first_alone = single || (costs.rule.rest_ways && effort == Effort::quick &&
                                        turns_.taken(costs.type) % 3 != 0);
    const std::size_t countings =
        std::min<std::size_t>(costs.countings.size(), first_alone ? 1 : 2);
    for (std::size_t counting = 0; counting < countings && turns_.wanted(costs.type) > 0;
         ++counting) {
      const Minutes window = costs.rule.rest_ways ? params.rest_window : params.window;
      const Minutes width = single ? single_piece_window : window * (costs.rule.pieces - 1);
      const std::vector<Range> windows =
          cut_into_windows(possible_sign_ons(context(direction, costs, counting)), width,
                           random.between(0, width - 1));
      for (const Range sign_ons : windows) {
        tasks.push_back({&costs, counting, sign_ons,
                         costs.share * turns_.wanted(costs.type) /
                             static_cast<double>(countings * windows.size())});
      }
    }
  }

  /// Workers share out the windows. Rounds take the two directions of time in turn.
  void gather(const PriceRequest& request, std::uint64_t chance) {
    const std::size_t direction = graphs_[1].view().by_site ? 0 : rounds_ % 2;
    const PairingParams params = pairing_params(request.effort);
    Random random(chance + direction);
    std::vector<WindowTask> tasks;
    for (const CostTables& costs : costs_[direction]) {
      if (!leaves_to_labels(request, costs.type)) {
        plan_windows(costs, request.effort, direction, random, tasks);
      }
    }
    gains_.focus(tasks);
    assign_workers(tasks, graphs_[direction].view(), graphs_[1 - direction].view(), workers_.count);
    workers_.for_each(workers_.count, [&](std::size_t worker) {
      const WindowTask* last = nullptr;
      Watch watch;
      for (WindowTask& task : tasks) {
        if (task.worker != worker || (request.stopped && request.stopped())) {
          continue;
        }
        const PricingContext seen = context(direction, *task.costs, task.counting);
        watch.count(seen.first.view().ends.size(), seen.first.stop());
        Pairing& pairing = pairings_[worker].of(*task.costs);
        if (last == nullptr || task.costs != last->costs || task.counting != last->counting) {
          pairing.begin(seen);
        }
        task.gain = pairing.gather(seen, task.sign_ons, 1 + static_cast<std::size_t>(task.wanted),
                                   params, collectors_[worker]);
        last = &task;
      }
    });
    gains_.note(tasks);
  }

  /// Whether this round spares the type a pairing that would mostly be refused.
  [[nodiscard]] bool leaves_to_labels(const PriceRequest& request, TypeIndex type) const {
    return request.effort < Effort::exact && turns_.taken(type) < paired_again_[type];
  }

  void price_by_labels(const PriceRequest& request, TypeIndex type, std::uint64_t chance,
                       IndexedVector<TypeIndex, Proof>& proofs) {
    std::vector<PricingContext> contexts;
    std::vector<WindowTask> tasks;
    Random random(chance);
    for (const CostTables& costs : tables_of(type)) {
      for (std::size_t counting = 0; counting < costs.countings.size(); ++counting) {
        contexts.push_back(context(0, costs, counting));
      }
      plan_windows(costs, request.effort, 0, random, tasks);
    }
    const LabelExtender extender(*restrictions_, type, request.duals);
    labels_.begin(extender, contexts, request, collectors_);
    if (!request.harvest) {
      label_gains_.focus(tasks);
      assign_workers(tasks, graphs_[0].view(), graphs_[1].view(), workers_.count);
      labels_.gather(tasks, pairing_params(request.effort), chance);
      label_gains_.note(tasks);
    }
    if (!proofs.empty()) {
      if (std::optional<Proof> proof =
              labels_.prove(rounding_margins(true)[type], ledger_share(request));
          proof && proof->least() > proofs[type].least()) {
        proofs[type] = std::move(*proof);
      } else if (proofs[type].floor == -unreachable) {
        proofs.clear();
      }
    }
  }

  /// Whether the tables have left work undone. In a proof they have unless their best duty is
  /// legal.
  [[nodiscard]] bool needs_labels(const PriceRequest& request, TypeIndex type) {
    const CostTables& costs = tables_of(type).front();
    if (costs.countings.empty() || turns_.wanted(costs.type) == 0) {
      return false;
    }
    if (request.effort == Effort::precise || leaves_to_labels(request, costs.type)) {
      return true;
    }
    if (costs.knows_every_limit() || request.harvest) {
      return !costs.knows_every_limit();
    }
    ColumnCollector::Record all;
    for (const ColumnCollector& collector : collectors_) {
      const ColumnCollector::Record& record = collector.record(costs.type);
      all = {std::min(all.least_drafted, record.least_drafted),
             std::min(all.least_taken, record.least_taken), all.taken + record.taken,
             all.illegal + record.illegal};
    }
    if (all.illegal > all.taken) {
      paired_again_[costs.type] = turns_.taken(costs.type) + turns_without_pairing;
    }
    return tolerable_refusals * all.illegal > all.taken + all.illegal ||
           (request.effort == Effort::exact && all.illegal > 0 &&
            all.least_drafted < all.least_taken);
  }

  /// Twice what the rounding of floats can add up to in one duty of each type, and none for a type
  /// whose limits allow no duty. A label's bound takes its later pieces from the tables. Only along
  /// the piece that it is in are the sums as large as a whole duty's.
  [[nodiscard]] IndexedVector<TypeIndex, double> rounding_margins(bool labels) const {
    std::array<double, 2> largest{};
    std::array<int, 2> additions{};
    workers_.for_each(2, [&](std::size_t direction) {
      largest[direction] = sweeps_[direction].largest_value();
      additions[direction] = sweeps_[direction].most_additions();
    });
    const double piece = std::max(largest[0], largest[1]);
    IndexedVector<TypeIndex, double> margins(network().rules.size());
    for (const CostTables& costs : costs_[0]) {
      const int pieces = costs.rule.pieces;
      const double duty = pieces * piece + costs.largest_value();
      const double along_arcs = labels ? 4 * duty + (pieces - 1) * piece : pieces * piece;
      const double at_gates = (8 * pieces + (labels ? 24 : 0)) * duty;
      if (!costs.countings.empty()) {
        margins[costs.type] =
            0x1p-24 * (2 * std::max(additions[0], additions[1]) * along_arcs + at_gates);
      }
    }
    return margins;
  }

  /// What the tables prove of each type; nothing if it was stopped.
  IndexedVector<TypeIndex, Proof> prove(const PriceRequest& request) {
    const IndexedVector<TypeIndex, double> margins = rounding_margins(false);
    IndexedVector<TypeIndex, Proof> proofs(margins.size());
    TableProof proof(workers_, request.harvest);
    for (const CostTables& costs : costs_[0]) {
      // A harvest of the tables would be mostly of illegal duties, so labels take all of it.
      if (request.harvest && !costs.knows_every_limit() && !costs.countings.empty()) {
        proofs[costs.type].floor = -unreachable;
        continue;
      }
      float known = 0;
      for (const ColumnCollector& collector : collectors_) {
        known = std::min(known, collector.record(costs.type).least_drafted);
      }
      const Ledger first(-request.tolerance, ledger_share(request), known);
      for (std::size_t counting = 0;
           counting < costs.countings.size() && (counting == 0 || costs.rule.pieces > 1);
           ++counting) {
        proof.add(context(0, costs, counting), first, margins[costs.type]);
      }
    }
    if (!proof.run(pairings_, collectors_, request.stopped, proofs)) {
      proofs.clear();
    }
    return proofs;
  }

  const Restrictions* restrictions_ = nullptr;
  Workers workers_;
  Random random_;
  std::size_t rounds_ = 0;
  std::vector<TypeIndex> types_;  ///< Of the garage.
  TypeTurns turns_;
  RecentMoves recent_;
  WindowGains gains_;
  WindowGains label_gains_;
  IndexedVector<TypeIndex, std::size_t> paired_again_;  ///< The turn from which each type is.
  Kernels kernels_ = best_kernels();
  std::array<SweepGraph, 2> graphs_;  ///< Forward and backward.
  std::array<Sweep, 2> sweeps_;
  std::array<std::vector<CostTables>, 2> costs_;  ///< In the order of types.
  GuidedLabels labels_;
  // By worker.
  std::vector<ColumnCollector> collectors_;
  std::vector<Pairings> pairings_;
};

}  // namespace

std::unique_ptr<Pricer> make_piece_pricer(const Network& network, int threads, std::uint64_t seed,
                                          const Stop& stop) {
  Watch watch;
  return price_by_garage(network, threads, [&](YardIndex garage, int own_threads) {
    watch.count(32 * network.rules.size(), stop);
    return std::make_unique<PiecePricer>(network, garage, own_threads, seed++, stop);
  });
}

}  // namespace runcut
