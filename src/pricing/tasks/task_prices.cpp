#include "pricing/tasks/task_prices.hpp"

#include <algorithm>
#include <cmath>

namespace runcut {

void TaskPrices::build(const Restrictions& restrictions, const TaskGraph& graph, const Duals& duals,
                       TypeIndex type, bool all_arcs) {
  restrictions_ = &restrictions;
  graph_ = &graph;
  duals_ = &duals;
  rule_ = &restrictions.network().rules[type];
  custom_ = restrictions.network().custom_rule;
  type_ = type;
  all_arcs_ = all_arcs;
  side_ = rule_->side_prices(duals);
  most_driving_ = rule_->limit(Measure::driving).allowed.max;
  ask_rule_for_bounds();
  if (!custom_bounds_) {
    margin_ = 0;
    add_room_table(false);
    add_room_table(true);
  }
}

double TaskPrices::step_cost(CopyIndex from, const TaskGraph::Arc& arc) const {
  const TaskGraph::Vertex& to = (*graph_)[arc.to];
  return arc.cost - (*duals_)[to.cover] +
         side_.per_work_minute * (to.times.max - (*graph_)[from].times.max);
}

/// The rule may take a duty to end anywhere. Where a decision forbids that, the cheapest way on is
/// charged in advance, or else duals that cancel along a forced transition would ruin its bounds.
void TaskPrices::ask_rule_for_bounds() {
  custom_bounds_ = nullptr;  // Its tables go before the next are made.
  steps_.clear();
  advances_.assign(graph_->size(), 0);
  for (const CopyIndex from : graph_->open()) {
    const std::size_t first = steps_.size();
    double cheapest = unreachable;
    for (const TaskGraph::Arc& arc : graph_->arcs_from(from, all_arcs_)) {
      if (const double cost = step_cost(from, arc) + advances_[arc.to]; cost < unreachable) {
        steps_.push_back({(*graph_)[from].task, (*graph_)[arc.to].task, cost});
        cheapest = std::min(cheapest, cost);
      }
    }
    if ((*graph_)[from].end == absent) {
      advances_[from] = cheapest;
      for (Transition& step : std::span(steps_).subspan(first)) {
        step.cost -= cheapest;
      }
    }
  }
  custom_bounds_ = custom_->completion_bounds(steps_);
}

void TaskPrices::add_room_table(bool driving) {
  const Range day = restrictions_->network().day;
  const Minutes limit = driving ? most_driving_ : rule_->work().max;
  const bool limited = limit < std::min(day.max - day.min, driving ? rule_->work().max : no_limit);
  const Minutes most = most_room_[driving] = limited ? std::max(0, limit) : 0;
  FloatRows& rows = by_room_[driving];
  rows.reserve(graph_->size(), most + 1);
  IndexedVector<CopyIndex, int> steps(graph_->size());
  int most_steps = 0;
  double largest_step = 0;
  for (const CopyIndex from : graph_->open()) {
    const TaskGraph::Vertex& vertex = (*graph_)[from];
    float* row = rows[from.value()];
    std::fill_n(row, most + 1, vertex.end == absent ? unreachable : 0);
    for (const TaskGraph::Arc& arc : graph_->arcs_from(from, all_arcs_)) {
      const Range times = (*graph_)[arc.to].times;
      const Minutes used = !limited ? 0 : times.max - (driving ? times.min : vertex.times.max);
      if (used <= most) {
        const double cost = step_cost(from, arc);
        kernels_.min_shifted(row + used, row + used, rows[arc.to.value()], static_cast<float>(cost),
                             most + 1 - used);
        largest_step = std::max(largest_step, std::abs(cost));
        steps[from] = std::max(steps[from], steps[arc.to] + 1);
      }
    }
    most_steps = std::max(most_steps, steps[from]);
  }
  // Each step rounds twice, and no sum is larger than that of the most steps.
  margin_ = std::max(margin_, 0x1p-23 * most_steps * most_steps * largest_step);
}

bool TaskPrices::start(CopyIndex task, TaskLabel& label) const {
  const TaskGraph::Vertex& vertex = (*graph_)[task];
  label.at = task;
  label.sign_on = vertex.times.min;
  label.driving = vertex.times.max - vertex.times.min;
  label.cost = rule_->fixed_cost + side_.per_duty + side_.per_work_minute * label.driving -
               (*duals_)[vertex.cover];
  return vertex.start != absent && restrictions_->allows_type(vertex.start, type_) &&
         label.sign_on >= rule_->earliest_start() && vertex.times.max <= rule_->latest_end() &&
         label.driving <= std::min(most_driving_, rule_->work().max) &&
         custom_->start(rule_->duty_type, vertex.task, label.state);
}

bool TaskPrices::extend(const TaskLabel& from, const TaskGraph::Arc& arc, TaskLabel& next) const {
  const TaskGraph::Vertex& to = (*graph_)[arc.to];
  next.at = arc.to;
  next.sign_on = from.sign_on;
  next.driving = from.driving + to.times.max - to.times.min;
  next.cost = from.cost + step_cost(from.at, arc);
  return next.driving <= most_driving_ &&
         to.times.max <= std::min(rule_->latest_end(), from.sign_on + rule_->work().max) &&
         custom_->extend(from.state, (*graph_)[from.at].task, to.task, next.state);
}

std::optional<double> TaskPrices::finish(const TaskLabel& label) const {
  const TaskGraph::Vertex& vertex = (*graph_)[label.at];
  if (vertex.end == absent || vertex.times.max - label.sign_on < rule_->work().min ||
      !custom_->finish(label.state, vertex.task)) {
    return std::nullopt;
  }
  return label.cost + custom_cost(*custom_, label.state, vertex.task);
}

double TaskPrices::bound(const TaskLabel& label) const {
  const TaskGraph::Vertex& vertex = (*graph_)[label.at];
  if (custom_bounds_) {
    return label.cost + advances_[label.at] + custom_bounds_(label.state, vertex.task);
  }
  const Minutes work =
      std::min(rule_->latest_end(), label.sign_on + rule_->work().max) - vertex.times.max;
  const auto row = static_cast<std::size_t>(label.at.value());
  return label.cost - margin_ +
         std::max(by_room_[0][row][std::min(work, most_room_[0])],
                  by_room_[1][row][std::min(most_driving_ - label.driving, most_room_[1])]);
}

bool TaskPrices::dominates(const TaskLabel& a, const TaskLabel& b) const {
  return a.cost <= b.cost && (a.driving <= b.driving || most_driving_ >= rule_->work().max) &&
         custom_->dominates(a.state, b.state);
}

}  // namespace runcut
