// The decisions taken so far in a dive or a branch of the search. Masters and pricers obey them.
#pragma once

#include <map>
#include <set>
#include <utility>
#include <vector>

#include "network/coverage.hpp"

namespace runcut {

class Restrictions {
 public:
  explicit Restrictions(const Network& network);

  /// The duty is in the schedule: what it covers leaves the problem.
  void fix(Column column);
  void fix(const DutyPath& path) { fix(network().column(path)); }
  /// No duty makes this move. Banning a foot gate bans its twin: drivers do not change there.
  void ban(MoveIndex move);
  /// Some duty makes this move, so its copy is run. At a foot gate, drivers change.
  void force(MoveIndex move);
  /// The copy is run, and no other of its trip.
  void choose(CopyIndex copy);
  /// No duty touches the copy.
  void drop(CopyIndex copy);
  /// No duty has a break between this end and this start.
  void ban_break(MoveIndex end, MoveIndex start);
  /// A duty that uses either gate has a break between the two. Using neither is allowed.
  void force_break(MoveIndex end, MoveIndex start);
  /// No duty of this type uses the gate.
  void ban_type(MoveIndex gate, TypeIndex type);
  /// Narrows the bounds of a flow.
  void bound(FlowIndex flow, Bounds bounds);
  /// Gives a flow the bounds that it had before.
  void unbound(FlowIndex flow, Bounds before) { flow_bounds_[flow] = before; }

  [[nodiscard]] bool allows(MoveIndex move) const;
  [[nodiscard]] bool allows(const DutyPath& path) const;
  [[nodiscard]] bool can_fix(const DutyPath& path) const {
    return allows(path) && network().copies_agree(path);
  }
  /// No piece passes through the node.
  [[nodiscard]] bool splits(NodeIndex node) const { return !splits_.empty() && splits_[node]; }
  [[nodiscard]] bool splits_any() const { return !splits_.empty(); }
  /// Whether a duty may go from `end` over a break to `start`. An `end` of `absent` asks whether a
  /// duty may open with `start`, and a `start` of `absent` whether it may close with `end`.
  [[nodiscard]] bool allows_break(MoveIndex end, MoveIndex start) const;
  [[nodiscard]] bool allows_type(MoveIndex gate, TypeIndex type) const;
  /// Whether a decision on breaks or types names this gate.
  [[nodiscard]] bool singles_out(MoveIndex gate) const { return singled_out_.contains(gate); }
  [[nodiscard]] bool singles_out_any() const { return !singled_out_.empty(); }
  /// Whether the row still says anything. One that does not has a dual of zero.
  [[nodiscard]] bool live(RowIndex row) const;
  /// How many more duties a flow that counts them has room for.
  [[nodiscard]] double room(FlowIndex count) const {
    return flow_bounds_[count].upper + coverage_.needs()[network().flows[count].from];
  }
  /// Whether no decision has been taken.
  [[nodiscard]] bool none() const { return none_; }
  /// Whether these allow just the moves of `before` that some further fixed duties leave open.
  [[nodiscard]] bool only_fixes_more_than(const Restrictions& before) const;
  /// Whether some trip has several copies that are open.
  [[nodiscard]] bool leaves_choice_of_copies() const;
  /// Whether the bounds of some flow leave it no value.
  [[nodiscard]] bool contradictory() const;

  [[nodiscard]] const Network& network() const { return coverage_.network(); }
  [[nodiscard]] const std::vector<DutyPath>& fixed() const { return fixed_; }
  /// Of the fixed duties.
  [[nodiscard]] const Coverage& coverage() const { return coverage_; }
  [[nodiscard]] const IndexedVector<FlowIndex, Bounds>& flow_bounds() const { return flow_bounds_; }

  bool operator==(const Restrictions&) const = default;

 private:
  /// The only bus moves into and out of a node; `absent` if any will do.
  struct Forced {
    MoveIndex in;
    MoveIndex out;
    bool operator==(const Forced&) const = default;
  };

  [[nodiscard]] bool leaves_open(const DutyPath& path) const;

  bool none_ = true;
  std::vector<DutyPath> fixed_;
  Coverage coverage_;
  IndexedVector<FlowIndex, Bounds> flow_bounds_;
  // These three stay empty until a decision needs them, as in a dive none does.
  IndexedVector<MoveIndex, bool> banned_;
  IndexedVector<NodeIndex, Forced> forced_;
  IndexedVector<NodeIndex, bool> splits_;
  std::set<std::pair<MoveIndex, MoveIndex>> banned_breaks_;
  std::map<MoveIndex, MoveIndex> forced_breaks_;  ///< Both ways round.
  std::set<std::pair<MoveIndex, TypeIndex>> banned_types_;
  std::set<MoveIndex> singled_out_;
};

inline bool Restrictions::allows(MoveIndex index) const {
  const Move& move = network().moves[index];
  if (!coverage_.allows(move) || (!banned_.empty() && banned_[index])) {
    return false;
  }
  const auto takes = [index](MoveIndex forced) { return forced == absent || forced == index; };
  return forced_.empty() || move.on_foot() ||
         ((move.is_start() || takes(forced_[move.from].out)) &&
          (move.is_end() || takes(forced_[move.to].in)));
}

}  // namespace runcut
