#include <fmt/core.h>

#include <algorithm>

#include "compare/columns.hpp"
#include "compare/page.hpp"
#include "compare/rows.hpp"
#include "output/folder/staged_run.hpp"
#include "output/wording/names.hpp"
#include "runcut/error.hpp"
#include "runcut/write.hpp"

namespace runcut {
namespace {

/// More than these do not fit a terminal.
constexpr std::size_t most_columns = 8;

/// `--html runs/*` would take the first folder for the page, and `--csv a/duties.csv` cost a
/// schedule.
void require_no_output_of_a_run(const std::filesystem::path& file) {
  std::error_code absent;
  if (is_directory(file, absent)) {
    throw InputError(file, 0, "this is a folder", "Name a file to write, such as compare.html.");
  }
  if (std::ranges::count(output::output_names(), file.filename().string()) > 0 &&
      exists(file.parent_path() / output::summary_name, absent)) {
    throw InputError(file, 0, "this name belongs to the run in that folder",
                     "Choose another, such as compare.html or compare.csv.");
  }
}

/// Returns the lines that tell of it.
std::string write_and_tell(const std::filesystem::path& file, const std::string& content) {
  output::StagedRun stage(file.has_parent_path() ? file.parent_path() : ".");
  stage.put(file.filename(), content);
  std::string told;
  if (const auto aside = stage.publish_alone(file.filename())) {
    told = output::printable(fmt::format("Moved to {}, as it is not as runcut wrote it: {}.",
                                         aside->lexically_normal().string(), file.string())) +
           '\n';
  }
  return told + "Written to " + output::printable(file.string()) + '\n';
}

CompareLayout chosen_layout(std::size_t folders, const CompareOptions& options) {
  const bool plain = options.base.empty() && options.csv.empty() && options.html.empty();
  return options.layout.value_or(plain && folders <= most_columns ? CompareLayout::columns
                                                                  : CompareLayout::rows);
}

}  // namespace

std::string compare(const std::vector<std::filesystem::path>& folders,
                    const CompareOptions& options, std::vector<std::filesystem::path>* unread) {
  require_no_output_of_a_run(options.csv);
  require_no_output_of_a_run(options.html);
  if (!options.csv.empty() && options.csv.lexically_normal() == options.html.lexically_normal()) {
    throw InputError(options.csv, 0, "this is named for both the table and the page",
                     "Give each a file of its own.");
  }
  const comparison::Study study(folders, options.base);
  for (const comparison::Row& row : study.rows) {
    if (row.run.is_read()) {
      continue;
    }
    if (unread == nullptr) {
      throw InputError(row.run.folder, 0,
                       fmt::format("there is no finished run here ({})", row.run.fault),
                       "Name a folder that `runcut solve --out` or `runcut check --out` wrote.");
    }
    unread->push_back(row.run.folder);
  }
  std::string text = chosen_layout(folders.size(), options) == CompareLayout::columns
                         ? comparison::columns_text(study)
                         : comparison::rows_text(study);
  for (const std::string& caution : study.cautions()) {
    text += caution + '\n';
  }
  if (!options.csv.empty()) {
    text += write_and_tell(options.csv,
                           (options.csv_bom ? "\xEF\xBB\xBF" : "") + comparison::rows_csv(study));
  }
  if (!options.html.empty()) {
    text += write_and_tell(options.html, comparison::study_html(study, options.html));
  }
  return text;
}

}  // namespace runcut
