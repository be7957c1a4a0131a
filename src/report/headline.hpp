#pragma once

#include <optional>
#include <string>
#include <vector>

#include "report/plan.hpp"

namespace runcut::report {

struct Figure {
  std::string label;
  std::optional<double> value;
  int decimals = 0;
  std::string note;
};

/// The figures that open the report and the workbook.
[[nodiscard]] std::vector<Figure> headline_figures(const Plan& plan);

}  // namespace runcut::report
