// The rows that still matter under some restrictions, numbered afresh.
#pragma once

#include <vector>

#include "network/restrictions.hpp"

namespace runcut {

struct RowMap {
  RowMap() = default;
  explicit RowMap(const Restrictions& restrictions);

  /// By row of the network; `absent` if it is not live. A stock row that no free run can touch
  /// joins the neighbour on its side of the lowest stock between them, which loses nothing.
  std::vector<RowIndex> place;
  std::vector<RowIndex> rows;  ///< By place: the network's row.
  std::vector<double> needs;   ///< By place.
};

}  // namespace runcut
