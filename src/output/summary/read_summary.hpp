// Reading summary.json back, as any release wrote it.
#pragma once

#include <filesystem>
#include <vector>

#include "output/summary/json.hpp"
#include "runcut/problem.hpp"

namespace runcut::output {

/// That of the summaries that are written.
inline constexpr int summary_format = 2;

/// Of any format up to that. Throws InputError.
[[nodiscard]] Json read_summary(const std::filesystem::path& folder);

/// Null if it is absent.
[[nodiscard]] Json member(const Json& object, const char* key);

[[nodiscard]] std::vector<Setting> settings_in(const Json& summary);

}  // namespace runcut::output
