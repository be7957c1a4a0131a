#pragma once

#include <filesystem>
#include <string>

#include "config/assemble.hpp"
#include "runcut/load.hpp"

namespace runcut::config {

/// What becomes of a table of trips that is given with no deadheads.
enum class MissingDeadheads { refused, to_fill_in };

/// runcut::load, with any `preset` to fill in ahead of what is assumed. The rules come back with
/// the routes that the options ask for.
[[nodiscard]] Loaded load_with_preset(const std::filesystem::path& input,
                                      const LoadOptions& options, const std::string& preset,
                                      MissingDeadheads missing);

}  // namespace runcut::config
