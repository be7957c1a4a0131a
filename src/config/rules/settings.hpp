// Settings change a document before it is read, so their values pass every test that a file's do.
#pragma once

#include <vector>

#include "config/rules/rules.hpp"
#include "runcut/error.hpp"

namespace runcut::config {

/// Those of the options. Throws InputError on one that another option, or a timetable given as the
/// input, would override.
[[nodiscard]] const std::vector<Setting>& settings_in_force(const LoadOptions& options,
                                                            bool input_is_timetable);

/// Only `format` and `assume`. Throws InputError.
void apply_top_settings(const std::vector<Setting>& settings, Document& own);

/// Each goes to the file's table, else to the preset's in `assumed`, else to a new one. Records
/// them in `rules`. Throws InputError.
void apply_settings(const std::vector<Setting>& settings, Document& own, Document& assumed,
                    Rules& rules);

/// Limits contradict each other at a line of the file, though it may be a setting that made them.
[[nodiscard]] InputError with_settings_named(const InputError& error,
                                             const std::vector<Setting>& settings);

}  // namespace runcut::config
