#include "pricing/labels/labelling.hpp"

#include <algorithm>
#include <numeric>
#include <tuple>
#include <utility>

namespace runcut {
namespace {

/// Labels held at once, a few hundred megabytes.
constexpr std::size_t most_labels = 5'000'000;

/// In the order of their usage a label's dominators come before it, and most often just before. One
/// that is missed costs time and nothing else.
constexpr std::size_t likely_dominators = 24;

/// A vertex is thinned before its turn once it holds so many times its beam.
constexpr std::size_t crowd_to_thin = 8;

}  // namespace

Labelling::Labelling(const View& backward, const LabelExtender& extender,
                     const CompletionBounds* bounds, const std::function<bool()>& stopped)
    : view_(backward),
      extender_(extender),
      bounds_(bounds),
      stopped_(stopped),
      starts_(backward.size()),
      aboard_(backward.size()),
      boarded_(backward.size()) {
  assert(backward.backward);
  for (std::size_t left = backward.ends.size(); left-- > 0;) {
    const View::Gate& start = backward.ends[left];
    starts_[start.vertex].push_back(start.move);
    if (const Minutes sign_on = -start.time - start.walk;
        break_times_.empty() || break_times_.back() != sign_on) {
      break_times_.add(sign_on);
    }
  }
}

Labelling::BreakIndex Labelling::break_node(Minutes earliest) const {
  return BreakIndex(std::ranges::lower_bound(break_times_, earliest) - break_times_.begin());
}

bool Labelling::must_stop() const { return labels_held_ > most_labels || (stopped_ && stopped_()); }

std::optional<Labelling::Outcome> Labelling::search(Range sign_ons, const LabellingParams& params) {
  params_ = params;
  trail_.clear();
  finished_.clear();
  ready_.assign(break_times_.size(), {});
  arriving_.assign(break_times_.size(), {});
  labels_held_ = 0;
  least_dropped_ = unreachable;
  for (const BreakIndex node :
       IndexRange<BreakIndex>{break_node(sign_ons.min), break_node(sign_ons.max + 1)}) {
    ready_[node].push_back({{DutyEvaluator::start()}});
  }
  const DutyRule& rule = extender_.rule();
  const Range hours{sign_ons.min - rule.most_travel_saved(), sign_ons.max + rule.max_spread()};
  // A pass for each piece: within one minute, a break of no length could lead back to a vertex that
  // a single pass had left behind.
  for (int left = rule.pieces; left-- > 0;) {
    if (!work_piece(hours) || (left > 0 && !take_breaks())) {
      aboard_.assign(aboard_.size(), {});
      boarded_.assign(boarded_.size(), {});
      return std::nullopt;
    }
    std::swap(aboard_, boarded_);
  }
  std::ranges::stable_sort(finished_, {}, &Traced::bound);
  Outcome outcome{.least_dropped = least_dropped_};
  for (const Traced& duty : finished_) {
    outcome.paths.push_back({trace(duty.step), duty.bound});
  }
  return outcome;
}

bool Labelling::work_piece(Range sign_ons) {
  const Network& network = extender_.network();
  for (VertexIndex vertex = view_.indices().last - 1; vertex != absent; vertex = vertex - 1) {
    for (const MoveIndex start : starts_[vertex]) {
      if (const Minutes sign_on = network.moves[start].sign_on(); sign_ons.contains(sign_on)) {
        for (const Traced& ready : ready_[break_node(sign_on)]) {
          board(ready, start, vertex, aboard_[vertex]);
        }
      }
    }
    Labels labels = std::exchange(aboard_[vertex], {});
    if (labels.empty()) {
      continue;
    }
    thin(labels);
    record(labels);
    for (const View::Gate& end : view_.starts_at(vertex)) {
      alight(labels, end.move);
    }
    ride(labels, vertex);
    // Of these labels only their steps are left, at a fraction of the size.
    labels_held_ -= labels.size() - labels.size() / 8;
    if (must_stop()) {
      return false;
    }
  }
  return true;
}

void Labelling::add(const Traced& traced, Labels& into) {
  if (bounds_ != nullptr ? traced.bound < params_.cutoff
                         : extender_.dominance().room(traced.label.state).has_value()) {
    into.push_back(traced);
    ++labels_held_;
  }
}

void Labelling::board(const Traced& from, MoveIndex move, VertexIndex vertex, Labels& into) {
  if (const std::optional<Label> label = extender_.extend(from.label, move)) {
    add({*label,
         {from.step.before, move},
         bounds_ != nullptr ? bounds_->aboard(*label, vertex) : 0},
        into);
  }
  if (into.size() / crowd_to_thin > params_.beam) {
    thin(into);
  }
}

void Labelling::ride(const Labels& labels, VertexIndex vertex) {
  for (const View::Arc& arc :
       bounds_ != nullptr ? bounds_->sweep().arcs_into(vertex) : view_.arcs_into(vertex)) {
    for (const Traced& traced : labels) {
      if (bounds_ == nullptr ||
          bounds_->after(traced.label, bounds_->step_over(arc)) < params_.cutoff) {
        board(traced, arc.move, arc.from, aboard_[arc.from]);
      }
    }
  }
}

void Labelling::wait(Traced traced, BreakIndex until, Labels& into) {
  DutyEvaluator::wait(traced.label.state, break_times_[until]);
  add(traced, into);
}

void Labelling::board_after_break(Labels& ended) {
  thin(ended);
  record(ended);
  bounds_->list_starts(ended.front().label, steps_);
  for (const CompletionBounds::Step& step : steps_) {
    for (const Traced& traced : ended) {
      if (bounds_->after(traced.label, step) < params_.cutoff) {
        board(traced, step.move, step.vertex, boarded_[step.vertex]);
      }
    }
  }
  labels_held_ -= ended.size();
}

void Labelling::alight(const Labels& labels, MoveIndex end) {
  const Move& move = extender_.network().moves[end];
  const DutyRule& rule = extender_.rule();
  const BreakIndex node = break_node(move.sign_off() + rule.break_length().min -
                                     (move.site == absent ? 0 : rule.most_travel_saved()));
  Traced best{.bound = params_.cutoff};
  Labels ended;
  for (const Traced& from : labels) {
    const std::optional<Label> label = extender_.extend(from.label, end);
    const Step step{from.step.before, end};
    if (label && extender_.finished(*label)) {
      const double reduced_cost = extender_.reduced_cost(*label);
      best = reduced_cost < best.bound ? Traced{*label, step, reduced_cost} : best;
    } else if (label && bounds_ != nullptr) {
      add({*label, step, bounds_->on_break(*label, move)}, ended);
    } else if (label && node != break_times_.next_index()) {
      wait({*label, step}, node, arriving_[node]);
    }
  }
  if (best.step.move != absent) {
    finished_.push_back(best);
  }
  if (!ended.empty()) {
    board_after_break(ended);
  }
}

bool Labelling::take_breaks() {
  for (const BreakIndex node : break_times_.indices()) {
    Labels& labels = ready_[node] = std::exchange(arriving_[node], {});
    if (node - 1 != absent) {
      for (const Traced& traced : ready_[node - 1]) {
        wait(traced, node, labels);
      }
    }
    thin(labels);
    record(labels);
    if (!labels.empty() && must_stop()) {
      return false;
    }
  }
  return true;
}

void Labelling::thin(Labels& labels) {
  if (labels.size() < 2) {
    return;
  }
  std::vector<Usage> usages;
  std::vector<double> costs;
  usages.reserve(labels.size());
  costs.reserve(labels.size());
  for (const Traced& traced : labels) {
    usages.push_back(extender_.dominance().usage(traced.label.state, params_.detail));
    costs.push_back(extender_.reduced_cost(traced.label));
  }
  std::vector<std::uint32_t> order(labels.size());
  std::iota(order.begin(), order.end(), 0U);
  std::ranges::sort(order, [&](std::uint32_t a, std::uint32_t b) {
    return std::tie(usages[a], costs[a], a) < std::tie(usages[b], costs[b], b);
  });
  std::vector<std::uint32_t> kept;
  Labels survivors;
  for (const std::uint32_t index : order) {
    const auto near = std::span(kept).last(std::min(kept.size(), likely_dominators));
    if (std::none_of(near.rbegin(), near.rend(), [&](std::uint32_t other) {
          return costs[other] <= costs[index] && uses_no_more(usages[other], usages[index]) &&
                 labels[other].label.last_end == labels[index].label.last_end &&
                 ended_alike(labels[other].label.state, labels[index].label.state);
        })) {
      kept.push_back(index);
      survivors.push_back(labels[index]);
    }
  }
  if (survivors.size() > params_.beam) {
    const auto outside = survivors.begin() + static_cast<std::ptrdiff_t>(params_.beam);
    std::ranges::nth_element(survivors, outside, {}, &Traced::bound);
    least_dropped_ = std::min(least_dropped_, outside->bound);
    survivors.erase(outside, survivors.end());
  }
  labels_held_ -= labels.size() - survivors.size();
  labels = std::move(survivors);
}

void Labelling::record(Labels& labels) {
  for (Traced& traced : labels) {
    if (traced.step.move != absent) {
      traced.step = {.before = trail_.add(traced.step)};
    }
  }
}

DutyPath Labelling::trace(Step step) const {
  DutyPath path{extender_.type(), {step.move}};
  while (step.before != absent) {
    step = trail_[step.before];
    path.moves.push_back(step.move);
  }
  std::ranges::reverse(path.moves);
  return path;
}

}  // namespace runcut
