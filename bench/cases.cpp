// Solves each case of a folder and prints a table of results, times and memory.
#include <fmt/format.h>

#include <algorithm>
#include <iostream>

#include "app/cli/figures.hpp"
#include "app/cli/method_options.hpp"
#include "app/cli/options.hpp"
#include "app/cli/parser.hpp"
#include "harness/case_folder.hpp"
#include "harness/seeds.hpp"
#include "harness/table.hpp"
#include "runcut/error.hpp"

namespace runcut::bench {
namespace {

struct Arguments {
  std::filesystem::path folder;
  std::filesystem::path out;
  std::vector<std::string> filter;
  std::uint64_t seeds = 1;
  bool history = false;
  app::MethodArguments method{.options = {.gap = 0, .polish = 0}};
};

std::vector<Case> chosen_cases(const Arguments& arguments) {
  std::vector<Case> cases = find_cases(arguments.folder);
  std::erase_if(cases, [&filter = arguments.filter](const Case& each) {
    return !filter.empty() && std::none_of(filter.begin(), filter.end(), [&](const auto& part) {
      return each.name.find(part) != std::string::npos;
    });
  });
  if (cases.empty()) {
    throw InputError(arguments.folder, 0, "There is no case to run.",
                     "Name a folder that holds rules files, and check --filter.");
  }
  return cases;
}

std::vector<Measurement> run_seeds(const Case& each, const Arguments& arguments) {
  SolveOptions options = arguments.method.resolved();
  std::vector<Measurement> runs;
  for (options.seed = 1; options.seed <= arguments.seeds; ++options.seed) {
    const auto out = (arguments.out / each.name).replace_extension() / fmt::to_string(options.seed);
    runs.push_back(
        measure(arguments.folder / each.name, options, arguments.out.empty() ? "" : out));
  }
  return runs;
}

std::string first_column(const std::vector<Case>& cases) {
  std::size_t width = 0;
  for (const Case& each : cases) {
    width = std::max(width, each.name.size());
  }
  return fmt::format("{:<{}}", "Case", width);
}

void print_history(const std::vector<Case>& cases, const std::vector<Measurement>& rows) {
  double longest = 0;
  for (const Measurement& row : rows) {
    longest = std::max(longest, row.seconds);
  }
  Cells times;
  for (std::size_t index = 0; index < checkpoints.size(); ++index) {
    if (index == 0 || checkpoints[index - 1] + 0.5 < longest) {
      times.push_back(fmt::format("{:>4} s", checkpoints[index]));
    }
  }
  std::cout << "\nThe gap against time, or the objective where there is no bound yet:\n\n";
  const Table table({{first_column(cases)}, times});
  for (std::size_t index = 0; index < cases.size(); ++index) {
    Cells gaps;
    for (const Standing& standing : rows[index].history) {
      gaps.push_back(standing.bound > 0 ? app::gap_text(standing.best, standing.bound)
                                        : app::objective_text(standing.best));
    }
    table.row({{cases[index].name}, gaps});
  }
}

app::Exit run_cases(const Arguments& arguments) {
  const std::vector<Case> cases = chosen_cases(arguments);
  const bool bound_only = arguments.method.options.bound_only;
  const Table table({{first_column(cases), "Trips", "Known"},
                     standing_heading(),
                     {"  Status"},
                     effort_heading(),
                     bound_only ? Cells{"Relaxation"} : Cells{"Buses", "Paid h", "Work s.d."}});
  std::vector<Measurement> rows;
  bool sound = true;
  for (const Case& each : cases) {
    const std::vector<Measurement> runs = run_seeds(each, arguments);
    std::string status = statuses(runs);
    for (const Measurement& run : runs) {
      const bool wrong = contradicts(each.known, run.standing);
      status += wrong ? ", contradicts known.csv" : "";
      sound = sound && run.status && !wrong;
    }
    const Measurement& row = rows.emplace_back(typical(runs));
    table.row({{each.name, fmt::to_string(row.trips), app::objective_text(each.known.best)},
               standing_cells(row.standing),
               {status},
               effort_cells(row),
               bound_only ? Cells{app::objective_text(row.relaxation)}
                          : Cells{fmt::to_string(row.buses), fmt::format("{:.1f}", row.paid_hours),
                                  fmt::format("{:.1f}", row.work_deviation)}});
  }
  std::cout << fmt::format("\nA star marks a run stopped at the cap of {:g} s.\n",
                           arguments.method.options.time_limit);
  if (arguments.seeds > 1) {
    std::cout << fmt::format(
        "Objective, bound and memory are the worst of {} seeds; the rest is the median run's.\n",
        arguments.seeds);
  }
  if (arguments.history) {
    print_history(cases, rows);
  }
  return sound ? app::Exit::success : app::Exit::rule_broken;
}

}  // namespace
}  // namespace runcut::bench

int main(int argc, char** argv) {
  using namespace runcut::app;
  runcut::bench::Arguments arguments;
  runcut::SolveOptions& options = arguments.method.options;
  const Command program{
      "cases", "Solve a folder of cases. Exits 1 if a run fails or contradicts known.csv.",
      joined({
          {path_option("FOLDER", "", "Rules files at any depth, and optionally a known.csv.",
                       arguments.folder),
           list_option("--filter", "A,B", "Only cases whose path holds one of these.",
                       arguments.filter),
           whole_option("--seeds", "Run seeds 1 to N. Default: 1.", arguments.seeds, 1, 1000),
           seconds_option("--time-limit", "The cap on each run. Default: 60.", options.time_limit),
           seconds_option("--polish", "Time for the polish. Default: 0.", options.polish),
           flag_option("--history", "Also print the gap against time.", arguments.history),
           path_option("--out", "DIR", "Keep each schedule, in DIR/CASE/SEED.", arguments.out)},
          method_options(arguments.method),
      }),
      [&arguments] { return runcut::bench::run_cases(arguments); }};
  return run(program, argc, argv);
}
