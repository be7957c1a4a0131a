// Reading feeds and rules files.
#pragma once

#include <chrono>
#include <filesystem>
#include <optional>
#include <string>
#include <vector>

#include "runcut/problem.hpp"

namespace runcut {

/// Each overrides the rules file.
struct LoadOptions {
  std::filesystem::path rules;  ///< The rules for an input that is a feed.
  std::optional<std::chrono::year_month_day> date;
  std::vector<std::string> routes;
};

/// Reads a rules file, or a GTFS zip or folder, and estimates what the rules leave out.
/// Throws InputError.
[[nodiscard]] Problem load(const std::filesystem::path& input, const LoadOptions& options = {});

}  // namespace runcut
