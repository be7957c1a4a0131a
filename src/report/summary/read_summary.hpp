// Reading summary.json back, as any release wrote it.
#pragma once

#include <filesystem>
#include <vector>

#include "report/json.hpp"
#include "runcut/problem.hpp"

namespace runcut::report {

/// Throws InputError.
[[nodiscard]] Json read_summary(const std::filesystem::path& folder);

/// Null if it is absent.
[[nodiscard]] Json member(const Json& object, const char* key);

[[nodiscard]] std::vector<Setting> settings_in(const Json& summary);

}  // namespace runcut::report
