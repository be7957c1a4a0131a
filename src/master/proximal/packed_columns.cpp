#include "master/proximal/packed_columns.hpp"

#include <algorithm>
#include <array>
#include <span>

namespace runcut {

void PackedColumns::clear() {
  slots_.clear();
  rows_.clear();
  others_.clear();
  noted_.clear();
}

inline void PackedColumns::shift(const Slot& slot, float change, DualRows& rows) {
  const RowIndex* row = rows_.data() + slot.first;
  for (const RowIndex* end = row + slot.ones; row != end; ++row) {
    rows[*row].dual -= rows[*row].step * change;
  }
  for (const RowIndex* end = row + slot.minus_ones; row != end; ++row) {
    rows[*row].dual += rows[*row].step * change;
  }
  for (const Other& other : std::span(others_.data() + slot.first_other, slot.others)) {
    rows[other.row].dual -= rows[other.row].step * other.value * change;
  }
}

inline float PackedColumns::step(Slot& slot, DualRows& rows) {
  const RowIndex* row = rows_.data() + slot.first;
  float reduced_cost = slot.cost;
  float second_sum = 0;  // Two sums halve the wait for each addition.
  for (const RowIndex* end = row + (slot.ones & ~1U); row != end; row += 2) {
    reduced_cost -= rows[row[0]].dual;
    second_sum -= rows[row[1]].dual;
  }
  if (slot.ones % 2 != 0) {
    reduced_cost -= rows[*row++].dual;
  }
  for (const RowIndex* end = row + slot.minus_ones; row != end; ++row) {
    second_sum += rows[*row].dual;
  }
  for (const Other& other : std::span(others_.data() + slot.first_other, slot.others)) {
    reduced_cost -= rows[other.row].dual * other.value;
  }
  reduced_cost += second_sum;
  const float change = std::max(-slot.weight, -reduced_cost * slot.reach);
  if (change != 0) {
    slot.weight += change;
    shift(slot, change, rows);
  }
  return reduced_cost;
}

void PackedColumns::add(const Column& column, float cost, float weight, const RowMap& map,
                        DualRows& rows) {
  Slot slot{.weight = weight,
            .cost = cost,
            .first = static_cast<std::uint32_t>(rows_.size()),
            .first_other = static_cast<std::uint32_t>(others_.size())};
  float stiffness = 0;
  std::array<RowIndex, most_minus_ones> minus_rows;
  for (const Entry& entry : column.entries) {
    if (const RowIndex row = map.new_row[entry.row]; row != absent) {
      const auto value = static_cast<float>(entry.value);
      stiffness += rows[row].step * value * value;
      if (value == 1) {
        rows_.push_back(row);
        ++slot.ones;
      } else if (value == -1 && slot.minus_ones < most_minus_ones) {
        minus_rows[slot.minus_ones++] = row;
      } else {
        others_.push_back({row, value});
        ++slot.others;
      }
    }
  }
  for (const RowIndex row : std::span(minus_rows).first(slot.minus_ones)) {
    rows_.push_back(row);
  }
  slot.reach = stiffness > 0 ? 1 / stiffness : 0;
  slots_.push_back(slot);
  if (weight > 0) {
    shift(slot, weight, rows);
  }
}

void PackedColumns::pass_over_all(DualRows& rows, float near) {
  noted_.clear();
  for (std::uint32_t index = 0; index < slots_.size(); ++index) {
    Slot& slot = slots_[index];
    if (step(slot, rows) < near || slot.weight > 0) {
      noted_.push_back(index);
      slot.was_noted = true;
    }
  }
}

void PackedColumns::pass_over_noted(DualRows& rows) {
  for (const std::uint32_t index : noted_) {
    step(slots_[index], rows);
  }
}

}  // namespace runcut
