#include <filesystem>
#include <memory>

#include "app/cli/options.hpp"
#include "app/commands.hpp"
#include "app/deliver.hpp"
#include "app/edited_schedule.hpp"
#include "app/file_options.hpp"
#include "app/other_settings.hpp"
#include "runcut/runcut.hpp"
#include "text/table_file.hpp"

namespace runcut::app {
namespace {

struct CheckArguments {
  std::filesystem::path input;
  std::filesystem::path duties;
  std::filesystem::path out;
  LoadOptions loading;
  WriteOptions writing;
};

/// Whether the file holds blocks with no duties, if that can be told without using it up.
bool holds_only_blocks(const std::filesystem::path& schedule) {
  std::error_code unreadable;
  try {
    return is_regular_file(text::TableAddress(schedule).file, unreadable) &&
           read_schedule(schedule).buses_only();
  } catch (const InputError&) {
    return false;  // It is read again with the problem, which has the better message.
  }
}

Exit run_check(const CheckArguments& arguments, const Stopwatch& process) {
  LoadOptions loading = arguments.loading;
  loading.buses_only = holds_only_blocks(arguments.duties);
  loading.schedule = arguments.duties;
  Problem problem = load(arguments.input, loading);
  Result result;
  result.schedule = read_edited_schedule(arguments.duties, problem);
  result.assessment = check(problem, result.schedule);
  result.status = result.assessment.legal() ? Status::feasible : Status::illegal;
  warn_of_other_settings(arguments.duties, problem.source, result);
  result.statistics.seconds = process.seconds();
  if (!arguments.out.empty()) {
    prepare_output(arguments.out);
  }
  return deliver(problem, result, arguments.out, arguments.writing);
}

}  // namespace

Command check_command(const Stopwatch& process) {
  const auto arguments = std::make_shared<CheckArguments>();
  return {"check", "Name every rule that a schedule breaks.",
          joined({
              {input_operand(arguments->input),
               path_option(
                   "DUTIES", "",
                   "The schedule: a duties.csv, a schedule.xlsx, or a blocks.csv with no duties.",
                   arguments->duties),
               rules_option(arguments->loading), assume_option(arguments->loading),
               set_option(arguments->loading)},
              timetable_options(arguments->loading),
              {path_option("--out", "DIR",
                           "Write the schedule's report and exports there. Default: write nothing.",
                           arguments->out),
               outputs_option(arguments->writing), csv_bom_option(arguments->writing)},
          }),
          [arguments, process] { return run_check(*arguments, process); }};
}

}  // namespace runcut::app
