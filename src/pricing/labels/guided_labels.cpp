#include "pricing/labels/guided_labels.hpp"

#include <algorithm>
#include <utility>
#include <vector>

#include "pricing/labels/greedy_labels.hpp"
#include "pricing/labels/labelling.hpp"

namespace runcut {
namespace {

struct GuidedParams {
  /// Of sign-on times. Each such window gets an equal part of the greedy labels.
  Minutes greedy_window = 72;
  /// Labels at a vertex in thorough pricing, which searches one in so many of the windows.
  std::size_t narrow_beam = 3;
  std::size_t one_window_in = 3;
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
  double least = 0;  ///< Of the legal duties that are known; at most 0.
  double least_dropped = 0;
  double margin = 0;  ///< For the rounding of the completion bounds.

  /// Returns the least bound of the labels outside the beam, or nothing if it was stopped.
  std::optional<double> search(Range window, std::size_t beam) {
    const double cutoff = request.effort == Effort::precise
                              ? least + margin
                              : std::min(guided.worthwhile_share * least, -request.tolerance);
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

  bool search_narrowly(Range window) {
    bounds.build(extender, window, window.max);
    return search(window, guided.narrow_beam).has_value();
  }

  bool prove(Range window) {
    bounds.build(extender, window, window.max);
    margin = std::max(margin, bounds.rounding_margin());
    std::size_t beam =
        request.effort == Effort::precise ? LabellingParams{}.beam : guided.first_beam;
    std::optional<double> dropped = search(window, beam);
    while (dropped && *dropped < std::min(least, least_dropped) && beam < guided.widest_beam) {
      dropped = search(window, beam *= guided.beam_growth);
    }
    least_dropped = std::min(least_dropped, dropped.value_or(0));
    return dropped.has_value();
  }
};

/// The sign-ons that the view and the rule allow, in windows; `offset` shortens the first.
std::vector<Range> cut_into_windows(const View& backward, const DutyRule& rule, Minutes width,
                                    Minutes offset) {
  const Minutes shortest = rule.work().min + (rule.pieces - 1) * rule.break_length().min;
  const Range all{std::max(-backward.sign_offs.max, rule.earliest_start()),
                  std::min(-backward.sign_ons.min, rule.latest_end()) - shortest};
  std::vector<Range> windows;
  for (Minutes first = all.min - offset; first <= all.max; first += width) {
    windows.push_back({first, first + width - 1});
  }
  return windows;
}

}  // namespace

std::optional<double> GuidedLabels::price(const LabelExtender& extender,
                                          const PriceRequest& request, std::size_t wanted,
                                          std::span<ColumnCollector> collectors,
                                          std::uint64_t chance) {
  const View& view = sweep_.view();
  const std::vector<Range> wide =
      cut_into_windows(view, extender.rule(), guided.greedy_window,
                       Random(chance).between(0, guided.greedy_window - 1));
  workers_.for_each(collectors.size(), [&](std::size_t worker) {
    Random random(chance + worker);
    GreedyLabels greedy(sweep_, extender, bounds_[worker], collectors[worker]);
    for (std::size_t window = worker; window < wide.size(); window += collectors.size()) {
      bounds_[worker].build(extender, wide[window], (wide[window].min + wide[window].max) / 2);
      greedy.gather(wide[window], 1 + wanted / wide.size(), random);
    }
  });
  if (request.effort == Effort::quick) {
    return std::nullopt;
  }

  const bool exact = request.effort >= Effort::exact;
  double known = request.effort == Effort::precise ? 0 : -request.tolerance;
  for (const ColumnCollector& collector : collectors) {
    for (const Column& column : collector.columns()) {
      if (column.path.type == extender.type()) {
        known = std::min(known, column.reduced_cost(request.duals));
      }
    }
  }
  const std::vector<Range> windows = cut_into_windows(view, extender.rule(), labelling_window, 0);
  const std::size_t skip = exact ? 1 : guided.one_window_in;
  std::vector<std::optional<double>> bounds(collectors.size());
  workers_.for_each(collectors.size(), [&](std::size_t worker) {
    WindowSearch search{
        extender,           bounds_[worker], {view, extender, &bounds_[worker], request.stopped},
        collectors[worker], request,         known};
    for (std::size_t window = worker * skip + chance % skip; window < windows.size();
         window += collectors.size() * skip) {
      if (!(exact ? search.prove(windows[window]) : search.search_narrowly(windows[window]))) {
        return;
      }
    }
    bounds[worker] =
        std::min(search.least, search.least_dropped) -
        (request.effort == Effort::precise ? extender.rounding_margin() : search.margin);
  });
  // Nothing sorts before any number.
  return exact ? std::ranges::min(bounds) : std::nullopt;
}

}  // namespace runcut
