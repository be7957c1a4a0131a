// The stages of a run. Each leaves a schedule that is written if a later one comes to nothing.
#pragma once

#include "runcut/solve.hpp"
#include "search/job.hpp"

namespace runcut {

/// A network with more connections takes too long to build with no schedule in hand.
inline constexpr std::size_t connections_without_sketch = 6'000'000;

/// The problem and the options are valid. Throws InputError if the problem is too large, and
/// std::bad_alloc if memory runs out before there is any schedule.
[[nodiscard]] Result solve_in_stages(const Problem& problem, const SolveOptions& options,
                                     Job::Clock::time_point started,
                                     std::size_t without_sketch = connections_without_sketch);

}  // namespace runcut
