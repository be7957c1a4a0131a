// What a master knew at one moment, to start another from.
#pragma once

#include <utility>

#include "network/sub_network.hpp"
#include "search/relaxation/column_generation.hpp"

namespace runcut {

using ColumnIndex = Index<struct ColumnTag>;

class WarmStart {
 public:
  struct WeightedPath {
    DutyPath path;
    double weight = 0;
  };

  explicit WarmStart(const ColumnGeneration& generation);
  /// The duals, and those of the columns that lie within the part, which must outlive it.
  [[nodiscard]] WarmStart within(const SubNetwork& part) const;

  /// Gives the generation the duals, and the columns that it allows.
  void restore(ColumnGeneration& generation) const;

  [[nodiscard]] const Network& network() const { return *network_; }
  [[nodiscard]] const Duals& duals() const { return duals_; }
  [[nodiscard]] const IndexedVector<ColumnIndex, WeightedPath>& columns() const { return columns_; }
  /// How much of its trip each copy has in the columns; empty unless some trip has several.
  [[nodiscard]] const IndexedVector<CopyIndex, double>& copies_in_use() const {
    return copies_in_use_;
  }

 private:
  WarmStart(const Network& network, Duals duals, MeanDuals mean)
      : network_(&network), duals_(std::move(duals)), mean_(std::move(mean)) {}

  void count_copies();

  const Network* network_;
  Duals duals_;
  MeanDuals mean_;
  IndexedVector<CopyIndex, double> copies_in_use_;
  IndexedVector<ColumnIndex, WeightedPath> columns_;
  IndexedVector<ColumnIndex, NodeIndex> first_nodes_;  ///< Kept apart, to be scanned quickly.
};

}  // namespace runcut
