// Minutes between places, from the place of a row to that of a column.
#pragma once

#include "config/places/pair_table.hpp"
#include "text/sheet.hpp"

namespace runcut::config {

[[nodiscard]] bool is_square_table(const text::Sheet& sheet);

/// The input is a sheet for which that holds. A blank cell gives no row, but a table with only one
/// side of its diagonal holds both ways. Throws InputError.
[[nodiscard]] PairTable read_square_table(const text::Input& input);

}  // namespace runcut::config
