#pragma once

#include <filesystem>
#include <string>
#include <vector>

#include "runcut/load.hpp"

namespace runcut::loader {

struct Initialized {
  Problem problem;
  std::vector<std::string> tables;  ///< The names of those beside rules.toml.
  bool to_fill_in = false;          ///< The deadheads have no minutes yet.
};

/// runcut::init, with what it wrote.
[[nodiscard]] Initialized write_starting_files(const std::filesystem::path& timetable,
                                               const std::filesystem::path& folder,
                                               const InitOptions& options);

}  // namespace runcut::loader
