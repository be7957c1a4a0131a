// What the solver sees of a problem: a graph whose paths are pieces, and the rows of the flow form.
#pragma once

#include <array>
#include <cstdint>
#include <optional>
#include <span>
#include <vector>

#include "network/duty_rule.hpp"
#include "network/objective_grid.hpp"

namespace runcut {

using NodeIndex = std::int32_t;
using MoveIndex = std::int32_t;
using RowIndex = std::int32_t;
using LinkIndex = std::int32_t;
inline constexpr std::int32_t absent = -1;

/// A point of a trip. Nodes are in time order, and every arc leads to a later one.
struct Node {
  Minutes time = 0;
  std::int32_t trip = 0;
  std::int32_t point = 0;
  MoveIndex foot_start = absent;  ///< Set, like `foot_end`, where drivers may change.
  MoveIndex foot_end = absent;
};

enum class MoveKind : std::uint8_t { segment, connection, foot_start, pull_out, foot_end, pull_in };

/// A piece is a start, any number of arcs, and an end. Starts and ends are its gates.
struct Move {
  MoveKind kind = MoveKind::segment;
  NodeIndex from = absent;     ///< `absent` on a start.
  NodeIndex to = absent;       ///< `absent` on an end.
  RowIndex row = absent;       ///< The row that the move adds `sign()` to.
  Minutes time = 0;            ///< Of a gate: when the work starts or ends.
  Minutes walk = 0;            ///< Of a gate.
  Minutes drive = 0;           ///< Minutes driven empty.
  std::int32_t yard = absent;  ///< The place of a pull-out or pull-in.
  double cost = 0;

  [[nodiscard]] bool is_start() const { return from == absent; }
  [[nodiscard]] bool is_end() const { return to == absent; }
  [[nodiscard]] bool on_foot() const {
    return kind == MoveKind::foot_start || kind == MoveKind::foot_end;
  }
  [[nodiscard]] int sign() const { return is_start() ? -1 : 1; }
  [[nodiscard]] double reduced_cost(std::span<const double> duals) const {
    return row == absent ? cost : cost - sign() * duals[row];
  }
};

/// Every row is an equation. A cover row sums to one and the others to zero.
enum class RowKind : std::uint8_t {
  cover,   ///< A trip's first segment is driven once.
  relief,  ///< As many pieces end on foot at a node as start there.
  stock,   ///< Buses that reach a yard leave it or stay.
  tally,   ///< A sum over duties equals its link.
};

struct Bounds {
  double lower = 0;
  double upper = 0;
  bool operator==(const Bounds&) const = default;
};

/// A variable that is no duty: it takes from one row and gives to another. Its bounds are finite.
struct Link {
  RowIndex from = absent;
  RowIndex to = absent;
  double cost = 0;
  Bounds bounds;
};

/// The stock rows of one yard, in time order. Link `first_link + i` leaves row `first_row + i` for
/// the next. The garage's last row has a link too, which leads nowhere.
struct Chain {
  RowIndex first_row = 0;
  std::int32_t rows = 0;
  LinkIndex first_link = 0;
  LinkIndex source = absent;  ///< The garage's fleet, which enters the first row.
  bool limited = false;       ///< The yard has a capacity.
};

/// A duty: its type and the moves of its pieces, in time order.
struct Run {
  std::int32_t type = 0;
  std::vector<MoveIndex> moves;
  auto operator<=>(const Run&) const = default;
};

struct Entry {
  RowIndex row = 0;
  double value = 0;
};

struct Column {
  Run run;
  double cost = 0;
  std::vector<Entry> entries;  ///< No row twice, and no zeros.

  [[nodiscard]] double reduced_cost(std::span<const double> duals) const;
};

struct RunTimes {
  std::array<PieceTimes, most_pieces> slots;
  std::size_t count = 0;

  [[nodiscard]] std::span<const PieceTimes> pieces() const { return {slots.data(), count}; }
  [[nodiscard]] Minutes work() const;
};

struct Network {
  std::vector<Node> nodes;
  std::vector<Move> moves;
  std::size_t first_connection = 0;  ///< Connections are the last of the moves.
  std::vector<DutyRule> rules;
  std::vector<RowKind> rows;  ///< Row `t` covers trip `t`.
  std::vector<Link> links;
  std::vector<Chain> chains;
  std::vector<Range> trip_times;  ///< Departure and arrival.
  LinkIndex duty_count = absent;  ///< Its bounds are those of the number of duties.
  LinkIndex bus_count = absent;   ///< Likewise; `absent` unless buses cost or are limited.

  std::int32_t garage = absent;  ///< As Move::yard.
  Range day;                     ///< From the first possible sign-on to the last sign-off.
  Minutes longest_walk = 0;
  double cost_unit = 1;  ///< About what a duty costs; tolerances are in this unit.
  ObjectiveGrid grid;
  double most_duties = 0;  ///< No legal schedule has more.
  double dearest = 0;  ///< No legal schedule costs more, so a higher bound proves there is none.

  /// Starts included; by NodeIndex.
  std::vector<std::vector<MoveIndex>> entering;
  /// Ends included.
  std::vector<std::vector<MoveIndex>> leaving;

  /// By minute of `day`.
  [[nodiscard]] std::vector<int> trips_under_way() const;
  [[nodiscard]] RunTimes times(const Run& run) const;
  [[nodiscard]] bool legal(const Run& run) const;
  [[nodiscard]] double cost(const Run& run) const;
  [[nodiscard]] Column column(Run run) const;
  /// The objective of a whole schedule, or nothing if it breaks a rule.
  [[nodiscard]] std::optional<double> objective(std::span<const Run> runs) const;
  /// Whether objectives lie a good part of a duty's cost apart, as when they count duties.
  [[nodiscard]] bool has_coarse_costs() const { return grid.step() >= 0.1 * cost_unit; }
};

}  // namespace runcut
