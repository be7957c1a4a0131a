// A duty in the making whose type is still open, for the greedy search.
#pragma once

#include <limits>
#include <span>
#include <utility>
#include <vector>

#include "network/network.hpp"

namespace runcut {

/// In cost units: what a duty pays for each unit that it adds to a quota or an average.
using Tolls = IndexedVector<RowIndex, double>;

struct Verdict {
  double price = std::numeric_limits<double>::infinity();  ///< In cost units.
  TypeIndex type{0};
};

/// How much the greedy search tries. With no limits its work grows with the square of a block's
/// reliefs, the square of the pieces, and the types.
struct GreedyEffort {
  int most_alike = no_limit;         ///< See UntypedDuty.
  Minutes longest_piece = no_limit;  ///< Beyond this, only the next cut is tried.
  Minutes shortest_break = -no_limit;
  int most_partners = no_limit;  ///< That a piece is tried with.
  int most_tries = 8;            ///< At meeting the quotas.
};

/// Takes the evaluators of all the types of one garage through the same moves.
class UntypedDuty {
 public:
  /// Both must outlive it. It follows at most `most_alike` types of one piece, of two, and of more.
  UntypedDuty(const Network& network, const Tolls& tolls, YardIndex garage, int most_alike);

  [[nodiscard]] std::size_t types() const { return states_.size(); }
  void extend(const Move& move);
  UntypedDuty& extend(std::span<const MoveIndex> moves);
  /// Call after an end. The best type, at a price that puts any breach above any cost.
  [[nodiscard]] Verdict verdict() const;

 private:
  const Network* network_;
  const Tolls* tolls_;
  double breach_price_;
  std::vector<std::pair<TypeIndex, DutyState>> states_;
};

}  // namespace runcut
