// What the solver sees of a problem: a graph whose paths are pieces, and the rows of the flow form.
#pragma once

#include <cstdint>
#include <optional>
#include <span>
#include <vector>

#include "model/fleets.hpp"
#include "network/duty/custom_rule.hpp"
#include "network/duty/evaluator.hpp"
#include "network/objective_grid.hpp"

namespace runcut {

/// One way to run a trip. A schedule runs exactly one of a trip's copies, whole: they share the
/// trip's cover row, and each has its own nodes and relief rows.
struct Copy {
  TripIndex trip = 0;
  Range times;     ///< Departure and arrival.
  RowIndex cover;  ///< `absent` in a sub-network that lacks the trip's first segment.
  std::vector<NodeIndex> nodes;
  FleetIndex fleet{0};
  Minutes shift = 0;
  /// Rows that it meets besides its cover row. If there are any, its first segment has `own_row`.
  std::vector<RowIndex> headways;
  RowIndex own_row;
  /// The copies of other trips, in order, that no timetable has beside it. Each range is of one
  /// trip.
  std::vector<IndexRange<CopyIndex>> conflicts;
};

/// A point of a copy. Nodes are in time order, and every arc leads to a later one.
struct Node {
  Minutes time = 0;
  CopyIndex copy;
  std::int32_t point = 0;  ///< Into Trip::points.
  YardIndex garage;        ///< Of the copy's fleet.
  RowIndex relief;         ///< Set, like the two gates, where drivers may change.
  MoveIndex foot_start;
  MoveIndex foot_end;
  // A duty outside the sub-network brings the bus here, or takes it on. It has no gate on that
  // side.
  bool entered = false;
  bool left = false;
};

/// Every row is an equation.
enum class RowKind : std::uint8_t {
  cover,    ///< A trip's first segment is driven once.
  relief,   ///< As many pieces end on foot at a node as start there.
  stock,    ///< Buses that reach a yard leave it or stay.
  gap,      ///< A kept block that pulls in between two trips pulls out there again: see gaps.hpp.
  fleet,    ///< The buses of several fleets together equal its flow.
  headway,  ///< At most one of some copies of two trips in a row is run.
  copy,     ///< No equation. Its dual is set to the sum of those of one copy's rows.
  side,     ///< A sum over all duties equals its flow.
};

struct Row {
  RowKind kind = RowKind::cover;
  NodeIndex node;  ///< Of a relief row.
  double rhs = 0;  ///< In a whole network, one for a cover row and zero for the others.
};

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

/// The stock rows of one fleet at one yard, in time order, and the flows that carry its buses from
/// each row to the next. A garage has two flows more: out of its last row, and its buses into the
/// first.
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
  ObjectiveGrid grid;
  double most_duties = 0;  ///< No legal schedule has more.
  double dearest = 0;  ///< No legal schedule costs more, so a higher bound proves there is none.
};

struct Network : Scale {
  std::size_t trips = 0;
  IndexedVector<CopyIndex, Copy> copies;  ///< Those of one trip are neighbours, by shift.
  IndexedVector<NodeIndex, Node> nodes;
  IndexedVector<MoveIndex, Move> moves;
  MoveIndex first_connection;  ///< Connections are the last of the moves.
  IndexedVector<NodeIndex, std::vector<MoveIndex>> entering;  ///< In order; starts included.
  IndexedVector<NodeIndex, std::vector<MoveIndex>> leaving;   ///< In order; ends included.
  IndexedVector<FleetIndex, Fleet> fleets;
  /// A duty is then one block: it has one piece, no limits and no cost of its own.
  bool buses_only = false;

  IndexedVector<TypeIndex, DutyRule> rules;
  /// If set, the trips are tasks, and a duty must meet it too.
  const detail::AnyRule* custom_rule = nullptr;
  IndexedVector<RowIndex, Row> rows;
  IndexedVector<FlowIndex, Flow> flows;  ///< In the order of the rows that they take from.
  std::vector<StockChain> chains;
  FlowIndex duty_count;
  FlowIndex bus_count;     ///< Of all fleets; `absent` unless buses cost or are limited.
  double cost_offset = 0;  ///< In a sub-network, what the duties outside it cost.

  [[nodiscard]] IndexRange<MoveIndex> segments_and_gates() const {
    return {MoveIndex(0), first_connection};
  }
  [[nodiscard]] IndexRange<MoveIndex> connections() const {
    return {first_connection, moves.next_index()};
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
  [[nodiscard]] bool has_several_copies() const { return copies.size() > trips; }
  [[nodiscard]] bool has_shifts() const { return shifts_a_trip > 1; }
  /// Call before the duals price any move.
  void set_copy_duals(Duals& duals) const;
  [[nodiscard]] Minutes shifted_minutes(const DutyPath& path) const;
  /// All the copies of this one's trip.
  [[nodiscard]] IndexRange<CopyIndex> copies_like(CopyIndex copy) const;
  [[nodiscard]] std::vector<IndexRange<CopyIndex>> copies_by_trip() const;
  /// Whether it keeps to one copy of each trip, and none of them conflict. A duty that does not is
  /// in no schedule, though the relaxation may give it weight.
  [[nodiscard]] bool copies_agree(const DutyPath& path) const;
  /// By minute of `day`, the trips that are under way whichever copies are run.
  [[nodiscard]] std::vector<int> trips_under_way() const;
  /// The flows of the quotas that count duties of some types, one for one.
  [[nodiscard]] std::vector<FlowIndex> count_quotas() const;
  [[nodiscard]] bool counts(FlowIndex quota, TypeIndex type) const;
  /// Of the cheapest bus and the dearest.
  [[nodiscard]] Bounds bus_costs() const;
  /// Those that have a duty type, in order.
  [[nodiscard]] std::vector<YardIndex> garages() const;
  [[nodiscard]] FleetIndex fleet_of(const Move& move) const {
    return copies[nodes[move.node()].copy].fleet;
  }
  /// Whether the move is a pull-in or pull-out at the garage of its bus.
  [[nodiscard]] bool at_garage(const Move& move) const {
    return move.yard != absent && move.yard == nodes[move.node()].garage;
  }
  /// Whether the move is a pull-in or pull-out within a kept block. Its bus stays in use.
  [[nodiscard]] bool in_gap(const Move& move) const {
    return move.yard != absent && move.row != absent && rows[move.row].kind == RowKind::gap;
  }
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
