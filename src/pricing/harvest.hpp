// Collects the columns of one round, and keeps them from all crowding onto the same few trips.
#pragma once

#include <array>
#include <span>
#include <vector>

#include "pricing/outlook.hpp"

namespace runcut {

/// The pieces of a duty, not yet traced.
struct Draft {
  std::array<PieceKey, most_pieces> pieces;
  float reduced_cost = unreachable;
};

class Harvest {
 public:
  void begin(const Network& network, std::span<const double> duals, double tolerance);

  /// Takes the duty, or one much like it, if it is still worth having once the nodes that it shares
  /// with those taken before are made dearer, as the master would make them.
  bool offer(const Outlook& outlook, const Draft& draft);
  /// Takes the very duty.
  void take(const Outlook& outlook, const Draft& draft);

  /// What crowding is likely to add to a piece at this gate.
  [[nodiscard]] float surcharge(const View::Gate& gate) const { return surcharges_[gate.move]; }
  [[nodiscard]] float threshold() const { return -static_cast<float>(tolerance_); }
  /// The least reduced cost that was offered for the type.
  [[nodiscard]] float least(std::int32_t type) const { return least_[type]; }
  [[nodiscard]] std::vector<Column>& columns() { return columns_; }

 private:
  /// Leaves the moves in `moves_`, and where each piece's end in `piece_ends_`.
  void trace(const Outlook& outlook, const Draft& draft, std::span<const float> crowding);
  void keep(const Outlook& outlook);

  const Network* network_ = nullptr;
  std::span<const double> duals_;
  double tolerance_ = 0;
  std::vector<float> crowding_;    ///< By node.
  std::vector<float> surcharges_;  ///< By gate.
  std::vector<float> least_;
  std::vector<Column> columns_;
  Run run_;
  std::array<std::size_t, most_pieces> piece_ends_{};
};

}  // namespace runcut
