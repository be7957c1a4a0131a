#pragma once

#include <filesystem>
#include <optional>
#include <string>
#include <vector>

#include "runcut/load.hpp"

namespace runcut::config {

struct Loaded {
  Problem problem;
  std::vector<std::string> routes;  ///< As they were asked for; empty for the default.
  std::optional<bool> skip_non_revenue;
};

/// runcut::load, for rules whose missing duty types come from `preset`.
[[nodiscard]] Loaded load_with_preset(const std::filesystem::path& input,
                                      const LoadOptions& options, const std::string& preset);

}  // namespace runcut::config
