// Makes new duties of known ones, by swapping one piece at a time for the best that fits.
#pragma once

#include <array>
#include <vector>

#include "pricing/local/lane_sweep.hpp"
#include "pricing/local/params.hpp"
#include "pricing/local/way_table.hpp"

namespace runcut {

/// One worker's search. Every duty passes the evaluator before it becomes a column.
class PieceSwaps {
 public:
  /// The sweeps look forward and backward. They and the ways must outlive it.
  PieceSwaps(const std::array<LaneSweep, 2>& sweeps, const WayTable& ways,
             const LocalParams& params)
      : params_(params), sweeps_(sweeps), ways_(ways) {}

  /// Call when the sweeps have run. Reduced costs above `-tolerance` are of no interest.
  void begin(const Network& network, const Duals& duals, double tolerance, std::uint64_t seed);
  /// Where a search starts: from a part of a known duty, which may be of another type, or else from
  /// a break at about that minute.
  struct Seed {
    TypeIndex type;
    const DutyPath* known = nullptr;
    Minutes minute = 0;
  };
  /// Adds a column of the type if it finds one.
  void search(const Seed& seed);

  [[nodiscard]] std::vector<Column>& columns() { return columns_; }

 private:
  struct Piece : Outline {
    bool present = false;
    float crowding = 0;
    // Most pieces that a sweep gives are never traced, and have no moves.
    std::vector<MoveIndex> moves;
    bool backward = false;
    Fit fit;
  };
  /// A legal duty, and what it is worth beside the columns that were taken before.
  struct Candidate {
    DutyPath path;
    Evaluation evaluation;
    double crowded = 0;
  };

  [[nodiscard]] const DutyRule& rule() const { return network_->rules[path_.type]; }
  [[nodiscard]] bool has(int slot) const {
    return slot >= 0 && slot < rule().pieces && pieces_[slot].present;
  }
  [[nodiscard]] int missing_beside(int slot) const;
  // Between the piece and the next.
  [[nodiscard]] Minutes way_after(int slot) const;
  [[nodiscard]] Minutes break_after(int slot) const {
    return pieces_[slot + 1].start.time - pieces_[slot].end.time - way_after(slot);
  }

  /// From its moves.
  void measure(Piece& piece) const;
  /// Takes pieces of the duty from its first or its last on. Returns how many.
  int borrow(const DutyPath& known, bool from_first);
  [[nodiscard]] Opening opening(int slot, bool backward) const;
  /// Leaves some of the longest pieces out, since the sweeps rank pieces by length and not by pay.
  void shorten(Opening& opening, bool last, bool shake);
  /// The blocks in which to look for the piece.
  [[nodiscard]] Range blocks_for(int slot, bool backward, const Opening& opening);
  void put(int slot, bool backward, const Fit& fit);
  /// Puts a piece with its inner gate at about that minute into the first or the last slot.
  bool begin_near(int slot, Minutes minute);
  /// Puts the best piece into the slot, and says whether there was one. With `shake` it may settle
  /// for a shorter one, which leaves the other pieces room to change.
  bool fill(int slot, bool shake);
  /// Whether the whole duty is legal. It is then noted, if it is the best so far.
  bool weigh();
  void take_best();

  LocalParams params_;
  const std::array<LaneSweep, 2>& sweeps_;
  const WayTable& ways_;
  const Network* network_ = nullptr;
  const Duals* duals_ = nullptr;
  double tolerance_ = 0;
  Random random_{0};

  std::array<Piece, most_pieces> pieces_;
  Piece before_;  ///< What was in the slot that is being filled.
  DutyPath path_;
  DutyRule::SidePrices side_;
  double estimate_ = 0;  ///< Of the duty in hand, with its crowding.
  Candidate best_;

  /// What the columns taken so far add to each node, as the master would, and to each sweep's ends.
  IndexedVector<NodeIndex, float> crowding_;
  std::array<std::vector<float>, 2> surcharges_;
  std::vector<Column> columns_;
};

}  // namespace runcut
