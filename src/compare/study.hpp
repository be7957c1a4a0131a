// Many runs, each measured against one of them.
#pragma once

#include <filesystem>
#include <set>
#include <string>
#include <vector>

#include "compare/difference.hpp"
#include "compare/run.hpp"
#include "output/wording/phrases.hpp"

namespace runcut::comparison {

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
  Values shared;               ///< The settings of every run.
  std::set<std::string> keys;  ///< That any run sets.

  [[nodiscard]] const Run& base() const { return rows.front().run; }
  /// "Every run has cost.bus=300.", or nothing. Like the cautions, it is printable.
  [[nodiscard]] std::string shared_sentence() const;
  /// What a reader must know before taking a difference for a saving, a sentence each.
  [[nodiscard]] std::vector<std::string> cautions() const;
};

/// A figure and its difference from the base's: "31 (+2)", or "-" if there is none.
[[nodiscard]] std::string beside_base(std::optional<double> own, std::optional<double> base,
                                      std::string (*format)(double) = output::format_number);

}  // namespace runcut::comparison
