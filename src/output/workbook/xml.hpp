// What libxlsxwriter leaves to its caller: text that XML can hold, and parts that are whole.
#pragma once

#include <filesystem>
#include <map>
#include <optional>
#include <string>
#include <string_view>

namespace runcut::output {

/// Any bytes as the text of a cell. What XML forbids is written `_xHHHH_`, as Excel does, and text
/// past Excel's limit is cut and ends in an ellipsis.
[[nodiscard]] std::string cell_text(std::string_view name);

/// The XML files of a workbook, by name.
using Parts = std::map<std::string, std::string>;

/// Unset unless the workbook can be read and each part has its declaration and closes its root.
[[nodiscard]] std::optional<Parts> closed_parts(const std::filesystem::path& workbook);

/// A write that failed for a moment leaves a hole in a part that is closed, and so too few of
/// these.
[[nodiscard]] std::size_t cells_and_strings(const Parts& parts);

}  // namespace runcut::output
