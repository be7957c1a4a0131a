// Numbers, counts and words that read the same in every output.
#pragma once

#include <exception>
#include <optional>
#include <string>
#include <string_view>
#include <vector>

#include "output/wording/names.hpp"
#include "runcut/problem.hpp"
#include "runcut/solve.hpp"

namespace runcut::output {

/// At most two decimals, and none for a whole number.
[[nodiscard]] std::string format_number(double value);
/// As format_number, but with three significant digits under 1, so that no small cost reads as 0.
[[nodiscard]] std::string format_cost(double value);
/// "1 duty", "3 duties"
[[nodiscard]] std::string count_of(std::size_t count, std::string_view one, std::string_view many);
/// A table as lines of printable text. Its rows are equally long, and there is at least one.
[[nodiscard]] std::string aligned(std::vector<std::vector<std::string>> lines);
/// "2027-03-03", or nothing for a timetable without a date.
[[nodiscard]] std::string service_date(const Problem& problem);
[[nodiscard]] std::string_view status_name(Status status);

/// No cost is negative, so a bound of 0 says nothing and counts as none.
[[nodiscard]] std::optional<double> telling_bound(std::optional<double> bound);

/// The fault and its remedy, for a note.
[[nodiscard]] std::string one_line(const std::exception& error);

}  // namespace runcut::output
