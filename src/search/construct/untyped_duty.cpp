#include "search/construct/untyped_duty.hpp"

#include <algorithm>
#include <array>

namespace runcut {
namespace {

constexpr double least_breach_price = 10;  ///< In cost units; each hour of breach adds as much.
constexpr Minutes wrong_pieces = 600;      ///< The breach that the wrong number of them counts as.

}  // namespace

UntypedDuty::UntypedDuty(const Network& network, const Tolls& tolls, YardIndex garage,
                         int most_alike)
    : network_(&network), tolls_(&tolls), breach_price_(least_breach_price) {
  // With one piece, two, and more. The last are only ever the least bad of illegal types.
  std::array<int, 3> room{most_alike, most_alike, std::min(most_alike, 4)};
  for (const TypeIndex type : network.rules.indices()) {
    const DutyRule& rule = network.rules[type];
    if (rule.garage == garage && room[std::min(rule.pieces, 3) - 1]-- > 0) {
      states_.emplace_back(type, DutyEvaluator::start());
    }
    breach_price_ = std::max(breach_price_, 2 * rule.fixed_cost / network.cost_unit);
  }
}

void UntypedDuty::extend(const Move& move) {
  for (auto& [type, state] : states_) {
    DutyEvaluator(network_->rules[type]).extend(state, move);
  }
}

UntypedDuty& UntypedDuty::extend(std::span<const MoveIndex> moves) {
  for (const MoveIndex move : moves) {
    extend(network_->moves[move]);
  }
  return *this;
}

Verdict UntypedDuty::verdict() const {
  Verdict best;
  for (const auto& [type, state] : states_) {
    const DutyRule& rule = network_->rules[type];
    const Evaluation evaluation = DutyEvaluator(rule).finish(state);
    const Minutes breach = evaluation.breach + (evaluation.right_pieces ? 0 : wrong_pieces);
    double price = evaluation.cost / network_->cost_unit +
                   (breach > 0 ? breach_price_ * (1 + breach / 60.0) : 0);
    for (const SideEntry& entry : rule.side_entries) {
      price += (*tolls_)[entry.row] * (entry.per_duty + entry.per_work_minute * evaluation.work());
    }
    if (price < best.price) {
      best = {price, type};
    }
  }
  return best;
}

}  // namespace runcut
