#include "runcut/solve.hpp"

#include <fmt/core.h>
#include <tbb/task_arena.h>

#include <algorithm>
#include <new>

#include "model/movement.hpp"
#include "model/problem_size.hpp"
#include "solve/first_blocks.hpp"
#include "solve/stages.hpp"
#include "solve/validate.hpp"

namespace runcut {
namespace {

Result solve_valid(const Problem& problem, const SolveOptions& options,
                   Job::Clock::time_point started) {
  const std::optional<Problem> buses =
      options.buses_only ? std::optional(without_drivers(problem)) : std::nullopt;
  return tbb::task_arena(std::min(threads_of(options), tbb::this_task_arena::max_concurrency()))
      .execute([&] { return solve_in_stages(buses ? *buses : problem, options, started); });
}

/// The network lacks a move that a legal schedule may make, so its bounds are not the problem's.
Result solve_without_bounds(const Problem& problem, SolveOptions options, const Connection& lacking,
                            Job::Clock::time_point started) {
  if (options.on_progress) {
    options.on_progress = [report = options.on_progress](Progress now) {
      now.bound.reset();
      report(now);
    };
  }
  Result result = solve_valid(problem, options, started);
  result.status = result.status == Status::optimal ? Status::feasible : result.status;
  result.lower_bound = result.relaxation = std::nullopt;
  for (Progress& step : result.history) {
    step.bound.reset();
  }
  if (result.fixed_timetable) {
    result.fixed_timetable->lower_bound.reset();
  }
  if (result.status == Status::bound) {
    result.diagnosis.reset();
  } else if (result.diagnosis) {
    result.diagnosis->proven_impossible = false;
  }
  result.notes.push_back(fmt::format(
      "Trips \"{}\" and \"{}\" take no time, at the same second, and one bus could run them in "
      "more than one order. Only one order was tried, so there is no bound. Give these trips their "
      "running times to get one.",
      problem.trips[lacking.first].id, problem.trips[lacking.second].id));
  return result;
}

}  // namespace

Result solve(const Problem& problem, const SolveOptions& options) {
  const Job::Clock::time_point started = Job::Clock::now();
  try {
    validate(problem, options);
    const std::optional<Connection> lacking = backward_connection(problem);
    return lacking ? solve_without_bounds(problem, options, *lacking, started)
                   : solve_valid(problem, options, started);
  } catch (const std::bad_alloc&) {
    refuse_for_memory(problem);
  }
}

}  // namespace runcut
