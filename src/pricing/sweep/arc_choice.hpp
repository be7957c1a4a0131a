// Which arcs a sweep follows. In a city a trip has a hundred connections, and few of them matter.
#pragma once

#include <cstdint>
#include <span>
#include <vector>

#include "pricing/sweep/sweep_graph.hpp"

namespace runcut {

/// The moves of the columns that the last few rounds have found.
class RecentMoves {
 public:
  /// Forgets all.
  void reset(const Network& network);
  void next_round() { ++round_; }
  void note(std::span<const Column> columns);

  [[nodiscard]] bool contains(MoveIndex move, int rounds) const {
    return static_cast<std::uint8_t>(round_ - last_[move]) < rounds;
  }
  [[nodiscard]] std::size_t moves() const { return last_.size(); }

 private:
  std::uint8_t round_ = 0;  ///< It wraps around, which brings an old move back for a while.
  IndexedVector<MoveIndex, std::uint8_t> last_;
};

/// The arcs to follow into a vertex.
struct ArcLimits {
  /// So many that look best, give or take chance, beside the recent ones; or all.
  std::size_t promising = no_limit;
  std::size_t fewest = 0;  ///< Of both kinds together.
  int recent_rounds = 0;
  const RecentMoves* recent = nullptr;
};

class ArcChoice {
 public:
  void choose(const SweepGraph& graph, const Duals& duals, const ArcLimits& limits,
              std::uint64_t chance);

  /// At their reduced costs.
  [[nodiscard]] std::span<const View::Arc> into(VertexIndex vertex) const {
    return {arcs_.data() + first_[vertex], arcs_.data() + first_[vertex + 1]};
  }
  /// Where those start among all that were chosen.
  [[nodiscard]] std::size_t first(VertexIndex vertex) const { return first_[vertex]; }

 private:
  std::vector<View::Arc> arcs_;
  IndexedVector<VertexIndex, std::uint32_t> first_;
};

}  // namespace runcut
