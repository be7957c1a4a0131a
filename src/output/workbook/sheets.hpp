// What schedule.xlsx holds, apart from how such a file is written.
#pragma once

#include <string>
#include <variant>
#include <vector>

#include "output/plan/plan.hpp"

namespace runcut::output {

struct ClockTime {
  Minutes minutes = 0;
};

struct Duration {
  double minutes = 0;
};

/// Text that runs on over the empty cells beside it, and so does not widen its column.
struct Sentence {
  std::string text;
};

using Cell = std::variant<std::monostate, std::string, double, ClockTime, Duration, Sentence>;

enum class Look { plain, heading, illegal };

struct SheetRow {
  std::vector<Cell> cells;
  Look look = Look::plain;
};

struct Sheet {
  std::string name;
  std::vector<SheetRow> rows;  ///< The first is the header.
  bool filtered = true;
  /// Its texts have the format Text, so that what is typed over them stays as it is typed.
  bool edited = false;
};

[[nodiscard]] std::vector<Sheet> schedule_sheets(const Plan& plan);

}  // namespace runcut::output
