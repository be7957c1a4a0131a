// Prices a network of tasks under a custom rule, by a search from each task that may come first.
#include <algorithm>
#include <cmath>
#include <iterator>
#include <limits>

#include "model/random.hpp"
#include "model/workers.hpp"
#include "network/size.hpp"
#include "pricing/pricer.hpp"
#include "pricing/tasks/task_search.hpp"

namespace runcut {
namespace {

struct TaskPricingParams {
  struct Heuristic {
    std::size_t arcs = 0;  ///< That the search from one task may follow.
    /// A round tries all the arcs of one task in so many, and makes candidates of the best.
    std::size_t one_task_in = 1;
  };
  Heuristic quick{600, 10};
  Heuristic thorough{2000, 3};
  /// Where the network is not small, an exact round first follows so many arcs from each task. It
  /// leaves the proof out if that finds a duty so many cost units below zero.
  std::size_t gathering_arcs = 12000;
  double far_from_optimal = 0.03;
  std::size_t new_candidates = 4;
  std::size_t duties_a_start = 3;
  double crowding = 0.3;  ///< Of its gain, that a duty puts on its tasks.

  /// A proof goes by levels, each of which settles the reduced costs up to this share of the last.
  double level_share = 0.5;
  /// It ends at this share of the least reduced cost, or before a level would pass so many arcs.
  double enough_share = 0.25;
  std::size_t proof_arcs = 400'000'000;  ///< They double after each proof that they cut short.
  std::size_t level_growth = 3;
  double fine_enough = 0.001;  ///< In cost units, where the network is not small.
};
constexpr TaskPricingParams task_pricing;

class TaskPricer final : public Pricer {
 public:
  TaskPricer(int threads, std::uint64_t seed)
      : workers_{static_cast<std::size_t>(threads)}, random_(seed), searches_(workers_.count) {}

  void restrict_to(const Restrictions& restrictions) override {
    restrictions_ = &restrictions;
    graph_.restrict_to(restrictions);
    samples_.assign(network().rules.size(), Samples(graph_.size()));
    no_crowding_.assign(graph_.size(), 0);
  }

  void narrow_to(const Restrictions& restrictions) override {
    restrictions_ = &restrictions;
    graph_.narrow_to(restrictions);
  }

  Priced price(const PriceRequest& request) override {
    const bool exact = request.effort >= Effort::exact;
    Priced priced;
    const double margin = rounding_margin(request.duals);
    IndexedVector<CopyIndex, double> by_start(graph_.size(), -margin);
    ++rounds_;
    for (const TypeIndex type : network().rules.indices()) {
      prices_.build(*restrictions_, graph_, request.duals, type, exact);
      std::vector<Start> starts = list_starts();
      std::vector<TaskPath> paths;
      if (!exact || !is_small(network())) {
        paths = gather(request, starts);
      }
      if (exact && std::ranges::none_of(paths, [&](const TaskPath& path) {
            return path.reduced_cost < -task_pricing.far_from_optimal * network().cost_unit;
          })) {
        std::ranges::move(prove(request, starts), std::back_inserter(paths));
      }
      if (exact) {
        priced.least.add(-margin);
        for (const Start& start : starts) {
          double& own = by_start[start.label.at];
          own = std::min(own, start.bound - margin);
          priced.least.back() = std::min(priced.least.back(), own);
        }
      } else {
        renew_candidates(request);
      }
      for (const TaskPath& path : paths) {
        priced.columns.push_back(take(path));
      }
    }
    if (exact) {
      priced.outliers.floors.resize(network().rules.size());
      for (const CopyIndex task : by_start.indices()) {
        priced.outliers.spots.push_back(
            {.trip = network().copies[task].trip, .least = by_start[task]});
      }
    }
    return priced;
  }

 private:
  struct Start {
    TaskLabel label;
    double bound = 0;
    double found = 0;  ///< The least reduced cost of its duties so far.
  };
  /// By task, a label of a recent duty; its `at` is `absent` if there is none.
  using Samples = IndexedVector<CopyIndex, TaskLabel>;

  [[nodiscard]] const Network& network() const { return restrictions_->network(); }

