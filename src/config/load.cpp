#include "config/load.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <iterator>
#include <utility>

#include "config/input_kind.hpp"
#include "config/named_files.hpp"
#include "config/rules/rules_text.hpp"
#include "config/rules/settings.hpp"
#include "config/rules/values.hpp"
#include "config/trips/headway_table.hpp"
#include "config/trips/running_times.hpp"
#include "config/trips/trip_sheets.hpp"
#include "gtfs/feed.hpp"
#include "gtfs/twins.hpp"
#include "text/table_file.hpp"
#include "text/words.hpp"

namespace runcut::config {
namespace {

namespace fs = std::filesystem;

gtfs::Selection selection_of(const Rules& rules, const LoadOptions& options) {
  const auto& [stated, section] = rules.timetable;
  gtfs::Selection selection{
      .date = options.date, .routes = options.routes, .skip_non_revenue = stated.skip_non_revenue};
  if (options.date && !options.date->ok()) {
    throw InputError({}, 0, "the date is not in the calendar", "Give a real day of a real month.");
  }
  if (!options.date) {
    selection.date = stated.date;
    selection.date_file = section.file_of("date");
    selection.date_line = section.line_of("date");
  }
  if (options.routes.empty()) {
    selection.routes = stated.routes;
    selection.routes_file = section.file_of("routes");
    selection.routes_line = section.line_of("routes");
  }
  return selection;
}

gtfs::Timetable named_headways(const Rules& rules, const gtfs::Selection& selection) {
  const auto& [stated, section] = rules.timetable;
  if (stated.keep_blocks) {
    throw key_error(section, section.has("keep_blocks") ? "keep_blocks" : "headways",
                    "there are no blocks to keep: a table of headways has none",
                    "Leave out keep_blocks and --keep-blocks.");
  }
  gtfs::Timetable timetable = read_headway_table(open_headways(rules), selection);
  const auto warn_if_stated = [&](const Section& table, const char* key, const char* reason) {
    if (table.has(key)) {
      timetable.source.warnings.push_back(fmt::format(
          "{} {} has no effect: a table of headways {}.", key, table.where(key), reason));
    }
  };
  warn_if_stated(section, "skip_non_revenue", "does not say who may board");
  warn_if_stated(rules.fleet.section, "layover_column",
                 "has no row for each trip. Use [[layover]]");
  return timetable;
}

/// `other_tables` are the names of those that are read for another key.
gtfs::Timetable named_timetable(const Rules& rules, const gtfs::Selection& selection,
                                const std::vector<fs::path>& other_tables) {
  const auto& [stated, section] = rules.timetable;
  if (!stated.headways.empty()) {
    return named_headways(rules, selection);
  }
  if (!stated.trips.empty()) {
    gtfs::Timetable timetable =
        read_trip_file(named_trips(rules), other_tables, selection, asked_columns(rules));
    if (stated.skip_non_revenue) {
      timetable.source.warnings.push_back(
          fmt::format("skip_non_revenue {} has no effect: a table of trips does not "
                      "say who may board.",
                      section.where("skip_non_revenue")));
    }
    return timetable;
  }
  if (stated.feed.empty()) {
    throw InputError(rules.file, section.line, "these rules name no timetable",
                     R"(Add feed = "gtfs.zip" or trips = "trips.csv" under [timetable], or give )"
                     "the feed and pass this file with --rules.");
  }
  const fs::path feed = named_file(rules, section, "feed", stated.feed);
  if (input_kind(feed) == InputKind::table) {
    throw key_error(section, "feed",
                    fmt::format("feed {} is a table, not a GTFS feed", text::quote(stated.feed)),
                    "Write trips in place of feed.");
  }
  return gtfs::read_timetable(*gtfs::open_feed(feed), selection);
}

text::Input open_rules(const fs::path& input, bool is_timetable, const LoadOptions& options) {
  if (is_timetable) {
    if (!options.rules.empty() && gtfs::looks_like_feed(options.rules)) {
      throw InputError(options.rules, 0, "this is a workbook, a zip or a folder, not a rules file",
                       "Give a file such as rules.toml after --rules, or leave the option out.");
    }
    return options.rules.empty() ? text::open_memory({}, {}) : text::open_file(options.rules);
  }
  text::Input rules = text::open_file(input);
  if (!options.rules.empty()) {
    throw InputError(
        input, 0, "this is not a GTFS zip or folder, nor a table, so it takes no other rules",
        "Give one rules file alone, or the feed first and the rules file after --rules.");
  }
  return rules;
}

std::string title_of(const fs::path& input) {
  const fs::path name = input.has_filename() ? text::TableAddress(input).file : input.parent_path();
  return name.stem().string();
}

/// A plain table has no positions of its own to estimate them from.
bool lacks_deadheads(const Rules& rules) {
  return rules.fleet.value.deadheads.empty() &&
         std::ranges::none_of(rules.places, [](const Stated<Place>& place) {
           return place.value.kind == PlaceKind::stop && place.value.position;
         });
}

InputError no_deadheads(const fs::path& table) {
  return {
      table, 0, "these trips come with no deadheads, so no bus can get to them",
      fmt::format("Give this file to runcut init, which writes a rules file and a table of "
                  "deadheads to fill in.{}",
                  text::is_workbook(text::TableAddress(table).file)
                      ? " Or add a sheet named Deadheads, with the minutes between the garage and "
                        "each terminal."
                      : "")};
}

}  // namespace

Loaded load_with_preset(const fs::path& input, const LoadOptions& options,
                        const std::string& preset, MissingDeadheads missing) {
  const InputKind kind = input_kind(input);
  const bool is_timetable = kind != InputKind::rules;
  Rules rules = read_rules(open_rules(input, is_timetable, options), preset, options.assume,
                           options.buses_only, settings_in_force(options, is_timetable));
  rules.timetable.value.keep_blocks = rules.timetable.value.keep_blocks || options.keep_blocks;
  const gtfs::Selection selection = selection_of(rules, options);
  if (kind == InputKind::table) {
    name_table(input, rules);
  }
  const std::vector<std::string> own_sheets =
      kind == InputKind::feed ? std::vector<std::string>() : name_own_sheets(rules);
  std::optional<text::Input> deadheads = open_deadheads(rules);
  std::optional<text::Input> travel = open_travel(rules);
  gtfs::Timetable timetable =
      kind == InputKind::feed
          ? gtfs::read_timetable(*gtfs::open_feed(input), selection)
          : named_timetable(rules, selection,
                            {deadheads ? deadheads->name : "", travel ? travel->name : ""});
  std::ranges::copy(own_sheets, std::back_inserter(timetable.source.assumptions));
  if (kind == InputKind::table && lacks_deadheads(rules)) {
    if (missing == MissingDeadheads::refused) {
      throw no_deadheads(input);
    }
    rules.fleet.value.deadheads = deadheads_file_name;
    rules.fleet.value.estimate_deadheads.reset();
    rules.deadheads_to_fill_in = true;
  }
  if (timetable.source.title.empty()) {
    timetable.source.title = title_of(input);
  }
  if (const Section& fleet = rules.fleet.section;
      fleet.has("layover_column") && !timetable.source.feed.empty()) {
    timetable.source.warnings.push_back(
        fmt::format("layover_column {} has no effect: it names a column of a table "
                    "of trips, and this is a feed. Use [[layover]].",
                    fleet.where("layover_column")));
  }
  const gtfs::Paths paths = gtfs::paths_of(timetable);
  gtfs::warn_of_twins(paths, timetable);
  warn_of_running_times(rules, paths, timetable);
  rules.timetable.value.routes = selection.routes;
  return assemble(rules, std::move(timetable), std::move(deadheads), std::move(travel));
}

}  // namespace runcut::config

runcut::Problem runcut::load(const std::filesystem::path& input, const LoadOptions& options) {
  return config::load_with_preset(input, options, {}, config::MissingDeadheads::refused).problem;
}
