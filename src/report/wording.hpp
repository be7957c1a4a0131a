// Figures and sentences that read the same in every output.
#pragma once

#include <optional>
#include <string>
#include <string_view>
#include <vector>

#include "runcut/problem.hpp"
#include "runcut/solve.hpp"

namespace runcut::report {

/// At most two decimals, and none for a whole number.
[[nodiscard]] std::string format_number(double value);
/// "1 duty", "3 duties"
[[nodiscard]] std::string count_of(std::size_t count, std::string_view one, std::string_view many);
/// "2027-03-03", or nothing for a timetable without a date.
[[nodiscard]] std::string service_date(const Problem& problem);
[[nodiscard]] std::string_view status_name(Status status);

/// Whether the schedule is legal and how far it can be from the best.
[[nodiscard]] std::string verdict(const Result& result);

/// Control characters in a name from a feed could drive a terminal; they become spaces.
[[nodiscard]] std::string printable(std::string text);

/// Of UTF-8 text, for lining up columns.
[[nodiscard]] std::size_t letter_count(std::string_view text);

struct Remarks {
  std::string heading;
  std::vector<std::string> sentences;
};

/// The diagnosis, warnings, notes and assumptions, leaving out the kinds of which there are none.
[[nodiscard]] std::vector<Remarks> remarks_on(const Problem& problem, const Result& result);

}  // namespace runcut::report
