#include "solve/without_bounds.hpp"

#include <fmt/core.h>

namespace runcut {

Result without_bounds(const Problem& problem, const Connection& lacking, SolveOptions options,
                      const std::function<Result(const SolveOptions&)>& run) {
  if (options.on_progress) {
    options.on_progress = [report = options.on_progress](Progress now) {
      now.bound.reset();
      report(now);
    };
  }
  Result result = run(options);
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

}  // namespace runcut
