#pragma once

#include <fmt/core.h>
#include <gmock/gmock.h>

#include "check/small_day.hpp"
#include "runcut/check.hpp"

namespace runcut::testing {

struct CheckedDay : ::testing::Test, SmallDay {
  using Faults = std::vector<std::string>;

  [[nodiscard]] Assessment assess() const { return check(problem, schedule); }

  /// Each violation as "duty rule limit value", without the parts that it lacks.
  [[nodiscard]] Faults faults() const { return brief(assess().violations); }

  static Faults brief(const std::vector<Violation>& violations) {
    Faults found;
    for (const Violation& each : violations) {
      found.push_back(
          (each.duty.empty() ? "" : each.duty + " ") + each.rule +
          (each.limit && each.value ? fmt::format(" {:g} {:g}", *each.limit, *each.value) : ""));
    }
    return found;
  }
};

}  // namespace runcut::testing
