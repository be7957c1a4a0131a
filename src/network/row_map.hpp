// The rows that still matter once some duties are fixed, numbered afresh.
#pragma once

#include "network/restrictions.hpp"

namespace runcut {

/// A stock row that no free duty can touch joins the neighbour on its side of the lowest stock
/// between them, which loses nothing.
struct RowMap {
  RowMap() = default;
  /// Keeps the rows that are `wanted`, the ends of each stock chain, and all of a limited one.
  RowMap(const Coverage& coverage, IndexedVector<RowIndex, bool> wanted);
  /// Keeps the live rows that an allowed move or a duty's type can add to.
  [[nodiscard]] static RowMap of(const Restrictions& restrictions);

  IndexedVector<RowIndex, RowIndex> new_row;  ///< By old row; `absent` if it is dropped.
  IndexedVector<RowIndex, RowIndex> old_row;  ///< By new row.
  IndexedVector<RowIndex, double> needs;      ///< By new row.
};

/// Marks those that a further duty can still add to.
void want_headway_rows(const Coverage& coverage, IndexedVector<RowIndex, bool>& wanted);

}  // namespace runcut
