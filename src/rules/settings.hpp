// Settings change a document before it is read, so their values pass every test that a file's do.
#pragma once

#include <vector>

#include "rules/rules.hpp"
#include "runcut/error.hpp"

namespace runcut::rules {

/// Throws InputError on a setting that another option, or a timetable given as the input, would
/// override.
void require_settings_in_force(const LoadOptions& options, bool input_is_timetable);

/// Only those of the keys above the tables. Throws InputError.
void apply_top_settings(const std::vector<Setting>& settings, Document& document);

/// Each goes to its table, else to a new one. Records them in `rules`. Throws InputError.
void apply_settings(const std::vector<Setting>& settings, Document& document, Rules& rules);

/// Limits contradict each other at a line of the file, though it may be a setting that made them.
[[nodiscard]] InputError with_settings_named(const InputError& error,
                                             const std::vector<Setting>& settings);

}  // namespace runcut::rules
