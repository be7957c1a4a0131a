#include "runcut/write.hpp"

#include <fmt/core.h>
#include <tbb/task_group.h>

#include <algorithm>
#include <deque>
#include <tuple>

#include "output/figures/verdict.hpp"
#include "output/folder/exports.hpp"
#include "output/folder/write_run.hpp"
#include "output/summary/summary.hpp"
#include "output/tables/csv.hpp"
#include "output/web/report/report.hpp"
#include "output/workbook/xlsx.hpp"
#include "runcut/error.hpp"

namespace runcut::output {
namespace {

namespace fs = std::filesystem;

/// A schedule that was only checked may come from this very file, with its author's own columns,
/// order and encoding, and with what a spreadsheet did to its ids and times.
bool was_read_from(const Plan& plan, const fs::path& file) {
  std::error_code absent;
  if (was_solved(plan.result) || !fs::is_regular_file(file, absent)) {
    return false;
  }
  const auto gives_the_schedule = [&](const Problem* problem) {
    try {
      return read_schedule(file, problem) == plan.result.schedule;
    } catch (const InputError&) {
      return false;
    }
  };
  return gives_the_schedule(nullptr) || gives_the_schedule(&plan.timetabled);
}

std::string schedule_name(const Plan& plan) {
  return plan.has_duties() ? duties_name : blocks_name;
}

std::string marked(const std::string& csv, const WriteOptions& options) {
  return options.csv_bom ? "\xEF\xBB\xBF" + csv : csv;
}

/// All but the schedule and the summary, side by side.
Drafted draft_extras(const Plan& plan, const StagedRun& run, const WriteOptions& options,
                     bool keeps_workbook) {
  std::deque<Drafted> parts;
  tbb::task_group tasks;
  const auto start = [&](Output output, const std::string& name, auto writer) {
    if (options.outputs.contains(output)) {
      tasks.run([&run, &part = parts.emplace_back(), name, writer] {
        part = attempt(run, name, [&] {
          Drafted done{{name}};
          writer(name, done);
          return done;
        });
      });
    }
  };
  if (plan.has_duties()) {
    start(Output::blocks, blocks_name, [&](const std::string& name, Drafted&) {
      run.put(name, marked(blocks_csv(plan), options));
    });
  }
  start(Output::html, "report.html",
        [&](const std::string& name, Drafted&) { run.put(name, report_html(plan)); });
  start(Output::xlsx, workbook_name, [&](const std::string& name, Drafted& done) {
    if (keeps_workbook) {
      done.tell(
          {fmt::format("{} stays as you saved it, so its other sheets are not redrawn. For those, "
                       "write to another folder.",
                       name)});
      return;
    }
    write_xlsx(schedule_sheets(plan), run.draft(name), run.file(name));
    run.flush(name);
  });
  Drafted& exports = parts.emplace_back();
  tasks.run_and_wait([&] { exports = draft_exports(plan, run, options); });
  Drafted all;
  for (const Drafted& part : parts) {
    all.add(part);
  }
  return all;
}

Drafted draft_schedule(const Plan& plan, StagedRun& run, const WriteOptions& options) {
  const std::string name = schedule_name(plan);
  const bool keeps_schedule = was_read_from(plan, run.file(name));
  if (!keeps_schedule) {
    run.put(name, marked(plan.has_duties() ? duties_csv(plan) : blocks_csv(plan), options));
    run.publish_schedule_if_first();
  }
  // Holds the summary's room on the disk, notes included, against the outputs that matter less.
  constexpr std::size_t room_for_notes = 8192;
  std::ignore = attempt(run, summary_name, [&] {
    run.put(summary_name, std::string(summary_json(plan, {}, {}).size() + room_for_notes, ' '));
    return Drafted{};
  });
  Drafted drafted{{name}};
  if (is_from_headways(plan.problem)) {
    drafted.add(attempt(run, trips_name, [&] {
      run.put(trips_name, marked(trips_csv(plan), options));
      return Drafted{{trips_name}};
    }));
  }
  // With no record, a workbook that only repeats the table beside it is more likely runcut's own.
  const bool keeps_workbook = run.record().is_changed(workbook_name) &&
                              !(run.record().empty() && keeps_schedule) &&
                              was_read_from(plan, run.file(workbook_name));
  drafted.add(draft_extras(plan, run, options, keeps_workbook));
  drafted.add(attempt(run, summary_name, [&] {
    run.put(summary_name, summary_json(plan, drafted.files, drafted.remarks));
    return Drafted{{summary_name}};
  }));
  return drafted;
}

/// What must stay where it is. A plain table of trips may be the one that an earlier run wrote
/// here.
fs::path input_of(const Problem& problem, const fs::path& folder) {
  return problem.source.feed.empty() && !is_from_headways(problem) ? folder / trips_name
                                                                   : problem.source.feed;
}

void require_clear(const fs::path& folder) {
  for (const std::string& name : output_names()) {
    const fs::path file = folder / name;
    std::error_code absent;
    const bool blocked = fs::exists(fs::symlink_status(file.parent_path(), absent)) &&
                         !fs::is_directory(file.parent_path(), absent);
    if (blocked || fs::is_directory(file, absent)) {
      throw InputError(blocked ? file.parent_path() : file, 0, "this is in the way of an output",
                       "Move it, or choose another folder.");
    }
  }
}

}  // namespace

WrittenRun write_run(const Problem& problem, const Result& result, const fs::path& folder,
                     const WriteOptions& options) {
  if (result.assessment.duties.size() != result.schedule.duties.size()) {
    throw InputError({}, 0, "the result's assessment is not that of its schedule",
                     "Set it to check(problem, schedule) before writing.");
  }
  const Plan plan(problem, result);
  StagedRun run(folder, input_of(problem, folder), schedule_name(plan));
  require_clear(folder);
  Drafted drafted{{summary_name}};
  if (result.status == Status::bound) {
    run.put(summary_name, summary_json(plan, {}, {}));
  } else {
    drafted = draft_schedule(plan, run, options);
  }
  drafted.tell(run.publish(drafted.files));
  std::ranges::transform(drafted.remarks, drafted.remarks.begin(), printable);
  return {drafted.remarks, drafted.fault};
}

}  // namespace runcut::output

namespace runcut {

void prepare_output(const std::filesystem::path& folder) {
  const output::StagedRun probe(folder);
  probe.put(output::summary_name, "\n");
  output::require_clear(folder);
}

std::vector<std::string> write(const Problem& problem, const Result& result,
                               const std::filesystem::path& folder, const WriteOptions& options) {
  output::WrittenRun written = output::write_run(problem, result, folder, options);
  if (written.fault) {
    std::rethrow_exception(written.fault);
  }
  return std::move(written.remarks);
}

}  // namespace runcut