  /// For the rounding of a label's cost, which is a short sum of duals.
  [[nodiscard]] double rounding_margin(const Duals& duals) const {
    double largest = network().cost_unit;
    for (const double dual : duals) {
      largest = std::max(largest, std::abs(dual));
    }
    return 0x1p-36 * largest;
  }

  /// The most promising first.
  [[nodiscard]] std::vector<Start> list_starts() const {
    std::vector<Start> starts;
    for (const CopyIndex task : graph_.open()) {
      if (Start start; prices_.start(task, start.label)) {
        start.bound = prices_.bound(start.label);
        starts.push_back(start);
      }
    }
    std::erase_if(starts, [](const Start& start) { return start.bound >= 0; });
    std::ranges::stable_sort(starts, {}, &Start::bound);
    return starts;
  }

  [[nodiscard]] std::vector<TaskPath> gather(const PriceRequest& request,
                                             std::span<const Start> starts) {
    const TaskSearch::Limits limits{
        -request.tolerance, task_pricing.duties_a_start,
        request.effort >= Effort::exact
            ? task_pricing.gathering_arcs
            : (request.effort == Effort::quick ? task_pricing.quick : task_pricing.thorough).arcs};
    const std::size_t wanted = 1 + request.wanted / (workers_.count * network().rules.size());
    std::vector<std::vector<TaskPath>> found(workers_.count);
    workers_.for_each(workers_.count, [&](std::size_t worker) {
      IndexedVector<CopyIndex, float> crowding(graph_.size());
      for (std::size_t index = worker; index < starts.size() && found[worker].size() < wanted &&
                                       !(request.stopped && request.stopped());
           index += workers_.count) {
        TaskLabel start = starts[index].label;
        start.cost += crowding[start.at];
        for (TaskPath& path : searches_[worker].run(prices_, start, limits, crowding).paths) {
          const auto dearer = static_cast<float>(-task_pricing.crowding * path.reduced_cost /
                                                 static_cast<double>(path.arcs.size() + 1));
          crowding[path.first] += dearer;
          for (const TaskGraph::Arc& arc : path.arcs) {
            crowding[arc.to] += dearer;
          }
          found[worker].push_back(std::move(path));
        }
      }
    });
    return joined(std::move(found));
  }

  [[nodiscard]] static std::vector<TaskPath> joined(std::vector<std::vector<TaskPath>> lists) {
    std::vector<TaskPath> all;
    for (std::vector<TaskPath>& list : lists) {
      std::ranges::move(list, std::back_inserter(all));
    }
    return all;
  }

  /// Raises the starts' bounds to the cutoff, or to their best duties. Returns the arcs followed.
  std::size_t prove_level(const PriceRequest& request, std::span<Start> starts, double cutoff,
                          std::size_t most_arcs, std::vector<std::vector<TaskPath>>& found) {
    std::vector<std::size_t> arcs(workers_.count);
    workers_.for_each(workers_.count, [&](std::size_t worker) {
      for (std::size_t index = worker; index < starts.size(); index += workers_.count) {
        Start& start = starts[index];
        if (start.bound >= std::min(cutoff, start.found) || arcs[worker] >= most_arcs ||
            (request.stopped && request.stopped())) {
          continue;
        }
        TaskSearch::Outcome outcome = searches_[worker].run(
            prices_, start.label, {cutoff, 1, most_arcs - arcs[worker], &request.stopped},
            no_crowding_);
        arcs[worker] += outcome.arcs;
        start.bound = std::max(start.bound, outcome.bound);
        for (TaskPath& path : outcome.paths) {
          start.found = path.reduced_cost;
          found[worker].push_back(std::move(path));
        }
      }
    });
    return std::ranges::max(arcs);
  }

