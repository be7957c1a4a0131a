// A duty in the making, and the steps that every search by labels shares.
#pragma once

#include <optional>

#include "network/duty/dominance.hpp"
#include "network/restrictions.hpp"

namespace runcut {

struct Label {
  DutyState state;
  MoveIndex last_end;  ///< During a break: the gate before it, if a branching decision names that.
  double path_cost = 0;  ///< The reduced cost of the moves alone.
};

/// Extends the labels of one duty type, through the evaluator and within the restrictions.
class LabelExtender {
 public:
  /// All three must outlive it.
  LabelExtender(const Restrictions& restrictions, TypeIndex type, const Duals& duals);

  /// The label after an allowed move; nothing if a limit or a decision on gates rules that out.
  [[nodiscard]] std::optional<Label> extend(Label label, MoveIndex index) const;
  [[nodiscard]] bool finished(const Label& label) const {
    return label.state.on_break && label.state.pieces == rule_.pieces;
  }
  /// If the duty ended here.
  [[nodiscard]] double reduced_cost(const Label& label) const {
    return label.path_cost + side_cost(label.state) + evaluator_.cost(label.state);
  }
  /// The part of that which no total of minutes bears on.
  [[nodiscard]] double sunk_cost(const Label& label) const {
    return label.path_cost + side_cost(label.state) + rule_.fixed_cost +
           rule_.tolerance_minute * label.state.excess;
  }
  /// What the side rows add so far.
  [[nodiscard]] double side_cost(const DutyState& state) const {
    return side_.per_duty + side_.per_work_minute * state.work();
  }

  [[nodiscard]] double reduced_cost(const Move& move) const {
    return network().reduced_cost(move, duals_);
  }
  [[nodiscard]] const Network& network() const { return restrictions_.network(); }
  [[nodiscard]] const Duals& duals() const { return duals_; }
  [[nodiscard]] TypeIndex type() const { return type_; }
  [[nodiscard]] const DutyRule& rule() const { return rule_; }
  [[nodiscard]] const Dominance& dominance() const { return dominance_; }
  [[nodiscard]] DutyRule::SidePrices side_prices() const { return side_; }
  /// No label's reduced cost is further off than this by rounding.
  [[nodiscard]] double rounding_margin() const;

 private:
  [[nodiscard]] bool allows_gate(const Label& label, MoveIndex index) const;

  const Restrictions& restrictions_;
  const Duals& duals_;
  TypeIndex type_;
  const DutyRule& rule_;
  DutyEvaluator evaluator_;
  Dominance dominance_;
  DutyRule::SidePrices side_;
};

}  // namespace runcut
