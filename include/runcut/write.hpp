// The files that a run leaves: writing them, reading a schedule back, and comparing runs.
#pragma once

#include <filesystem>
#include <optional>
#include <set>
#include <string>
#include <vector>

#include "runcut/problem.hpp"
#include "runcut/schedule.hpp"
#include "runcut/solve.hpp"

namespace runcut {

/// What can be written beside duties.csv and summary.json. A schedule with no duties always has
/// blocks.csv, in place of duties.csv.
enum class Output { blocks, html, xlsx, gtfs, tods };

struct WriteOptions {
  std::set<Output> outputs{Output::blocks, Output::html, Output::xlsx, Output::gtfs, Output::tods};
  /// Start duties.csv and blocks.csv with a byte-order mark, by which Excel knows UTF-8.
  bool csv_bom = false;
};

/// Creates the folder and tests that it takes files. Throws InputError.
void prepare_output(const std::filesystem::path& folder);

/// Writes each file whole or not at all. A file that someone has changed moves into `previous/`, as
/// do the outputs of an earlier run that this one does not replace. Returns what the user should be
/// told, a sentence each: an output that was skipped and why, or files that were moved. Throws
/// InputError; if the fault is in another file than the schedule's, only once the rest are in
/// place.
std::vector<std::string> write(const Problem& problem, const Result& result,
                               const std::filesystem::path& folder,
                               const WriteOptions& options = {});

/// The result in a few plain lines, each ending in a newline.
[[nodiscard]] std::string describe(const Problem& problem, const Result& result);

/// Reads a duties.csv or a schedule.xlsx, or a blocks.csv with `duty` blank into Schedule::blocks.
/// Given the schedule's `problem`, it restores the leading zeros and the times past midnight that a
/// spreadsheet lost, such as 00101 saved as 101 or 25:10 as 1:10, and says so in `warnings` unless
/// that is there already. A spreadsheet's other damage, such as an id that became a date, is
/// refused. Throws InputError on that and on what cannot be read; broken rules are check's to name.
[[nodiscard]] Schedule read_schedule(const std::filesystem::path& file,
                                     const Problem* problem = nullptr,
                                     std::vector<Notice>* warnings = nullptr);

/// Whether each run of a comparison is printed as a column or as a row.
enum class CompareLayout { columns, rows };

struct CompareOptions {
  /// The run that the others are measured against. If empty, the first that sets none of the keys
  /// that vary, else the first; a legal one goes before the others.
  std::filesystem::path base;
  std::filesystem::path csv;   ///< A file for a row of figures for each run, if not empty.
  std::filesystem::path html;  ///< A file for a page of charts, if not empty.
  bool csv_bom = false;        ///< As in WriteOptions.
  /// If unset, columns for up to eight folders with no base and no file, and else rows.
  std::optional<CompareLayout> layout;
};

/// Measures the runs in these folders against a base, and says which differences their bounds
/// prove. Returns the text that the command prints. A changed file in the way of `csv` or `html`
/// moves into `previous/` beside it, and the text says so. Throws InputError if no base can be read
/// or a file cannot be written. A folder with no finished run is refused too, unless there is an
/// `unread` to add it to; it is then listed with the reason.
[[nodiscard]] std::string compare(const std::vector<std::filesystem::path>& folders,
                                  const CompareOptions& options = {},
                                  std::vector<std::filesystem::path>* unread = nullptr);

}  // namespace runcut
