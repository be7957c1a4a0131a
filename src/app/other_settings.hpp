#pragma once

#include <filesystem>

#include "runcut/problem.hpp"
#include "runcut/solve.hpp"

namespace runcut::app {

/// If the summary.json beside the schedule has other settings than `source`, says so on stderr and
/// in the result's notes. It is no error: one may ask whether a schedule meets other rules.
void warn_of_other_settings(const std::filesystem::path& schedule, const Source& source,
                            Result& result);

}  // namespace runcut::app
