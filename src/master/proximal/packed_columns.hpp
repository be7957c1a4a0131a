// The columns of the proximal master, laid out for its inner loop.
#pragma once

#include <cstdint>
#include <vector>

#include "master/proximal/stock.hpp"
#include "network/row_map.hpp"

namespace runcut {

class PackedColumns {
 public:
  void clear();
  /// `rows` are the new ones of `map`. Takes the column's weight off what they need.
  void add(const Column& column, float cost, float weight, const RowMap& map, DualRows& rows);

  /// Gives each column in turn its best weight, and notes those that are in use or within `near`
  /// of it in reduced cost.
  void pass_over_all(DualRows& rows, float near);
  /// The same for the columns last noted.
  void pass_over_noted(DualRows& rows);

  [[nodiscard]] float weight(std::size_t column) const { return slots_[column].weight; }
  [[nodiscard]] bool was_noted(std::size_t column) const { return slots_[column].was_noted; }

 private:
  /// Its rows are those where it is 1, then those where it is -1; other entries are kept apart.
  struct Slot {
    float weight = 0;
    float cost = 0;
    float reach = 0;  ///< The change of weight that moves its reduced cost by one.
    std::uint32_t first = 0;
    std::uint32_t first_other = 0;
    std::uint16_t ones = 0;
    std::uint16_t others = 0;
    std::uint8_t minus_ones = 0;
    bool was_noted = false;
  };
  static constexpr int most_minus_ones = 8;  ///< Any more are kept apart.
  struct Other {
    RowIndex row;
    float value = 0;
  };

  /// Returns the reduced cost before the step.
  float step(Slot& slot, DualRows& rows);
  void shift(const Slot& slot, float change, DualRows& rows);

  std::vector<Slot> slots_;
  std::vector<RowIndex> rows_;
  std::vector<Other> others_;
  std::vector<std::uint32_t> noted_;
};

}  // namespace runcut
