// One solve of one timetable, from its first schedule to the checker's verdict.
#pragma once

#include "runcut/solve.hpp"
#include "search/job.hpp"
#include "solve/lesson.hpp"

namespace runcut {

enum class Extent {
  whole,
  part,  ///< What the kept duties leave is searched first, as a network of its own.
};

/// Where trips may move, a solve of the fixed timetable comes first. Before either, a very large
/// problem gets a sketch.
struct Stage {
  Job::Clock::time_point started;
  Overtime overtime;
  Extent extent = Extent::whole;
  Lesson* lesson = nullptr;  ///< Of this very problem. The stage uses it, and adds to it.
  bool diagnoses = true;
  const Result* fixed = nullptr;  ///< What the solve of the fixed timetable has found.
  /// An earlier stage has a schedule, so this one throws Stopped if it is too late for its first.
  bool dispensable = false;
  std::optional<std::size_t> most_connections;  ///< Of a sketch, after each copy.
};

struct StageResult {
  Result result;
  bool out_of_memory = false;  ///< That ended the search.
};

[[nodiscard]] FixedTimetable figures_of_fixed_timetable(const Result& fixed);

/// The problem and the options are valid. Throws std::bad_alloc if it has no schedule by then.
[[nodiscard]] StageResult solve_stage(const Problem& problem, const SolveOptions& options,
                                      const Stage& stage);

}  // namespace runcut
