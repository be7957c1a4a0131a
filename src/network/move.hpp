// The steps that duties are made of, and the indices of a network.
#pragma once

#include <cstdint>
#include <vector>

#include "model/index.hpp"
#include "runcut/problem.hpp"

namespace runcut {

using ChargeIndex = Index<struct ChargeTag>;
using CopyIndex = Index<struct CopyTag>;
using FleetIndex = Index<struct FleetTag>;
using NodeIndex = Index<struct NodeTag>;
using MoveIndex = Index<struct MoveTag>;
using RowIndex = Index<struct RowTag>;
using FlowIndex = Index<struct FlowTag>;
using SiteIndex = Index<struct SiteTag>;  ///< See RestWays.
using TypeIndex = Index<struct TypeTag>;  ///< Of a DutyRule.
using YardIndex = Index<struct YardTag>;  ///< Its value indexes Problem::places.

using Duals = IndexedVector<RowIndex, double>;

enum class MoveKind : std::uint8_t { segment, connection, foot_start, pull_out, foot_end, pull_in };

/// What a move is charged for. Its cost follows from the prices, which are the network's.
struct Charge {
  Minutes deadhead = 0;
  Minutes short_layover = 0;
  Minutes shifted = 0;
  bool route_change = false;
  bool street_relief = false;
  double given = 0;  ///< A cost that a program has stated outright.

  [[nodiscard]] double at(const Costs& costs) const {
    return given + deadhead * costs.deadhead_hour / 60 +
           short_layover * costs.short_layover_minute + shifted * costs.shifted_minute +
           (route_change ? costs.route_change : 0) + (street_relief ? costs.street_relief : 0);
  }
  bool operator==(const Charge&) const = default;
};

/// A piece is a start, any number of arcs, and an end. Starts and ends are its gates.
struct Move {
  MoveKind kind = MoveKind::segment;
  bool may_pause = false;  ///< Of a connection: the law lets its layover be a pause.
  NodeIndex from;          ///< `absent` on a start.
  NodeIndex to;            ///< `absent` on an end.
  RowIndex row;            ///< The row that the move adds `sign()` to, if any.
  Minutes start = 0;       ///< Of the work.
  Minutes end = 0;
  Minutes walk = 0;       ///< From the garage to a start, or from an end to the garage.
  Minutes deadhead = 0;   ///< Minutes driven empty.
  YardIndex yard;         ///< Of a pull-out or pull-in.
  ChargeIndex charge{0};  ///< The first is for nothing.
  SiteIndex site;         ///< Of a gate.
  RowIndex space;  ///< A second such row, where a lot's room is counted apart from its stock.

  [[nodiscard]] bool is_start() const { return from == absent; }
  [[nodiscard]] bool is_end() const { return to == absent; }
  [[nodiscard]] bool on_foot() const {
    return kind == MoveKind::foot_start || kind == MoveKind::foot_end;
  }
  [[nodiscard]] Minutes minutes() const { return end - start; }
  /// Of a gate: its one node, and when its piece starts or ends.
  [[nodiscard]] NodeIndex node() const { return is_start() ? to : from; }
  [[nodiscard]] Minutes time() const { return is_start() ? start : end; }
  [[nodiscard]] Minutes sign_on() const { return start - walk; }
  [[nodiscard]] Minutes sign_off() const { return end + walk; }

  [[nodiscard]] int sign() const { return is_start() ? -1 : 1; }
};

/// A duty as the solver holds it: its type, and the moves of its pieces in time order.
struct DutyPath {
  TypeIndex type;
  std::vector<MoveIndex> moves;
  auto operator<=>(const DutyPath&) const = default;
};

}  // namespace runcut
