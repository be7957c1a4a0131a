// All that a bus and its driver may do, apart from prices and limits. Its paths are pieces.
#pragma once

#include <cstdint>
#include <map>
#include <memory>
#include <vector>

#include "network/duty/rest_ways.hpp"
#include "network/move.hpp"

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

/// The stock rows of one fleet at one yard, in time order.
struct YardStock {
  YardIndex yard;
  FleetIndex fleet;  ///< `absent` where a lot's room is counted for all fleets.
  IndexRange<RowIndex> rows;
  bool at_garage = false;
  bool limited = false;  ///< Each minute has a row of its own, so that a capacity can hold.
};

struct Graph {
  /// Without them a duty is one block: it has one piece, no limits and no cost of its own.
  bool has_drivers = true;
  std::size_t trips = 0;
  SharedVector<CopyIndex, Copy> copies;  ///< Those of one trip are neighbours, by shift.
  SharedVector<NodeIndex, Node> nodes;
  SharedVector<MoveIndex, Move> moves;
  MoveIndex first_connection;  ///< Connections are the last of the moves.
  SharedVector<NodeIndex, std::vector<MoveIndex>> entering;  ///< In order; starts included.
  SharedVector<NodeIndex, std::vector<MoveIndex>> leaving;   ///< In order; ends included.
  SharedVector<ChargeIndex, Charge> charges;
  IndexedVector<RowIndex, Row> rows;  ///< A network adds its fleet and side rows at the end.
  std::vector<YardStock> stocks;      ///< A garage has none while its buses are free and unlimited.
  /// By garage; null if every break is there.
  std::map<YardIndex, std::shared_ptr<const RestWays>> rest_ways;

  [[nodiscard]] IndexRange<MoveIndex> segments_and_gates() const {
    return {MoveIndex(0), first_connection};
  }
  [[nodiscard]] IndexRange<MoveIndex> connections() const {
    return {first_connection, moves.next_index()};
  }
  [[nodiscard]] bool has_several_copies() const { return copies.size() > trips; }
  [[nodiscard]] Minutes shifted_minutes(const DutyPath& path) const;
  /// All the copies of this one's trip.
  [[nodiscard]] IndexRange<CopyIndex> copies_like(CopyIndex copy) const;
  [[nodiscard]] std::vector<IndexRange<CopyIndex>> copies_by_trip() const;
  /// Whether it keeps to one copy of each trip, and none of them conflict. A duty that does not is
  /// in no schedule, though the relaxation may give it weight.
  [[nodiscard]] bool copies_agree(const DutyPath& path) const;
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
};

}  // namespace runcut
