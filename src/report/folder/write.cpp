#include "runcut/write.hpp"

#include <fmt/core.h>
#include <tbb/task_group.h>

#include <algorithm>

#include "report/csv.hpp"
#include "report/folder/exports.hpp"
#include "report/page/html.hpp"
#include "report/summary/summary.hpp"
#include "report/tods/tods.hpp"
#include "report/wording.hpp"
#include "report/workbook/xlsx.hpp"
#include "runcut/error.hpp"
#include "text/output.hpp"
#include "text/words.hpp"

namespace runcut {
namespace {

namespace fs = std::filesystem;

/// All that a run can write, but for summary.json.
std::vector<std::string> output_names() {
  std::vector<std::string> names{"duties.csv", "blocks.csv", "report.html", "schedule.xlsx",
                                 "gtfs.zip"};
  for (const char* name : report::tods_names) {
    names.push_back(std::string("tods/") + name);
  }
  return names;
}

/// A schedule that was only checked may come from this very file, with its author's own columns,
/// order and encoding.
bool was_read_from(const Result& result, const fs::path& file) {
  std::error_code absent;
  if (result.lower_bound || !result.history.empty() || !fs::is_regular_file(file, absent)) {
    return false;
  }
  try {
    return read_schedule(file) == result.schedule;
  } catch (const InputError&) {
    return false;
  }
}

report::Exported write_schedule(const report::Plan& plan, const fs::path& folder,
                                const WriteOptions& options) {
  // First and alone: whatever happens to the others, the schedule is safe.
  if (!was_read_from(plan.result, folder / "duties.csv")) {
    text::write_file(folder / "duties.csv", report::duties_csv(plan));
  }
  std::vector<std::string> files{"duties.csv"};
  report::Exported exported;
  tbb::task_group tasks;
  const auto start = [&](Output output, const char* name, auto writer) {
    if (options.outputs.contains(output)) {
      files.emplace_back(name);
      tasks.run([writer, file = folder / name] { writer(file); });
    }
  };
  start(Output::blocks, "blocks.csv",
        [&](const fs::path& file) { text::write_file(file, report::blocks_csv(plan)); });
  start(Output::html, "report.html",
        [&](const fs::path& file) { text::write_file(file, report::report_html(plan)); });
  start(Output::xlsx, "schedule.xlsx",
        [&](const fs::path& file) { report::write_xlsx(report::schedule_sheets(plan), file); });
  tasks.run_and_wait([&] { exported = report::write_exports(plan, folder, options); });
  exported.files.insert(exported.files.begin(), files.begin(), files.end());
  return exported;
}

/// Moved and not deleted, since someone may have worked on them.
void set_aside_stale(const Problem& problem, const fs::path& folder, report::Exported& written) {
  std::vector<std::string> moved;
  std::error_code failure;
  for (const std::string& name : output_names()) {
    const fs::path file = folder / name;
    if (std::ranges::find(written.files, name) != written.files.end() ||
        !fs::is_regular_file(file, failure) || report::is_input_feed(problem, file)) {
      continue;
    }
    const fs::path aside = folder / "previous" / name;
    text::create_folder(aside.parent_path());
    if (fs::rename(file, aside, failure); failure) {
      throw InputError(file, 0, "cannot move this file of an earlier run: " + failure.message(),
                       "Remove it, or choose another folder.");
    }
    if (const std::string shown = name.starts_with("tods/") ? "tods/" : name;
        moved.empty() || moved.back() != shown) {
      moved.push_back(shown);
    }
  }
  if (!moved.empty()) {
    if (moved.back() == "tods/") {
      fs::remove(folder / "tods", failure);  // Only if it is empty now.
    }
    written.remarks.push_back(
        fmt::format("Moved to previous/, as not of this run: {}.", text::list(moved)));
  }
}

}  // namespace

void prepare_output(const fs::path& folder) {
  text::create_folder(folder);
  const text::PendingFile probe(folder / "summary.json");
  probe.write("\n");
  std::vector<std::string> names = output_names();
  names.emplace_back("summary.json");
  for (const std::string& name : names) {
    const fs::path file = folder / name;
    std::error_code absent;
    const bool blocked = fs::is_regular_file(file.parent_path(), absent);
    if (blocked || fs::is_directory(file, absent)) {
      throw InputError(blocked ? file.parent_path() : file, 0, "this is in the way of an output",
                       "Move it, or choose another folder.");
    }
  }
}

std::vector<std::string> write(const Problem& problem, const Result& result, const fs::path& folder,
                               const WriteOptions& options) {
  if (result.assessment.duties.size() != result.schedule.duties.size()) {
    throw InputError({}, 0, "the result's assessment is not that of its schedule",
                     "Set it to check(problem, schedule) before writing.");
  }
  prepare_output(folder);
  const report::Plan plan(problem, result);
  report::Exported written;
  if (result.status != Status::bound) {
    written = write_schedule(plan, folder, options);
  }
  // Taken before the next step, so that the summary does not depend on what the folder held.
  const std::string summary = report::summary_json(plan, written.files, written.remarks);
  set_aside_stale(problem, folder, written);
  text::write_file(folder / "summary.json", summary);
  std::ranges::transform(written.remarks, written.remarks.begin(), report::printable);
  return written.remarks;
}

}  // namespace runcut
