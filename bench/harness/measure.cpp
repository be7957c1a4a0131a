#include "harness/measure.hpp"

#include <sys/resource.h>
#include <sys/wait.h>
#include <unistd.h>

#include <algorithm>
#include <cerrno>
#include <chrono>
#include <climits>
#include <cmath>
#include <cstdlib>
#include <iostream>
#include <system_error>
#include <type_traits>

#include "runcut/runcut.hpp"

namespace runcut::bench {
namespace {

// A pipe takes this much in one piece, whether or not anyone is reading yet.
static_assert(std::is_trivially_copyable_v<Measurement> && sizeof(Measurement) <= PIPE_BUF);

void record_schedule(const Assessment& assessment, Measurement& run) {
  run.buses = assessment.buses;
  run.paid_hours = assessment.paid_minutes / 60;
  double variance = 0;
  for (std::size_t index = 0; index < assessment.types.size(); ++index) {
    const TypeFigures& type = assessment.types[index];
    variance += static_cast<double>(type.duties) * type.work_deviation * type.work_deviation /
                static_cast<double>(std::max<std::size_t>(1, assessment.duties.size()));
    if (index < run.duties_by_type.size()) {
      run.duties_by_type[index] = type.duties;
    }
  }
  run.work_deviation = std::sqrt(variance);
}

void record_history(const std::vector<Progress>& history, Measurement& run) {
  for (const Progress& progress : history) {
    for (std::size_t index = 0; index < checkpoints.size(); ++index) {
      if (progress.seconds <= checkpoints[index]) {
        run.history[index] = {progress.best, progress.bound};
      }
    }
  }
}

Measurement run_here(const std::filesystem::path& rules, SolveOptions options,
                     const std::filesystem::path& out) {
  const auto start = std::chrono::steady_clock::now();
  const auto elapsed = [start] {
    return std::chrono::duration<double>(std::chrono::steady_clock::now() - start).count();
  };
  const double cap = options.time_limit;
  const Problem problem = load(rules);
  options.time_limit = std::max(0.0, cap - elapsed());
  const Result result = solve(problem, options);

  Measurement run;
  run.seconds = elapsed();
  run.status = result.status;
  // The solver stops a little early to hand its result back in time, and from three quarters of the
  // cap if it must still explain why it has no legal schedule.
  const bool gave_up = result.status == Status::illegal &&
                       !(result.diagnosis && result.diagnosis->proven_impossible);
  run.capped = result.status != Status::optimal && !result.relaxation &&
               run.seconds >= (gave_up ? 0.7 : 0.9) * cap;
  run.trips = problem.trips.size();
  if (result.status == Status::optimal || result.status == Status::feasible) {
    run.standing.best = result.assessment.objective;
  }
  run.standing.bound = result.lower_bound;
  run.relaxation = result.relaxation;
  run.statistics = result.statistics;
  record_schedule(result.assessment, run);
  record_history(result.history, run);
  if (!out.empty()) {
    prepare_output(out);
    write(problem, result, out, {.outputs = {}});
  }
  return run;
}

[[noreturn]] void run_as_child(int pipe, const std::filesystem::path& rules,
                               const SolveOptions& options, const std::filesystem::path& out) {
  // A method that overruns its limit this far must not hold up the other runs.
  alarm(static_cast<unsigned>(2 * options.time_limit + 60));
  try {
    const Measurement run = run_here(rules, options, out);
    std::_Exit(::write(pipe, &run, sizeof run) == sizeof run ? EXIT_SUCCESS : EXIT_FAILURE);
  } catch (const std::exception& error) {
    std::cerr << error.what() << '\n';
  }
  std::_Exit(EXIT_FAILURE);
}

}  // namespace

Measurement measure(const std::filesystem::path& rules, const SolveOptions& options,
                    const std::filesystem::path& out) {
  std::cout.flush();
  std::array<int, 2> ends{};
  const pid_t child = pipe(ends.data()) == 0 ? fork() : -1;
  if (child < 0) {
    throw std::system_error(errno, std::generic_category(), "cannot start a run");
  }
  if (child == 0) {
    run_as_child(ends[1], rules, options, out);
  }
  close(ends[1]);
  Measurement run;
  if (read(ends[0], &run, sizeof run) != sizeof run) {
    run = {};
  }
  close(ends[0]);
  rusage usage{};
  wait4(child, nullptr, 0, &usage);
  run.megabytes = static_cast<double>(usage.ru_maxrss) / 1024;
  return run;
}

std::string status_word(const Measurement& run) {
  constexpr std::array words{"optimal", "feasible", "illegal", "bound"};
  return run.status ? words.at(static_cast<std::size_t>(*run.status)) : "failed";
}

}  // namespace runcut::bench
