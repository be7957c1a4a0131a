// A day's trips as a table of headways, for `init`.
#pragma once

#include <string>

#include "loader/read_rules.hpp"

namespace runcut::loader {

inline constexpr const char* headways_file_name = "headways.csv";

/// Returns a table with as many trips as the problem has, each near its own. Makes the problem's
/// other parts and the rules fit that table in place of the feed, and adds what is approximated to
/// the assumptions. The problem's trips stay the feed's.
[[nodiscard]] std::string to_headways(Problem& problem, Rules& rules);

}  // namespace runcut::loader
