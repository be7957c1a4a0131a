#include "pricing/labels/guided_labels.hpp"

#include <algorithm>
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
};
constexpr GuidedParams guided;

/// One worker's search of its windows.
struct WindowSearch {
  const LabelExtender& extender;
  CompletionBounds& bounds;
  Labelling labelling;
  ColumnCollector& collector;
  const PriceRequest& request;
  double least = 0;   ///< Of the legal duties that are known; at most 0.
  double margin = 0;  ///< For the rounding of the completion bounds.
  double least_dropped = unreachable;
  double least_cutoff = unreachable;  ///< Of the searches so far.

  /// Returns the least bound of the labels outside the beam, or nothing if it was stopped.
  std::optional<double> search(Range window, std::size_t beam) {
    const double cutoff = request.effort == Effort::precise
                              ? least + margin
                              : std::min(guided.worthwhile_share * least, -request.tolerance);
    least_cutoff = std::min(least_cutoff, cutoff);
    std::optional<Labelling::Outcome> outcome =
        labelling.search(window, {.cutoff = cutoff, .beam = beam});
    if (!outcome) {
      return std::nullopt;
    }
    outcome->paths.resize(std::min(outcome->paths.size(), guided.duties_a_window));
    for (auto& [path, reduced_cost] : outcome->paths) {
      least = std::min(least, reduced_cost);
      if (reduced_cost < -request.tolerance) {
        collector.take(std::move(path), reduced_cost);
      }
    }
    return outcome->least_dropped;
  }

  bool prove(Range window) {
    bounds.build(window, window.max, {});
    std::size_t beam =
        request.effort == Effort::precise ? LabellingParams{}.beam : guided.first_beam;
    std::optional<double> dropped = search(window, beam);
    while (dropped && *dropped < std::min(least, least_dropped) && beam < guided.widest_beam) {
      dropped = search(window, beam *= guided.beam_growth);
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
        beam->least = 0;
        beam->search(window, guided.narrow_beam);
      }
    }
  });
}

std::optional<double> GuidedLabels::prove(double margin) {
  const bool precise = request_->effort == Effort::precise;
  double known = precise ? 0 : -request_->tolerance;
  for (const ColumnCollector& collector : collectors_) {
    for (const Column& column : collector.columns()) {
      if (column.path.type == extender_->type()) {
        known = std::min(known, column.reduced_cost(request_->duals));
      }
    }
  }
  Range all{no_limit, -no_limit};
  for (const PricingContext& context : contexts_) {
    if (const Range own = possible_sign_ons(context); size_of(own) > 0) {
      all = {std::min(all.min, own.min), std::max(all.max, own.max)};
    }
  }
  const std::vector<Range> windows = cut_into_windows(all, labelling_window, 0);
  std::vector<std::optional<double>> least(workers_.count);
  workers_.for_each(workers_.count, [&](std::size_t worker) {
    CompletionBounds& bounds = bounds_[worker];
    bounds.begin(*extender_, last_piece_, contexts_);
    WindowSearch search{*extender_,
                        bounds,
                        {bounds.sweep().view(), *extender_, &bounds, request_->stopped},
                        collectors_[worker],
                        *request_,
                        known,
                        margin};
    for (std::size_t window = worker; window < windows.size(); window += workers_.count) {
      if (!search.prove(windows[window])) {
        return;
      }
    }
    // The duties that were found are priced in doubles. Only the others are known by their bounds.
    const double unseen = std::min(search.least_cutoff, search.least_dropped) - margin;
    least[worker] = std::min(search.least, unseen) - extender_->rounding_margin();
  });
  return std::ranges::min(least);  // Nothing sorts before any number.
}

}  // namespace runcut
