// Reading feeds and rules files.
#pragma once

#include <chrono>
#include <filesystem>
#include <optional>
#include <string>
#include <vector>

#include "runcut/problem.hpp"
#include "runcut/schedule.hpp"

namespace runcut {

/// Two of the presets that LoadOptions::assume may name.
struct Assume {
  /// The default, as operators work: recovery time, buses that keep to their routes, straights.
  static constexpr const char* practical = "practical";
  /// The least that makes a problem: no recovery time, and every break at the garage.
  static constexpr const char* basic = "basic";
};

/// Each overrides the rules file.
struct LoadOptions {
  std::filesystem::path rules;  ///< The rules for an input that is a timetable.
  /// A schedule that will be read with this problem. One that was stored in format 1 for a bare
  /// timetable brings the assumptions that it was made under.
  std::filesystem::path schedule;
  /// Of the timetable and its tables, as in "windows-1250". For single files, or the feed that
  /// holds them, as in "stops.txt=windows-1250,duties.csv=utf-16".
  std::string encoding;
  std::optional<std::chrono::year_month_day> date;
  std::vector<std::string> routes;
  bool keep_blocks = false;  ///< Sets BusRules::keep_blocks; false leaves that to the rules file.
  std::string assume;        ///< The preset that fills in where the rules are silent.
  /// For SolveOptions::buses_only: what the rules say of drivers is not read, nothing is assumed
  /// of them, and the problem has no duty types.
  bool buses_only = false;
  /// Values that replace the rules' own, in order. An array of tables is addressed by an entry's
  /// name, as in duty.split.max_spread.
  std::vector<Setting> set;
};

/// Reads a rules file or a timetable, and estimates what the rules leave out. A timetable is a GTFS
/// zip or folder, an Excel workbook, or a CSV table. Throws InputError.
[[nodiscard]] Problem load(const std::filesystem::path& input, const LoadOptions& options = {});

struct InitOptions {
  LoadOptions load;
  std::string preset;  ///< One of preset_names(); empty for what is assumed.
  std::string law;     ///< One of law_names(), to add to the duty types; empty for none.
  /// Also write a headways.csv that approximates the day's trips, and have the rules use it in
  /// place of the feed.
  bool headways = false;
};

/// Writes what `load` would assume for the timetable as a commented rules.toml, a deadheads.csv and
/// any travel.csv in `folder`, and returns the problem that they describe. A workbook's own sheets
/// of those stay in it. For a table that comes with no deadheads their minutes are left to fill in,
/// and the problem has none. Throws InputError, also if one of the files exists with other
/// contents.
Problem init(const std::filesystem::path& feed, const std::filesystem::path& folder,
             const InitOptions& options = {});

/// Writes a rules file of format 1 again in the newest format, with its remarks, and returns the
/// path at which the original is kept. A file of the newest format stays as it is, and gives
/// nothing. Throws InputError.
std::optional<std::filesystem::path> upgrade(const std::filesystem::path& rules);

/// The labour agreements that `init` can start from, and that rules can assume.
[[nodiscard]] std::vector<std::string> preset_names();

/// The laws on driving time and pauses that `init` can add. They are starting points, and no legal
/// advice.
[[nodiscard]] std::vector<std::string> law_names();

}  // namespace runcut
