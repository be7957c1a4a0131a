#include <fmt/format.h>

#include <filesystem>
#include <limits>
#include <memory>
#include <optional>
#include <utility>

#include "app/cli/method_options.hpp"
#include "app/cli/options.hpp"
#include "app/commands.hpp"
#include "app/default_folder.hpp"
#include "app/deliver.hpp"
#include "app/edited_schedule.hpp"
#include "app/file_options.hpp"
#include "app/interrupt.hpp"
#include "app/progress.hpp"
#include "runcut/runcut.hpp"

namespace runcut::app {
namespace {

struct SolveArguments {
  std::filesystem::path input;
  std::filesystem::path out;
  LoadOptions loading;
  MethodArguments method;
  WriteOptions writing;
  bool quiet = false;
};

Result solve_in_view(const Problem& problem, SolveOptions options, bool quiet,
                     const Stopwatch& process) {
  std::optional<ProgressDisplay> display;
  if (!quiet) {
    display.emplace(process);
    options.on_progress = [&display](const Progress& progress) { display->update(progress); };
  }
  options.cancelled = interrupted;
  return solve(problem, options);
}

void refuse_duty_options(const SolveOptions& options) {
  const auto refuse_if = [](bool given, const char* option, const char* meaning, const char* hint) {
    if (given) {
      throw InputError({}, 0,
                       fmt::format("{} {}, and --buses-only plans no duties.", option, meaning),
                       fmt::format("Leave out one of the two.{}", hint));
    }
  };
  refuse_if(!options.keep.empty(), "--keep", "holds duties as they are",
            " To hold the timetable's own blocks, use --keep-blocks.");
  refuse_if(options.method == Method::sequential, "--method sequential",
            "cuts the blocks into duties", "");
  refuse_if(options.pricing == Pricing::labels, "--pricing labels", "is a way to find duties", "");
}

Exit run_solve(const SolveArguments& arguments, const Stopwatch& process) {
  SolveOptions options = arguments.method.resolved();
  options.buses_only = arguments.loading.buses_only;
  if (options.buses_only) {
    refuse_duty_options(options);
  }
  if (!options.keep.empty() && arguments.loading.schedule.empty()) {
    throw InputError({}, 0, "--keep names duties, but there is no schedule to take them from.",
                     "Add --start with the duties.csv that holds them.");
  }
  catch_interrupts();
  Problem problem = load(arguments.input, arguments.loading);
  if (!arguments.loading.schedule.empty()) {
    options.start = read_edited_schedule(arguments.loading.schedule, problem);
  }
  if (options.start && options.start->buses_only() && !options.keep.empty()) {
    throw InputError(arguments.loading.schedule, 0,
                     "--keep names duties, but this file has only blocks",
                     "Give --start the duties.csv that holds them, or leave out --keep.");
  }
  if (options.start) {
    options.keep =
        duties_as_saved(options.keep, *options.start, arguments.loading.schedule, problem.source);
  }
  note_loaded();
  std::optional<DefaultFolder> claimed;
  const std::filesystem::path folder =
      arguments.out.empty() ? claimed.emplace().path() : arguments.out;
  prepare_output(folder);

  options.time_limit = seconds_to_solve(options.time_limit, process.seconds(), problem.trips.size(),
                                        arguments.writing);
  Result result = solve_in_view(problem, options, arguments.quiet, process);
  if (interrupted()) {
    result.notes.emplace_back("The run was interrupted; this is the best that it had found.");
  }
  return deliver(problem, result, folder, arguments.writing);
}

}  // namespace

Command solve_command(const Stopwatch& process) {
  const auto arguments = std::make_shared<SolveArguments>();
  SolveOptions& options = arguments->method.options;
  return {
      "solve", "Build a day's bus blocks and driver duties.",
      joined({
          {input_operand(arguments->input), rules_option(arguments->loading),
           assume_option(arguments->loading), set_option(arguments->loading)},
          timetable_options(arguments->loading),
          {flag_option(
               "--buses-only",
               "Plan blocks with no duties, to size a fleet. The rules on drivers are not read.",
               arguments->loading.buses_only),
           path_option("--out", "DIR",
                       "The folder to write. Default: runcut-out, or runcut-out-2 and so on if "
                       "that exists.",
                       arguments->out),
           outputs_option(arguments->writing), csv_bom_option(arguments->writing),
           seconds_option("--time-limit",
                          fmt::format("Wall time for the whole run, loading and writing included. "
                                      "Default: {}.",
                                      options.time_limit),
                          options.time_limit),
           seconds_option("--polish",
                          "Time to look for fewer buses, less paid time and more even duties at "
                          "the same objective; 0 skips it. Default: a fixed amount of work.",
                          options.polish),
           path_option("--start", "FILE",
                       "A duties.csv or schedule.xlsx to begin from, or a blocks.csv with no "
                       "duties. If it is "
                       "legal, the result is no worse.",
                       arguments->loading.schedule),
           list_option("--keep", "A,B", "Duties of --start to hold as they are.", options.keep),
           flag_option("--quiet", "Show no progress.", arguments->quiet),
           whole_option("--seed", fmt::format("The random seed. Default: {}.", options.seed),
                        options.seed, 0, std::numeric_limits<std::uint64_t>::max())},
          method_options(arguments->method),
      }),
      [arguments, process] { return run_solve(*arguments, process); }};
}

}  // namespace runcut::app
