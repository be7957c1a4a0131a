// What the solver sees of a problem: a graph, with the prices and limits that hold on it.
#pragma once

#include <optional>
#include <span>
#include <vector>

#include "model/fleets.hpp"
#include "network/duty/custom_rule.hpp"
#include "network/duty/evaluator.hpp"
#include "network/graph.hpp"
#include "network/objective_grid.hpp"

namespace runcut {

struct Bounds {
  double lower = 0;
  double upper = 0;
  bool operator==(const Bounds&) const = default;
};

/// A variable that is no duty: it takes from one row and gives to another. Its bounds are finite.
struct Flow {
  RowIndex from;
  RowIndex to;
  double cost = 0;
  Bounds bounds;
  std::vector<RowIndex> limits;  ///< The fleet rows that it gives to as well.
};

/// A stock's rows, and the flows that carry its buses from each row to the next. A garage has two
/// flows more: out of its last row, and its buses into the first.
struct StockChain {
  YardIndex yard;
  IndexRange<RowIndex> rows;
  IndexRange<FlowIndex> flows;
  FlowIndex buses;
  std::optional<int> capacity;
  FleetIndex fleet;  ///< `absent` where a lot's room is counted for all fleets.
};

struct Entry {
  RowIndex row;
  double value = 0;
};

struct Column {
  DutyPath path;
  double cost = 0;
  std::vector<Entry> entries;  ///< No row twice, and no zeros.

  [[nodiscard]] double reduced_cost(const Duals& duals) const;
};

/// Figures of a whole problem, which its sub-networks keep.
struct Scale {
  Range day;  ///< From the first possible sign-on to the last sign-off.
  Minutes longest_walk = 0;
  double shifts_a_trip = 1;  ///< On average, with 0 as one of them.
  double cost_unit = 1;      ///< About what a duty costs; tolerances are in this unit.
  /// Pay by the minute is a good part of that, so a small change to a good duty often gives
  /// another. And the tables are slow: the network is large, or has rest places or a law.
  bool suits_local_search = false;
  ObjectiveGrid grid;
  double most_duties = 0;  ///< No legal schedule has more.
  double dearest = 0;  ///< No legal schedule costs more, so a higher bound proves there is none.
};

/// Copies are cheap, since they share the graph's arrays.
struct Network : Graph, Scale {
  SharedVector<ChargeIndex, double> costs;  ///< Of each of the graph's charges.
  IndexedVector<FleetIndex, Fleet> fleets;
  IndexedVector<TypeIndex, DutyRule> rules;
  /// If set, the trips are tasks, and a duty must meet it too.
  const detail::AnyRule* custom_rule = nullptr;
  IndexedVector<FlowIndex, Flow> flows;  ///< Those of the chains come first, in their order.
  std::vector<StockChain> chains;
  FlowIndex duty_count;
  FlowIndex bus_count;     ///< Of all fleets; `absent` unless buses cost or are limited.
  double cost_offset = 0;  ///< In a sub-network, what the duties outside it cost.

  [[nodiscard]] double cost(const Move& move) const { return costs[move.charge]; }
  [[nodiscard]] double reduced_cost(const Move& move, const Duals& duals) const {
    return cost(move) - move.sign() * ((move.row == absent ? 0 : duals[move.row]) +
                                       (move.space == absent ? 0 : duals[move.space]));
  }
  /// Whether the flow is the sum of a quota or of several fleets.
  [[nodiscard]] bool is_total(const Flow& flow) const {
    return flow.from != absent &&
           (rows[flow.from].kind == RowKind::side || rows[flow.from].kind == RowKind::fleet);
  }
  /// The flow of a fleet row or a side row.
  [[nodiscard]] FlowIndex total_of(RowIndex row) const;
  [[nodiscard]] bool has_custom_cost() const {
    return custom_rule != nullptr && custom_rule->has_cost();
  }
  [[nodiscard]] bool has_shifts() const { return shifts_a_trip > 1; }
  /// Call before the duals price any move.
  void set_copy_duals(Duals& duals) const;
  /// By minute of `day`, the trips that are under way whichever copies are run.
  [[nodiscard]] std::vector<int> trips_under_way() const;
  /// The flows of the quotas that count duties of some types, one for one.
  [[nodiscard]] std::vector<FlowIndex> count_quotas() const;
  [[nodiscard]] bool counts(FlowIndex quota, TypeIndex type) const;
  /// Of the cheapest bus and the dearest.
  [[nodiscard]] Bounds bus_costs() const;
  /// Those that have a duty type, in order.
  [[nodiscard]] std::vector<YardIndex> garages() const;
  /// The buses that it takes to make these moves: of each fleet, the most that are out at once.
  [[nodiscard]] int buses(std::span<const MoveIndex> made) const;
  /// Whether the buses of these moves keep within every limit on a fleet or a yard.
  [[nodiscard]] bool fits_yards(std::span<const MoveIndex> made) const;

  /// The cost includes that of the moves. A duty on a bus of another garage has the wrong pieces,
  /// and no cost.
  [[nodiscard]] Evaluation evaluate(const DutyPath& path) const;
  [[nodiscard]] bool legal(const DutyPath& path) const { return evaluate(path).legal(); }
  [[nodiscard]] Column column(DutyPath path, const Evaluation& evaluation) const;
  [[nodiscard]] Column column(DutyPath path) const;
  /// The objective of a whole schedule, or nothing if it breaks a rule.
  [[nodiscard]] std::optional<double> objective(std::span<const DutyPath> duties) const;

  /// Whether objectives lie a good part of a duty's cost apart, as when they count duties.
  [[nodiscard]] bool has_coarse_costs() const { return grid.step() >= 0.1 * cost_unit; }
  /// What every duty costs, if the objective is that times their number.
  [[nodiscard]] std::optional<double> uniform_duty_cost() const;
};

}  // namespace runcut
