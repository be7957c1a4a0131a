// The schedule with a row for each activity, as the CSV files and the workbook both have it.
#pragma once

#include <string>
#include <variant>
#include <vector>

#include "output/plan/plan.hpp"

namespace runcut::output {

struct ActivityTable {
  /// A text, or a time of the day.
  using Value = std::variant<std::string, Minutes>;

  struct Line {
    std::vector<Value> values;
    bool breaks_rule = false;  ///< Its duty does.
  };

  std::vector<std::string> columns;
  std::vector<Line> lines;
};

/// By duty, with the rules that each breaks.
[[nodiscard]] ActivityTable duty_activities(const Plan& plan);
/// Those on a bus, by block.
[[nodiscard]] ActivityTable block_activities(const Plan& plan);

}  // namespace runcut::output
