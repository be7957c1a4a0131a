// The gates in the gaps of kept blocks, and which belong together.
//
// The copies of the trip before a gap each have one pull-in at a yard. Those after which the same
// copies of the next trip can pull out share a row, and each row has its own pull-outs. So in a gap
// that shifts can close, a node may have several pull-outs that differ only in their rows.
#pragma once

#include <set>
#include <span>

#include "network/network.hpp"

namespace runcut {

/// The gates of one row. Neither range is empty.
struct GapGates {
  IndexRange<MoveIndex> pull_ins;
  IndexRange<MoveIndex> pull_outs;
};

/// Those of this gate's row, in a whole network.
[[nodiscard]] GapGates gap_gates(const Network& network, MoveIndex gate);

/// The pull-out to the node that has this row; `absent` if there is none.
[[nodiscard]] MoveIndex gap_pull_out(const Network& network, RowIndex gap, NodeIndex node);

/// Makes the pull-outs of a schedule fit its pull-ins, where only their yards and nodes are known.
class GapPairs {
 public:
  /// The network must outlive it.
  explicit GapPairs(const Network& network) : network_(network) {}

  void note_pull_ins(std::span<const MoveIndex> moves);
  /// Replaces each pull-out in a gap by the like one in the row of a pull-in that was noted, if
  /// there is one.
  void fit_pull_outs(std::span<MoveIndex> moves) const;

 private:
  const Network& network_;
  std::set<RowIndex> rows_;
};

}  // namespace runcut
