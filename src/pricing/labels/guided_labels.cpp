#include "pricing/labels/guided_labels.hpp"

#include <algorithm>
#include <atomic>
#include <utility>
#include <vector>

#include "pricing/labels/greedy_labels.hpp"
#include "pricing/labels/labelling.hpp"
#include "pricing/pairing/windows.hpp"

namespace runcut {
namespace {

struct GuidedParams {
  std::size_t narrow_beam = 3;  ///< Labels at a vertex in thorough pricing.
  /// Exact pricing widens the beam by steps, while a label outside it may cost less than the least
  /// reduced cost that is known.
  std::size_t first_beam = 24;
  std::size_t beam_growth = 6;
  std::size_t widest_beam = 864;
  /// Duties that reach this share of the least reduced cost are worth finding beside the best.
  double worthwhile_share = 0.8;
  std::size_t duties_a_window = 6;
  Minutes harvest_window = 60;
  Minutes narrowest_window = 8;
};
constexpr GuidedParams guided;

/// One worker's search of its windows.
struct WindowSearch {
  const LabelExtender& extender;
  CompletionBounds& bounds;
  Labelling labelling;
  ColumnCollector& collector;
  const PriceRequest& request;
  Ledger ledger{0, 1, 0};  ///< Of the legal duties that are known, by their last gates.
  double margin = 0;       ///< For the rounding of the completion bounds.
  double least_dropped = unreachable;
  double least_cutoff = unreachable;  ///< Of the searches so far.

  /// Returns the least bound of the labels outside the beam, or nothing if it was stopped.
  std::optional<double> search(Range window, std::size_t beam) {
    const double cutoff =
        request.effort == Effort::precise ? ledger.cutoff() + margin
        : request.harvest                 ? ledger.cutoff()
                          : std::min(guided.worthwhile_share * ledger.cutoff(), -request.tolerance);
    least_cutoff = std::min(least_cutoff, cutoff);
    std::optional<Labelling::Outcome> outcome =
        labelling.search(window, {.cutoff = cutoff, .beam = beam});
    if (!outcome) {
      return std::nullopt;
    }
    std::size_t wanted = request.harvest ? outcome->paths.size() : guided.duties_a_window;
    for (auto& [path, reduced_cost] : outcome->paths) {
      ledger.note(path.moves.back(), reduced_cost);
      if (reduced_cost < -request.tolerance && wanted > 0) {
        --wanted;
        collector.take(std::move(path), reduced_cost);
      }
    }
    return outcome->least_dropped;
  }

  bool prove(Range window) {
    bounds.build(window, window.max, {});
    // A harvest starts from wide windows. Narrower ones have tighter bounds and so fewer labels,
    // but the tables of a middle piece are too dear to make again until a wide beam has failed.
    const bool may_halve = request.harvest && size_of(window) > guided.narrowest_window;
    const std::size_t widest =
        may_halve && extender.rule().pieces <= 2 ? guided.first_beam : guided.widest_beam;
    std::size_t beam =
        request.effort == Effort::precise ? LabellingParams{}.beam : guided.first_beam;
    std::optional<double> dropped = search(window, beam);
    const auto matters = [&] {
      return dropped && *dropped < std::min(ledger.cutoff(), least_dropped);
    };
    while (matters() && beam < widest) {
      dropped = search(window, beam *= guided.beam_growth);
    }
    if (matters() && may_halve) {
      const Minutes middle = window.min + (window.max - window.min) / 2;
      return prove({window.min, middle}) && prove({middle + 1, window.max});
    }
    least_dropped = std::min(least_dropped, dropped.value_or(unreachable));
    return dropped.has_value();
  }
};

}  // namespace

void GuidedLabels::begin(const LabelExtender& extender, std::span<const PricingContext> contexts,
                         const PriceRequest& request, std::span<ColumnCollector> collectors) {
  extender_ = &extender;
  contexts_ = contexts;
  request_ = &request;
  collectors_ = collectors;
  last_piece_.build(extender, workers_);
}

void GuidedLabels::gather(std::span<WindowTask> tasks, const PairingParams& params,
                          std::uint64_t chance) {
  workers_.for_each(workers_.count, [&](std::size_t worker) {
    Random random(chance + worker);
    CompletionBounds& bounds = bounds_[worker];
    GreedyLabels greedy(*extender_, bounds, collectors_[worker]);
    std::optional<WindowSearch> beam;
    const WindowTask* last = nullptr;
    for (WindowTask& task : tasks) {
      if (task.worker != worker || (request_->stopped && request_->stopped())) {
        continue;
      }
      if (last == nullptr || task.costs != last->costs || task.counting != last->counting) {
        const auto context =
            std::ranges::find(contexts_, &task.costs->countings[task.counting],
                              [](const PricingContext& one) { return &one.counting; });
        bounds.begin(*extender_, last_piece_, {context, 1});
      }
      last = &task;
      const Range window = task.sign_ons;
      const double optimism = extender_->rule().pieces == 1 ? 1 : params.optimism;
      bounds.build(window, window.min + static_cast<int>(optimism * (window.max - window.min)),
                   params.sampling);
      task.gain = greedy.gather(window, 1 + static_cast<std::size_t>(task.wanted), random);
      if (request_->effort == Effort::thorough) {
        if (!beam) {
          beam.emplace(WindowSearch{*extender_,
                                    bounds,
                                    {bounds.sweep().view(), *extender_, &bounds, request_->stopped},
                                    collectors_[worker],
                                    *request_});
        }
        beam->ledger = {0, 1, 0};
        beam->search(window, guided.narrow_beam);
      }
    }
  });
}

std::optional<Proof> GuidedLabels::prove(double margin, double share) {
  // The collectors' own figures are floats, which may lie a little too low.
  double known = 0;
  for (const ColumnCollector& collector : collectors_) {
    for (const Column& column : collector.columns()) {
      if (column.path.type == extender_->type()) {
        known = std::min(known, column.reduced_cost(request_->duals));
      }
    }
  }
  const Ledger first(request_->effort == Effort::precise ? 0 : -request_->tolerance, share, known);
  Range all{no_limit, -no_limit};
  for (const PricingContext& context : contexts_) {
    if (const Range own = possible_sign_ons(context); size_of(own) > 0) {
      all = {std::min(all.min, own.min), std::max(all.max, own.max)};
    }
  }
  const std::vector<Range> windows =
      cut_into_windows(all, request_->harvest ? guided.harvest_window : labelling_window, 0);
  std::vector<WindowSearch> searches;
  for (std::size_t worker = 0; worker < workers_.count; ++worker) {
    searches.push_back(
        {*extender_,
         bounds_[worker],
         {contexts_.front().later.view(), *extender_, &bounds_[worker], request_->stopped},
         collectors_[worker],
         *request_,
         first,
         margin});
  }
  std::atomic<bool> stopped = false;
  workers_.for_each(workers_.count, [&](std::size_t worker) {
    bounds_[worker].begin(*extender_, last_piece_, contexts_);
    for (std::size_t window = worker; window < windows.size() && !stopped;
         window += workers_.count) {
      if (!searches[worker].prove(windows[window])) {
        stopped = true;
      }
    }
  });
  // The duties that were found are priced in doubles. Only the others are known by their bounds.
  Proof proof;
  const double rounding = extender_->rounding_margin();
  for (const WindowSearch& search : searches) {
    proof.add(search.ledger, rounding);
    proof.floor = std::min(proof.floor,
                           std::min(search.least_cutoff, search.least_dropped) - margin - rounding);
  }
  return stopped ? std::nullopt : std::optional(std::move(proof));
}

}  // namespace runcut
