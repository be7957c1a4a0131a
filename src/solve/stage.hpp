// One solve of one timetable, from its first schedule to the checker's verdict.
#pragma once

#include "runcut/solve.hpp"
#include "search/job.hpp"

namespace runcut {

/// Where trips may move, a solve of the fixed timetable comes first.
struct Stage {
  Job::Clock::time_point started;
  bool diagnoses = true;
  const Result* fixed = nullptr;  ///< What that solve has found.
};

/// The problem and the options are valid.
[[nodiscard]] Result solve_stage(const Problem& problem, const SolveOptions& options,
                                 const Stage& stage);

}  // namespace runcut
