// Where the timetables with stops across and trips down lie in a sheet.
#pragma once

#include <cstddef>
#include <vector>

#include "text/table.hpp"

namespace runcut::tables {

struct MatrixLayout {
  std::size_t title = 0;  ///< Into Sheet::rows: its titles lie from here to its header.
  /// Its headings are plain, and as many as its widest row has cells.
  text::SheetRange range;
};

/// From the top down; none if the sheet has another layout.
[[nodiscard]] std::vector<MatrixLayout> matrices_in(const text::Sheet& sheet);

[[nodiscard]] bool has_matrix(const text::Sheet& sheet);

/// Whether a cell of the row may be meant as a time, as in no title, header or remark.
[[nodiscard]] bool has_times(const text::Sheet::Row& row);

}  // namespace runcut::tables
