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
  label.path_cost += reduced_cost(move);
  const bool viable =
      finished(label) ? evaluator_.finish(label.state).legal() : label.state.breach == 0;
  return viable ? std::optional(label) : std::nullopt;
}

/// Room for the roundings at the size of the largest dual, and for a thousand at the size of the
/// costs that a label is charged and then paid back. Each move of a duty rounds a sum of all those
/// before it, and only in a tiny network can a duty pass most of the nodes.
double LabelExtender::rounding_margin() const {
  const double moves = static_cast<double>(network().nodes.size()) + 2 * most_pieces;
  const double roundings = std::min(0x1p17, 4 * moves * moves);
  double largest = network().cost_unit;
  for (const double dual : duals_) {
    largest = std::max(largest, std::abs(dual));
  }
  const double refunded = rule_.work_cost(0) + rule_.piece_cost(0);
  return 0x1p-53 * std::max(roundings * largest, 0x1p10 * refunded);
}

}  // namespace runcut
