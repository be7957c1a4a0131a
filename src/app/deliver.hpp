#pragma once

#include <filesystem>

#include "app/cli/command.hpp"
#include "runcut/write.hpp"

namespace runcut::app {

/// Writes the result to `folder`, unless that is empty, prints its summary and gives the exit
/// status that it earns. A fault in writing is thrown once the summary is printed.
[[nodiscard]] Exit deliver(const Problem& problem, const Result& result,
                           const std::filesystem::path& folder, const WriteOptions& options);

}  // namespace runcut::app
