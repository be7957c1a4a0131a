// The exact step for all the flows of a yard at once. One flow at a time, a change would need as
// many passes as the square of the chain's length to reach its other end.
#pragma once

#include <limits>
#include <optional>
#include <vector>

#include "network/network.hpp"

namespace runcut {

/// A row of the proximal master: `dual` is the centre plus `step` times what the row still needs.
struct DualRow {
  float dual = 0;
  float step = 0;
};
using DualRows = IndexedVector<RowIndex, DualRow>;

/// The flows of one fleet at a yard without a capacity, whose rows all have one step.
class Stock {
 public:
  /// A fleet row that the buses count in, and the flow that takes from it.
  struct Limit {
    RowIndex row;
    Bounds bounds;
    const double* flow = nullptr;
  };

  /// `fleet` is the garage's source, with its present bounds.
  Stock(IndexRange<RowIndex> rows, std::optional<Flow> fleet, std::vector<Limit> limits = {});

  /// Call when the duals have been worked out afresh, without the flows. See SolveControls for
  /// the rest.
  void forget(double spare_bus = 0, double penalty = std::numeric_limits<double>::infinity());
  /// Sets the flows to their best values: the duals then fall through the day, and at the garage
  /// lie between nothing and the price of a bus.
  void optimize(DualRows& all_rows);

  [[nodiscard]] double fleet() const { return buses_; }
  [[nodiscard]] double cost() const;

 private:
  struct Level {
    double sum = 0;
    double rows = 0;
  };

  /// The dual at which this many buses enter the garage.
  [[nodiscard]] double price_of(double buses, double step) const;
  /// The converse.
  [[nodiscard]] double wanted_at(double price, double step) const;
  /// What the limits add to the price of a bus at so many, once their own flows have followed.
  [[nodiscard]] double surcharge(const Flow& fleet, double buses, const DualRows& all_rows) const;
  /// Sets the number of buses, and returns their dual.
  double size_fleet(const Flow& fleet, DualRows& all_rows);

  RowIndex first_row_;
  std::optional<Flow> fleet_;
  std::vector<Limit> limits_;
  double penalty_ = std::numeric_limits<double>::infinity();
  double spare_bus_ = 0;
  double buses_ = 0;
  std::vector<float> shifts_;  ///< What the flows add to each dual.
  std::vector<Level> levels_;
};

}  // namespace runcut