  /// Wherever it stops, the starts' bounds hold.
  [[nodiscard]] std::vector<TaskPath> prove(const PriceRequest& request, std::span<Start> starts) {
    const bool small = is_small(network());
    const double finest =
        -std::max(request.tolerance, small ? 0 : task_pricing.fine_enough * network().cost_unit);
    const std::size_t budget = request.effort == Effort::precise
                                   ? std::numeric_limits<std::size_t>::max() / 4
                                   : proof_arcs_ / workers_.count;
    std::vector<std::vector<TaskPath>> found(workers_.count);
    double cutoff = starts.empty() ? 0 : starts.front().bound;
    for (std::size_t used = 0; cutoff < finest;) {
      cutoff *= task_pricing.level_share;
      // Near zero, further levels would search the same labels again.
      cutoff = cutoff > -task_pricing.fine_enough * network().cost_unit ? finest
                                                                        : std::min(cutoff, finest);
      const std::size_t arcs = prove_level(request, starts, cutoff, budget - used, found);
      used += arcs;
      const double least = std::ranges::min(starts, {}, &Start::found).found;
      if (used + task_pricing.level_growth * arcs > budget) {
        proof_arcs_ *= 2;
        break;
      }
      if (least < 0 && cutoff >= task_pricing.enough_share * least) {
        break;
      }
    }
    return joined(std::move(found));
  }

  /// The best ways on from a task depend on the duty so far, so it asks a recent one.
  void renew_candidates(const PriceRequest& request) {
    const std::size_t turn =
        (request.effort == Effort::quick ? task_pricing.quick : task_pricing.thorough).one_task_in;
    const std::span<const CopyIndex> open = graph_.open();
    const std::size_t first = rounds_ % turn;
    const std::size_t count = (open.size() + turn - 1 - first) / turn;
    workers_.for_each(workers_.count, [&](std::size_t worker) {
      std::vector<std::pair<double, const TaskGraph::Arc*>> ranked;
      for (std::size_t index = worker; index < count; index += workers_.count) {
        const CopyIndex task = open[first + index * turn];
        TaskLabel label = samples_[prices_.type()][task];
        if (label.at == absent && !prices_.start(task, label)) {
          continue;
        }
        ranked.clear();
        for (const TaskGraph::Arc& arc : graph_[task].arcs) {
          if (TaskLabel next; prices_.extend(label, arc, next)) {
            ranked.emplace_back(prices_.bound(next), &arc);
          }
        }
        const std::size_t best = std::min(ranked.size(), task_pricing.new_candidates);
        std::ranges::partial_sort(ranked, ranked.begin() + static_cast<std::ptrdiff_t>(best));
        for (const auto& [bound, arc] : std::span(ranked).first(best)) {
          graph_.favour(task, *arc);
        }
      }
    });
  }

  /// Also notes the duty's arcs and labels for later rounds.
  [[nodiscard]] Column take(const TaskPath& found) {
    const TaskGraph::Vertex& first = graph_[found.first];
    DutyPath path{prices_.type(), {first.start, first.segment}};
    path.moves.reserve(2 * found.arcs.size() + 3);
    TaskLabel label;
    [[maybe_unused]] bool legal = prices_.start(found.first, label);
    for (const TaskGraph::Arc& arc : found.arcs) {
      if (random_.below(2) == 0) {
        samples_[path.type][label.at] = label;
      }
      graph_.favour(label.at, arc);
      legal = prices_.extend(TaskLabel(label), arc, label) && legal;
      path.moves.insert(path.moves.end(), {arc.move, graph_[arc.to].segment});
    }
    samples_[path.type][label.at] = label;
    path.moves.push_back(graph_[label.at].end);
    const Evaluation evaluation = network().evaluate(path);
    assert(legal && evaluation.legal());
    return network().column(std::move(path), evaluation);
  }

  const Restrictions* restrictions_ = nullptr;
  Workers workers_;
  Random random_;
  std::size_t rounds_ = 0;
  std::size_t proof_arcs_ = task_pricing.proof_arcs;
  TaskGraph graph_;
  TaskPrices prices_;
  IndexedVector<TypeIndex, Samples> samples_;
  IndexedVector<CopyIndex, float> no_crowding_;
  std::vector<TaskSearch> searches_;  ///< By worker.
};

}  // namespace

std::unique_ptr<Pricer> make_task_pricer(int threads, std::uint64_t seed) {
  return std::make_unique<TaskPricer>(threads, seed);
}

}  // namespace runcut
