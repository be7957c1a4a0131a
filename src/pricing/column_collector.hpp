// Collects the columns of one round, and keeps them from all crowding onto the same few trips.
#pragma once

#include <array>
#include <vector>

#include "pricing/tables/context.hpp"

namespace runcut {

/// The pieces of a duty as the tables see them, not yet traced.
struct Draft {
  std::array<PieceKey, most_pieces> pieces;
  float reduced_cost = unreachable;
};

/// Every duty passes the evaluator here before it becomes a column.
class ColumnCollector {
 public:
  void begin(const Network& network, const Duals& duals, double tolerance);

  /// Takes the duty, or one much like it, if it is still worth having once the nodes that it shares
  /// with those taken before are made dearer, as the master would make them.
  bool offer(const PricingContext& context, const Draft& draft);
  /// Takes the very duty.
  void take(const PricingContext& context, const Draft& draft);
  /// Takes a duty that labels have found.
  void take(DutyPath path, double reduced_cost);

  [[nodiscard]] float crowding(NodeIndex node) const { return crowding_[node]; }
  /// What crowding is likely to add to a piece at this gate.
  [[nodiscard]] float surcharge(const View::Gate& gate) const { return surcharges_[gate.move]; }
  [[nodiscard]] float surcharge(MoveIndex gate) const { return surcharges_[gate]; }
  [[nodiscard]] float threshold() const { return -static_cast<float>(tolerance_); }

  /// How the duties of one type have fared.
  struct Record {
    float least_drafted = unreachable;  ///< In reduced cost, whether the duty was legal or not.
    double least_taken = 0;
    std::size_t taken = 0;
    std::size_t illegal = 0;
  };
  [[nodiscard]] const Record& record(TypeIndex type) const { return records_[type]; }
  [[nodiscard]] const std::vector<Column>& columns() const { return columns_; }
  [[nodiscard]] std::vector<Column>& columns() { return columns_; }

 private:
  /// Leaves the duty in `path_`, and where each piece's moves end in `piece_ends_`. Returns the
  /// refunds of its gates.
  float trace(const PricingContext& context, const Draft& draft, const Crowding* crowding);
  /// Makes a column of `path_` if it is legal, and its nodes so much dearer.
  bool keep(double reduced_cost, float dearer);

  const Network* network_ = nullptr;
  const Duals* duals_ = nullptr;
  double tolerance_ = 0;
  Crowding crowding_;
  IndexedVector<MoveIndex, float> surcharges_;  ///< Of the gates.
  IndexedVector<TypeIndex, Record> records_;
  std::vector<Column> columns_;
  DutyPath path_;
  std::array<std::size_t, most_pieces> piece_ends_{};
};

}  // namespace runcut
