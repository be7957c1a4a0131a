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

/// Of the choices at one step, before the label is given up.
constexpr int most_tries = 4;

}  // namespace

GreedyLabels::Option GreedyLabels::board(const Label& label, MoveIndex move,
                                         VertexIndex vertex) const {
  const std::optional<Label> next = extender_.extend(label, move);
  const double bound = next ? bounds_.aboard(*next, vertex) : unreachable;
  return next && bound < collector_.threshold() ? Option{*next, move, vertex, bound} : Option{};
}

GreedyLabels::Option GreedyLabels::choose(const Label& label) {
  for (int tries = 0; tries < most_tries && !choices_.empty(); ++tries) {
    Choice& best = *std::ranges::min_element(choices_, {}, &Choice::rank);
    if (std::exchange(best.rank, unreachable) == unreachable) {
      break;
    }
    if (const Option option = board(label, best.move, best.vertex); option.move != absent) {
      return option;
    }
  }
  return {};
}

GreedyLabels::Option GreedyLabels::next_arc(const Option& at) {
  const int pieces = extender_.rule().pieces - at.label.state.pieces + 1;
  const Totals room = extender_.dominance().room(at.label.state).value_or(Totals{});
  choices_.clear();
  for (const View::Arc& arc : sweep_.arcs_into(at.vertex)) {
    const Move& move = extender_.network().moves[arc.move];
    choices_.push_back({bounds_.guide(pieces, room, move, arc.from) + collector_.crowding(move.to),
                        arc.move, arc.from});
  }
  return choose(at.label);
}

GreedyLabels::Option GreedyLabels::work_piece(Option at) {
  Option best;
  std::size_t moves = 0;
  const Minutes shortest_pause =
      extender_.rule().break_length().min - extender_.rule().most_travel_saved();
  while (at.move != absent) {
    path_.moves.push_back(at.move);
    for (const View::Gate& end : sweep_.view().starts_at(at.vertex)) {
      const std::optional<Label> label = extender_.extend(at.label, end.move);
      const double estimate = !label ? unreachable
                              : extender_.finished(*label)
                                  ? extender_.reduced_cost(*label)
                                  : bounds_.on_break(*label, label->state.now + shortest_pause);
      if (estimate < std::min<double>(best.estimate, collector_.threshold())) {
        best = {*label, end.move, absent, estimate};
        moves = path_.moves.size();
      }
    }
    at = next_arc(at);
  }
  path_.moves.resize(moves);
  path_.moves.push_back(best.move);
  return best;
}

GreedyLabels::Option GreedyLabels::take_break(const Label& ended) {
  const DutyRule& rule = extender_.rule();
  const DutyState& state = ended.state;
  const Totals room = extender_.dominance().room(state).value_or(Totals{});
  const Minutes deadline = std::min(rule.latest_end(), state.sign_on + rule.max_spread());
  choices_.clear();
  for (const View::Gate& gate : sweep_.view().ends_between(
           -state.now - rule.break_length().max,
           -state.now - rule.break_length().min + rule.most_travel_saved())) {
    const Move& start = extender_.network().moves[gate.move];
    Totals left = room;
    for (Minutes& minutes : left) {
      minutes = std::min(minutes, deadline - start.start);
    }
    const Way by_garage{state.walk, start.walk};
    const Way way = state.site == absent
                        ? by_garage
                        : rule.rest_ways->between(state.site, start.site).value_or(by_garage);
    const Minutes length = start.start - (state.now - state.walk) - way.minutes();
    if (!rule.break_length().contains(length)) {
      continue;
    }
    const double paid =
        rule.break_cost(length) +
        rule.paid_minute * (rule.paid_break(length) + rule.paid_walk(way.minutes()));
    choices_.push_back({bounds_.guide(rule.pieces - state.pieces, left, start, gate.vertex) +
                            collector_.surcharge(gate) + static_cast<float>(paid),
                        gate.move, gate.vertex});
  }
  return choose(ended);
}

bool GreedyLabels::follow(const Option& start) {
  path_ = {extender_.type()};
  Option ended = work_piece(start);
  while (ended.move != absent && !extender_.finished(ended.label)) {
    ended = work_piece(take_break(ended.label));
  }
  if (ended.move != absent) {
    collector_.take(std::move(path_), ended.estimate);
  }
  return ended.move != absent;
}

void GreedyLabels::gather(Range sign_ons, std::size_t wanted, Random& random) {
  std::vector<Option> starts;
  for (const View::Gate& gate : sweep_.view().ends_between(-sign_ons.max, -sign_ons.min)) {
    Option start = board({DutyEvaluator::start()}, gate.move, gate.vertex);
    if (start.move != absent) {
      start.estimate *= 1 - rank_noise * random.fraction();
      starts.push_back(start);
    }
  }
  const std::size_t tries = std::min(starts.size(), starts_a_duty * wanted);
  std::ranges::partial_sort(starts, starts.begin() + static_cast<std::ptrdiff_t>(tries), {},
                            &Option::estimate);
  for (std::size_t index = 0; index < tries && wanted > 0; ++index) {
    wanted -= follow(starts[index]) ? 1 : 0;
  }
}

}  // namespace runcut
