#include "pricing/labels/label.hpp"

#include <algorithm>
#include <cmath>

namespace runcut {

LabelExtender::LabelExtender(const Restrictions& restrictions, TypeIndex type, const Duals& duals)
    : restrictions_(restrictions),
      duals_(duals),
      type_(type),
      rule_(network().rules[type]),
      evaluator_(rule_),
      dominance_(rule_, network().day.max, network().longest_walk),
      side_(rule_.side_prices(duals)) {}

bool LabelExtender::allows_gate(const Label& label, MoveIndex index) const {
  if (network().moves[index].is_start()) {
    return restrictions_.allows_type(index, type_) &&
           restrictions_.allows_break(label.last_end, index);
  }
  return restrictions_.allows_type(index, type_) &&
         (label.state.pieces < rule_.pieces || restrictions_.allows_break(index, absent));
}

std::optional<Label> LabelExtender::extend(Label label, MoveIndex index) const {
  const Move& move = network().moves[index];
  if (restrictions_.singles_out_any() && (move.is_start() || move.is_end())) {
    if (!allows_gate(label, index)) {
      return std::nullopt;
    }
    label.last_end = move.is_end() && restrictions_.singles_out(index) ? index : absent;
  }
  evaluator_.extend(label.state, move);
  label.path_cost += move.reduced_cost(duals_);
  const bool viable =
      finished(label) ? evaluator_.finish(label.state).legal() : label.state.breach == 0;
  return viable ? std::optional(label) : std::nullopt;
}

/// Room for a hundred thousand roundings at the size of the largest dual, and for a thousand at the
/// size of the costs that a label is charged and then paid back.
double LabelExtender::rounding_margin() const {
  const double refunded = rule_.work_cost(0) + rule_.piece_cost(0);
  double largest = std::max(network().cost_unit, 0x1p-7 * refunded);
  for (const double dual : duals_) {
    largest = std::max(largest, std::abs(dual));
  }
  return 0x1p-36 * largest;
}

}  // namespace runcut
