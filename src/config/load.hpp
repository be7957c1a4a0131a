#pragma once

#include <filesystem>
#include <string>

#include "config/rules/rules.hpp"
#include "runcut/load.hpp"

namespace runcut::config {

struct Loaded {
  Problem problem;
  Rules rules;  ///< With the routes that the options ask for.
};

/// runcut::load, for rules whose missing duty types come from `preset`.
[[nodiscard]] Loaded load_with_preset(const std::filesystem::path& input,
                                      const LoadOptions& options, const std::string& preset);

}  // namespace runcut::config
