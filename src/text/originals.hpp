#pragma once

#include <cstddef>
#include <set>
#include <span>
#include <string>
#include <vector>

#include "text/by_name.hpp"

namespace runcut::text {

/// For each cell of a column, the positions of the names that it may have been before a spreadsheet
/// opened and saved the file. A name that the cell is, or looks the same as, comes first.
[[nodiscard]] ByName<std::vector<std::size_t>> originals(std::span<const std::string> names,
                                                         const std::set<std::string>& cells);

}  // namespace runcut::text
