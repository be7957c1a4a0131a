#include "runcut/solve.hpp"

#include <fmt/core.h>
#include <tbb/task_arena.h>

#include <algorithm>

#include "model/movement.hpp"
#include "model/shifts.hpp"
#include "network/build/from_problem.hpp"
#include "runcut/error.hpp"
#include "solve/stage.hpp"
#include "solve/validate.hpp"

namespace runcut {
namespace {

constexpr double time_share_of_fixed_timetable = 0.2;

/// The same options for a part of the time. Its bounds are not the problem's, so none is reported.
std::optional<Result> solve_fixed_timetable(const Problem& problem, SolveOptions options,
                                            Job::Clock::time_point started) {
  options.time_limit *= time_share_of_fixed_timetable;
  options.polish = 0;
  if (options.on_progress) {
    options.on_progress = [report = options.on_progress](const Progress& now) {
      report({"without shifts", now.seconds, now.best});
    };
  }
  try {
    return solve_stage(with_fixed_timetable(problem), options, {started, false});
  } catch (const InputError&) {
    // It has no blocks, or a kept duty moves a trip. Any other fault comes up again.
    return std::nullopt;
  }
}

Result solve_in_stages(const Problem& problem, const SolveOptions& options,
                       Job::Clock::time_point started) {
  const std::optional<Result> fixed = allows_shifts(problem) && !options.bound_only
                                          ? solve_fixed_timetable(problem, options, started)
                                          : std::nullopt;
  Result result =
      solve_stage(problem, options, {.started = started, .fixed = fixed ? &*fixed : nullptr});
  if (fixed) {
    Statistics& work = result.statistics;
    work.pricing_seconds += fixed->statistics.pricing_seconds;
    work.master_seconds += fixed->statistics.master_seconds;
    work.rounds += fixed->statistics.rounds;
    work.columns += fixed->statistics.columns;
    work.nodes += fixed->statistics.nodes;
  }
  return result;
}

Result solve_valid(const Problem& problem, const SolveOptions& options) {
  const Job::Clock::time_point started = Job::Clock::now();
  const std::optional<Problem> buses =
      options.buses_only ? std::optional(without_drivers(problem)) : std::nullopt;
  return tbb::task_arena(std::min(threads_of(options), tbb::this_task_arena::max_concurrency()))
      .execute([&] { return solve_in_stages(buses ? *buses : problem, options, started); });
}

/// The network lacks a move that a legal schedule may make, so its bounds are not the problem's.
Result solve_without_bounds(const Problem& problem, SolveOptions options,
                            const Connection& lacking) {
  if (options.on_progress) {
    options.on_progress = [report = options.on_progress](Progress now) {
      now.bound.reset();
      report(now);
    };
  }
  Result result = solve_valid(problem, options);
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
  validate(problem, options);
  const std::optional<Connection> lacking = backward_connection(problem);
  return lacking ? solve_without_bounds(problem, options, *lacking) : solve_valid(problem, options);
}

}  // namespace runcut
