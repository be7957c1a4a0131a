// Minutes between places, from the place of a row to that of a column.
#pragma once

#include "tables/pair_table.hpp"
#include "text/sheet.hpp"

namespace runcut::tables {

[[nodiscard]] bool is_square_table(const text::Sheet& sheet);

/// The input is a sheet for which that holds. A blank cell gives no row, but a table with only one
/// side of its diagonal holds both ways. Throws InputError.
[[nodiscard]] PairTable read_square_table(const text::Input& input);

}  // namespace runcut::tables
