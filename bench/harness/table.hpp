// Markdown tables of measurements.
#pragma once

#include <initializer_list>
#include <string>
#include <vector>

#include "harness/measure.hpp"

namespace runcut::bench {

using Cells = std::vector<std::string>;

/// Prints its heading when made and each row as it comes, since a row may take minutes.
class Table {
 public:
  explicit Table(std::initializer_list<Cells> heading);

  void row(std::initializer_list<Cells> groups) const;

 private:
  Cells heading_;
};

/// Times, rounds, columns, nodes and memory. A capped run's time is marked with a star.
[[nodiscard]] Cells effort_heading();
[[nodiscard]] Cells effort_cells(const Measurement& run);

/// Objective, bound and gap.
[[nodiscard]] Cells standing_heading();
[[nodiscard]] Cells standing_cells(const Standing& standing);

}  // namespace runcut::bench
