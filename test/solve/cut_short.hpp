// Runs that are cut short at a chosen step, whatever the clock says.
#pragma once

#include <atomic>
#include <functional>
#include <memory>

#include "solve/stages.hpp"

namespace runcut::testing {

/// False so many times, on whichever threads it is asked, and then true.
inline std::function<bool()> after_looks(int looks) {
  return [left = std::make_shared<std::atomic<int>>(looks)] { return --*left < 0; };
}

/// As if its network were a very large one.
inline Result solve_with_sketch(const Problem& problem, const SolveOptions& options) {
  Lessons none;
  return solve_in_stages(problem, options, {.without_sketch = 0}, none);
}

}  // namespace runcut::testing
