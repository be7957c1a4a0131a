// The files that a run leaves, and reading a schedule back.
#pragma once

#include <filesystem>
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

/// Writes each file whole or not at all, and moves the outputs of an earlier run that this one does
/// not replace into `previous/`. Returns what the user should be told, a sentence each: an output
/// that was skipped and why, or files that were moved. Throws InputError; if the fault is in
/// another file than the schedule's, only once the rest are in place.
std::vector<std::string> write(const Problem& problem, const Result& result,
                               const std::filesystem::path& folder,
                               const WriteOptions& options = {});

/// The result in a few plain lines, each ending in a newline.
[[nodiscard]] std::string describe(const Problem& problem, const Result& result);

/// A table of the runs written to these folders, side by side. Throws InputError.
[[nodiscard]] std::string compare(const std::vector<std::filesystem::path>& folders);

/// Reads a duties.csv or a schedule.xlsx, or a blocks.csv with `duty` blank into Schedule::blocks.
/// Throws InputError on what cannot be read; broken rules are check's to name.
[[nodiscard]] Schedule read_schedule(const std::filesystem::path& file);

struct CompareOptions {
  /// The run that the others are measured against. If empty, the first that sets none of the keys
  /// that vary, else the first; a legal one goes before the others.
  std::filesystem::path base;
  std::filesystem::path csv;   ///< A file for a row of figures for each run, if not empty.
  std::filesystem::path html;  ///< A file for a page of charts, if not empty.
  bool csv_bom = false;        ///< As in WriteOptions.
};

struct Comparison {
  std::string text;  ///< A row for each folder, and how to read the rows.
  /// Those that hold no finished run. Each has its row all the same, with the reason.
  std::vector<std::filesystem::path> unread;
};

/// Measures any number of runs against a base, and says which differences their bounds prove.
/// Throws InputError if no run or no base can be read, or a file cannot be written.
[[nodiscard]] Comparison compare_scenarios(const std::vector<std::filesystem::path>& folders,
                                           const CompareOptions& options = {});

}  // namespace runcut
