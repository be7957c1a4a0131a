#include <algorithm>

#include "report/compare/page.hpp"
#include "report/compare/rows.hpp"
#include "report/folder/staged_run.hpp"
#include "runcut/error.hpp"
#include "runcut/write.hpp"
#include "text/output.hpp"

namespace runcut {
namespace {

/// `--html runs/*` would take the first folder for the page, and `--csv a/duties.csv` cost a
/// schedule.
void require_no_output_of_a_run(const std::filesystem::path& file) {
  std::error_code absent;
  if (is_directory(file, absent)) {
    throw InputError(file, 0, "this is a folder", "Name a file to write, such as compare.html.");
  }
  if (std::ranges::count(report::output_names(), file.filename().string()) > 0 &&
      exists(file.parent_path() / report::summary_name, absent)) {
    throw InputError(file, 0, "this name belongs to the run in that folder",
                     "Choose another, such as compare.html or compare.csv.");
  }
}

void write_with_folder(const std::filesystem::path& file, const std::string& content) {
  if (file.has_parent_path()) {
    text::create_folder(file.parent_path());
  }
  text::write_file(file, content);
}

}  // namespace

Comparison compare_scenarios(const std::vector<std::filesystem::path>& folders,
                             const CompareOptions& options) {
  namespace scenarios = report::scenarios;
  require_no_output_of_a_run(options.csv);
  require_no_output_of_a_run(options.html);
  if (!options.csv.empty() && options.csv.lexically_normal() == options.html.lexically_normal()) {
    throw InputError(options.csv, 0, "this is named for both the table and the page",
                     "Give each a file of its own.");
  }
  const scenarios::Study study(folders, options.base);
  if (!options.csv.empty()) {
    write_with_folder(options.csv,
                      (options.csv_bom ? "\xEF\xBB\xBF" : "") + scenarios::rows_csv(study));
  }
  if (!options.html.empty()) {
    write_with_folder(options.html, scenarios::study_html(study, options.html));
  }
  Comparison comparison{scenarios::rows_text(study)};
  for (const scenarios::Row& row : study.rows) {
    if (!row.run.is_read()) {
      comparison.unread.push_back(row.run.folder);
    }
  }
  return comparison;
}

}  // namespace runcut
