#include "pricing/labels/greedy_labels.hpp"

#include <algorithm>
#include <utility>

namespace runcut {
namespace {

/// Starts that are followed for each duty that is wanted.
constexpr std::size_t starts_a_duty = 2;

/// Starts are ranked by their bounds, each shrunk by chance by up to this share. Bounds that no
/// legal duty comes near would else take the same tries round after round.
constexpr double rank_noise = 0.5;

/// Of the ends of one piece, those whose breaks are tried.
constexpr std::size_t most_ends = 3;

constexpr std::size_t telling_starts = 8;  ///< The first so many give the gain of a window.

}  // namespace

void GreedyLabels::consider(const Label& label, const CompletionBounds::Step& step,
                            double surcharge, Option& best) const {
  // The sum itself is compared, so that a new best always has a lower estimate, rounding or not.
  const auto beats = [&](double bound) {
    return bound < collector_.threshold() && bound + surcharge < best.estimate;
  };
  if (!beats(bounds_.after(label, step))) {
    return;
  }
  if (const std::optional<Label> next = extender_.extend(label, step.move)) {
    if (const double bound = bounds_.aboard(*next, step.vertex); beats(bound)) {
      best = {*next, step.move, step.vertex, bound + surcharge};
    }
  }
}

void GreedyLabels::work_piece(Option at) {
  const Network& network = extender_.network();
  const Sweep& sweep = bounds_.sweep();
  ends_.clear();
  while (at.move != absent) {
    path_.moves.push_back(at.move);
    for (const View::Gate& end : sweep.view().starts_at(at.vertex)) {
      const std::optional<Label> label = extender_.extend(at.label, end.move);
      const double estimate = !label ? unreachable
                              : extender_.finished(*label)
                                  ? extender_.reduced_cost(*label)
                                  : bounds_.on_break(*label, network.moves[end.move]);
      if (estimate < collector_.threshold()) {
        ends_.push_back({*label, end.move, absent, estimate, path_.moves.size()});
      }
    }
    Option next;
    for (const View::Arc& arc : sweep.arcs_into(at.vertex)) {
      consider(at.label, bounds_.step_over(arc),
               collector_.crowding(sweep.view().vertices[arc.from].node), next);
    }
    at = next;
  }
  std::ranges::stable_sort(ends_, {}, &Option::estimate);
}

GreedyLabels::Option GreedyLabels::take_break() {
  Option best;
  const Option* ended = nullptr;
  for (const Option& end : std::span(ends_).first(std::min(ends_.size(), most_ends))) {
    const double before = best.estimate;
    if (end.estimate >= before) {
      break;
    }
    bounds_.list_starts(end.label, steps_);
    for (const CompletionBounds::Step& step : steps_) {
      consider(end.label, step, collector_.surcharge(step.move), best);
    }
    ended = best.estimate < before ? &end : ended;
  }
  if (ended != nullptr) {
    path_.moves.resize(ended->moves);
    path_.moves.push_back(ended->move);
  }
  return best;
}

double GreedyLabels::follow(Option start) {
  path_ = {extender_.type()};
  work_piece(start);
  while (!ends_.empty() && !extender_.finished(ends_.front().label)) {
    work_piece(take_break());
  }
  if (ends_.empty()) {
    return 0;
  }
  const Option& last = ends_.front();
  path_.moves.resize(last.moves);
  path_.moves.push_back(last.move);
  collector_.take(std::move(path_), last.estimate);
  return last.estimate;
}

double GreedyLabels::gather(Range sign_ons, std::size_t wanted, Random& random) {
  std::vector<Option> starts;
  for (const View::Gate& gate : bounds_.sweep().view().ends_between(-sign_ons.max, -sign_ons.min)) {
    if (const std::optional<Label> label = extender_.extend({DutyEvaluator::start()}, gate.move)) {
      if (const double bound = bounds_.aboard(*label, gate.vertex);
          bound < collector_.threshold()) {
        starts.push_back(
            {*label, gate.move, gate.vertex, bound * (1 - rank_noise * random.fraction())});
      }
    }
  }
  const std::size_t tries = std::min(starts.size(), starts_a_duty * wanted);
  std::ranges::partial_sort(starts, starts.begin() + static_cast<std::ptrdiff_t>(tries), {},
                            &Option::estimate);
  double gain = 0;
  for (std::size_t index = 0; index < tries && wanted > 0; ++index) {
    const double reduced_cost = follow(starts[index]);
    wanted -= reduced_cost < 0 ? 1 : 0;
    gain -= index < telling_starts ? reduced_cost / telling_starts : 0;
  }
  return gain;
}

}  // namespace runcut
