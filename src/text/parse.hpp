// Values as people and spreadsheets spell them. Each gives nothing for text that it cannot be sure
// of.
#pragma once

#include <chrono>
#include <cstdint>
#include <optional>
#include <string>
#include <string_view>

#include "runcut/problem.hpp"

namespace runcut::text {

/// "6:05", "06:05:00", "6h05", "6h", "25:10", "6:05 PM", or "-00:10" before midnight.
[[nodiscard]] std::optional<Seconds> parse_clock(std::string_view text);

/// A finite number with a decimal point or a decimal comma, and no thousands separator.
[[nodiscard]] std::optional<double> parse_number(std::string_view text);

/// "12", "12.0", "12,00" or "1.2e1", but not "1,000" or "1.000", which may be one or a thousand.
[[nodiscard]] std::optional<std::int64_t> parse_integer(std::string_view text);

/// Year first: "20270303", "2027-03-03" or "2027/3/3".
[[nodiscard]] std::optional<std::chrono::year_month_day> parse_date(std::string_view text);

/// "2027-03-03".
[[nodiscard]] std::string format_date(std::chrono::year_month_day date);

/// "06:05:00".
[[nodiscard]] std::string format_seconds(Seconds time);

/// The clock's minute: seconds are cut toward the earlier time, before midnight too.
[[nodiscard]] constexpr Minutes minute_of(Seconds time) {
  return time >= 0 ? time / 60 : -((59 - time) / 60);
}

}  // namespace runcut::text
