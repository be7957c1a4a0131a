// The stages of a run. Each leaves a schedule that is written if a later one comes to nothing.
#pragma once

#include "runcut/solve.hpp"
#include "solve/stage.hpp"

namespace runcut {

struct RunPlan {
  Job::Clock::time_point started = Job::Clock::now();
  Extent extent = Extent::whole;
  /// A network with more connections takes too long to build with no schedule in hand.
  std::size_t without_sketch = 6'000'000;
};

/// The problem and the options are valid. Throws InputError if the problem is too large, and
/// std::bad_alloc if memory runs out before there is any schedule.
[[nodiscard]] Result solve_in_stages(const Problem& problem, const SolveOptions& options,
                                     const RunPlan& plan, Lessons& lessons);

}  // namespace runcut
