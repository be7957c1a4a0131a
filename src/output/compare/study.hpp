// Many runs, each measured against one of them.
#pragma once

#include <filesystem>
#include <string>
#include <vector>

#include "output/compare/difference.hpp"
#include "output/compare/run.hpp"

namespace runcut::output::scenarios {

struct Row {
  Run run;
  Difference difference;
  Values varied;     ///< Its settings that not all runs share.
  std::string name;  ///< Its folder, without the parent that all share.

  [[nodiscard]] std::vector<std::string> varied_keys() const;
};

struct Study {
  /// An empty `base` is chosen as CompareOptions says. Throws InputError.
  Study(const std::vector<std::filesystem::path>& folders, const std::filesystem::path& base);

  /// The base, the others by their keys and values, and last those that were not read.
  std::vector<Row> rows;
  Values shared;                  ///< The settings of every run.
  std::vector<std::string> keys;  ///< That any run sets.

  [[nodiscard]] const Run& base() const { return rows.front().run; }
  /// What a reader must know before taking a difference for a saving, a sentence each.
  [[nodiscard]] std::vector<std::string> cautions() const;
};

/// A count and its difference from the base's: "31 (+2)", or "-" if there is none.
[[nodiscard]] std::string count_beside_base(const Study& study, const Row& row,
                                            std::optional<double> Run::*count);

}  // namespace runcut::output::scenarios
