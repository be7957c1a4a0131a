// What the GTFS reference says of its tables and columns, as far as the export needs it.
#pragma once

#include <chrono>
#include <optional>
#include <string>
#include <string_view>

namespace runcut::output {

/// A column that the table must have, by which its header is found. Unset for a file that is not of
/// the reference.
[[nodiscard]] std::optional<std::string_view> required_column(std::string_view file);

/// `name` is folded.
[[nodiscard]] bool is_standard_column(std::string_view name);

enum class FieldType { text, time, date, integer, decimal };

[[nodiscard]] FieldType field_type(std::string_view column);

/// The reference's form of a value that was written in another, such as 6h05, 2027-03-03 or 48,02.
/// Unset if the cell has that form, or cannot be read.
[[nodiscard]] std::optional<std::string> standard_form(FieldType type, std::string_view cell);

/// "20270303"
[[nodiscard]] std::string gtfs_date(std::chrono::year_month_day date);

}  // namespace runcut::output
