#pragma once

#include <string>

#include "config/rules/rules.hpp"

namespace runcut::config {

inline constexpr const char* deadheads_file_name = "deadheads.csv";

/// A commented rules file that states the whole problem, given its deadheads in a file of the name
/// above. `agreement` is a comment to put over the duty types.
[[nodiscard]] std::string rules_text(const Problem& problem, const TimetableRules& timetable,
                                     const std::string& agreement);

}  // namespace runcut::config
