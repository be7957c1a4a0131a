#pragma once

#include <filesystem>
#include <string>

#include "config/assemble.hpp"
#include "runcut/load.hpp"

namespace runcut::config {

/// runcut::load, for rules whose missing duty types come from `preset`. The rules come back with
/// the routes that the options ask for.
[[nodiscard]] Loaded load_with_preset(const std::filesystem::path& input,
                                      const LoadOptions& options, const std::string& preset);

}  // namespace runcut::config
