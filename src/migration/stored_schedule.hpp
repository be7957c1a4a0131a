// A schedule that was made from a bare timetable has no rules file to migrate. What it was made
// under is known from the summary.json beside it.
#pragma once

#include <filesystem>
#include <string>

#include "rules/rules.hpp"

namespace runcut::migration {

/// Format 1 took a file with no `format` for its own.
void warn_of_unstated_format(const std::filesystem::path& schedule, rules::Rules& rules);

/// "basic" or "practical" if the schedule of the options was made under those assumptions of format
/// 1, and they ask for no others; else empty.
[[nodiscard]] std::string stored_assumptions(const LoadOptions& options);

/// Rules of format 1 that say no more than that.
[[nodiscard]] std::string stored_rules(const std::string& assumptions);

/// Gives the terminals the walks that those assumptions gave them, and says in the source what was
/// done.
void state_stored_assumptions(const std::string& assumptions, Problem& problem);

}  // namespace runcut::migration
