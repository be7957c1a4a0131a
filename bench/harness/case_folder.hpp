// A folder of cases: rules files at any depth, and optionally a known.csv.
#pragma once

#include <filesystem>
#include <optional>
#include <string>
#include <vector>

#include "harness/measure.hpp"

namespace runcut::bench {

struct Case {
  std::string name;  ///< The rules file's path inside the folder.
  Standing known;    ///< The best known objective and bound.
};

/// Those of known.csv (`case`, `lower_bound`, `best_known`) in its order, then the rest by name.
/// Throws InputError.
[[nodiscard]] std::vector<Case> find_cases(const std::filesystem::path& folder);

/// Whether a bound lies above an objective, one known and the other found, so that one is wrong.
[[nodiscard]] bool contradicts(const Standing& known, const Standing& found);

}  // namespace runcut::bench
