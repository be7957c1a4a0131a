#include "runcut/session.hpp"

#include <fmt/core.h>
#include <tbb/task_arena.h>

#include <algorithm>
#include <mutex>
#include <new>
#include <utility>

#include "model/movement.hpp"
#include "model/problem_size.hpp"
#include "model/validation/validation.hpp"
#include "runcut/check.hpp"
#include "runcut/error.hpp"
#include "solve/first_blocks.hpp"
#include "solve/stages.hpp"
#include "solve/validate.hpp"
#include "solve/without_bounds.hpp"

namespace runcut {

class Session::State {
 public:
  explicit State(std::shared_ptr<const Problem> given)
      : problem(given->has_drivers() ? std::move(given)
                                     : std::make_shared<Problem>(without_drivers(*given))) {}

  Result solve(const SolveOptions& options, Extent extent) {
    const Job::Clock::time_point started = Job::Clock::now();
    const auto run = [&](const SolveOptions& chosen) {
      Lessons lessons = recall();
      Result result =
          tbb::task_arena(std::min(threads_of(chosen), tbb::this_task_arena::max_concurrency()))
              .execute([&] {
                return solve_in_stages(*problem, chosen, {started, extent}, lessons);
              });
      remember(std::move(lessons));
      return result;
    };
    try {
      validate_options(*problem, options);
      validation::require_valid(*problem);
      const std::optional<Connection> lacking = backward_connection(*problem);
      return lacking ? without_bounds(*problem, *lacking, options, run) : run(options);
    } catch (const std::bad_alloc&) {
      refuse_for_memory(*problem);
    }
  }

  const std::shared_ptr<const Problem> problem;

 private:
  Lessons recall() {
    const std::scoped_lock lock(mutex_);
    return lessons_;
  }

  void remember(Lessons lessons) {
    const std::scoped_lock lock(mutex_);
    lessons_.whole.add(std::move(lessons.whole));
    lessons_.fixed_timetable.add(std::move(lessons.fixed_timetable));
  }

  std::mutex mutex_;
  Lessons lessons_;
};

Session::Session(Problem problem) : Session(std::make_shared<const Problem>(std::move(problem))) {}

Session::Session(std::shared_ptr<const Problem> problem)
    : state_(std::make_shared<State>(std::move(problem))) {}

const Problem& Session::problem() const { return *state_->problem; }

Result Session::solve(const SolveOptions& options) {
  return options.buses_only && problem().has_drivers()
             ? Session(without_drivers(problem())).solve(options)
             : state_->solve(options, Extent::whole);
}

Result Session::solve_part(Schedule schedule, const std::vector<std::string>& duties,
                           SolveOptions options) {
  if (!problem().has_drivers() || options.buses_only || options.bound_only || options.start ||
      !options.keep.empty() || options.method != Method::integrated) {
    throw InputError({}, 0, "solve_part decides some duties again, with their buses' work.",
                     "Give it a problem with duty types, and leave out the options start, keep, "
                     "method, buses_only and bound_only; or use solve.");
  }
  for (const std::string& name : duties) {
    if (std::ranges::count(schedule.duties, name, &Duty::name) == 0) {
      throw InputError({}, 0, fmt::format("The schedule has no duty \"{}\" to solve again.", name),
                       "Use the names of its duties.");
    }
  }
  for (const Duty& duty : schedule.duties) {
    if (std::ranges::count(duties, duty.name) == 0) {
      options.keep.push_back(duty.name);
    }
  }
  options.start = std::move(schedule);
  options.polish = 0;
  return state_->solve(options, Extent::part);
}

Assessment Session::check(const Schedule& schedule) const {
  return runcut::check(problem(), schedule);
}

Result solve(const Problem& problem, const SolveOptions& options) {
  // The session ends before the caller's problem does, so it needs no copy of its own.
  return Session(std::shared_ptr<const Problem>(&problem, [](const Problem*) {})).solve(options);
}

}  // namespace runcut
