// What the outputs say of --set.
#pragma once

#include <filesystem>
#include <optional>
#include <string>
#include <vector>

#include "runcut/problem.hpp"

namespace runcut::output {

/// With the options as a shell takes them. Empty if there are none.
[[nodiscard]] std::string settings_sentence(const std::vector<Setting>& settings);

/// A warning, if the folder has a summary with other settings than these.
[[nodiscard]] std::optional<std::string> other_settings(const std::filesystem::path& folder,
                                                        const std::vector<Setting>& settings);

}  // namespace runcut::output
