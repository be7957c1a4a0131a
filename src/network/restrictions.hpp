// The decisions taken so far in a dive or a branch of the search. Masters and pricers obey them.
#pragma once

#include <map>
#include <set>
#include <span>
#include <utility>
#include <vector>

#include "network/network.hpp"

namespace runcut {

class Restrictions {
 public:
  explicit Restrictions(const Network& network);

  /// The run is in the schedule: what it covers leaves the problem.
  void fix(const Run& run);
  /// No run makes this move. Banning a foot gate bans its twin: drivers do not change there.
  void ban(MoveIndex move);
  /// Some run makes this move. Forcing a foot gate makes drivers change at its node.
  void force(MoveIndex move);
  /// No run has a break between this end and this start.
  void ban_break(MoveIndex end, MoveIndex start);
  /// A run that uses either gate has a break between the two. Using neither is allowed.
  void force_break(MoveIndex end, MoveIndex start);
  /// No run of this type uses the gate.
  void ban_type(MoveIndex gate, std::int32_t type);
  /// Narrows the bounds of a link.
  void bound(LinkIndex link, Bounds bounds);

  [[nodiscard]] bool allows(MoveIndex move) const;
  [[nodiscard]] bool allows(const Run& run) const;
  /// No piece passes through the node.
  [[nodiscard]] bool splits(NodeIndex node) const { return splits_[node]; }
  /// Whether a run may go from `end` over a break to `start`. An `end` of `absent` asks whether a
  /// run may open with `start`, and a `start` of `absent` whether it may close with `end`.
  [[nodiscard]] bool allows_break(MoveIndex end, MoveIndex start) const;
  [[nodiscard]] bool allows_type(MoveIndex gate, std::int32_t type) const;
  /// Whether a decision on breaks or types names this gate.
  [[nodiscard]] bool singles_out(MoveIndex gate) const { return singled_out_.contains(gate); }
  [[nodiscard]] bool singles_out_any() const { return !singled_out_.empty(); }

  /// Whether some free run can still touch the node.
  [[nodiscard]] bool open(NodeIndex node) const {
    return way_in_[node] != closed || way_out_[node] != closed;
  }
  /// Whether the row still says anything. One that does not has a dual of zero.
  [[nodiscard]] bool live(RowIndex row) const;
  /// Whether the fixed runs leave no bus move to be made.
  [[nodiscard]] bool complete() const { return open_ways_ == 0; }
  /// The share of the bus moves that are still to be made.
  [[nodiscard]] double remaining() const;

  [[nodiscard]] const Network& network() const { return *network_; }
  [[nodiscard]] const std::vector<Run>& fixed() const { return fixed_; }
  [[nodiscard]] double fixed_cost() const { return fixed_cost_; }
  /// What each row still needs from free runs and links.
  [[nodiscard]] std::span<const double> needs() const { return needs_; }
  [[nodiscard]] std::span<const Bounds> link_bounds() const { return link_bounds_; }

  bool operator==(const Restrictions&) const = default;

 private:
  static constexpr MoveIndex any = -1;
  static constexpr MoveIndex closed = -2;

  const Network* network_;
  /// By node, the only bus move by which it may be entered: a MoveIndex, `any` or `closed`.
  std::vector<MoveIndex> way_in_;
  std::vector<MoveIndex> way_out_;
  std::size_t open_ways_;
  std::vector<bool> banned_;
  std::vector<bool> splits_;
  std::vector<bool> settled_rows_;
  std::set<std::pair<MoveIndex, MoveIndex>> banned_breaks_;
  std::map<MoveIndex, MoveIndex> forced_breaks_;  ///< Both ways round.
  std::set<std::pair<MoveIndex, std::int32_t>> banned_types_;
  std::set<MoveIndex> singled_out_;
  std::vector<Run> fixed_;
  double fixed_cost_ = 0;
  std::vector<double> needs_;
  std::vector<Bounds> link_bounds_;
};

inline bool Restrictions::allows(MoveIndex index) const {
  const Move& move = network_->moves[index];
  if (banned_[index]) {
    return false;
  }
  if (move.on_foot()) {
    return move.is_start() ? way_out_[move.to] != closed : way_in_[move.from] != closed;
  }
  const auto takes = [index](MoveIndex way) { return way == any || way == index; };
  return (move.is_start() || takes(way_out_[move.from])) &&
         (move.is_end() || takes(way_in_[move.to]));
}

}  // namespace runcut
