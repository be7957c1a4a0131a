#include "loader/load.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <iterator>
#include <utility>

#include "gtfs/feed.hpp"
#include "gtfs/reader.hpp"
#include "loader/init/rules_text.hpp"
#include "loader/input_kind.hpp"
#include "loader/named_files.hpp"
#include "migration/stored_schedule.hpp"
#include "notes/notes.hpp"
#include "prepare/places/steps.hpp"
#include "rules/values.hpp"
#include "tables/headway_table.hpp"
#include "tables/trip_sheets.hpp"
#include "text/table_file.hpp"
#include "text/words.hpp"
#include "timetable/paths.hpp"
#include "timetable/timetable.hpp"

namespace runcut::loader {
namespace {

namespace fs = std::filesystem;

timetable::Selection selection_of(const Rules& rules, const LoadOptions& options) {
  const auto& [stated, section] = rules.timetable;
  timetable::Selection selection{
      .date = options.date, .routes = options.routes, .doubtful = stated.doubtful};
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

timetable::Timetable named_headways(const Rules& rules, const timetable::Selection& selection) {
  const auto& [stated, section] = rules.timetable;
  if (stated.keep_blocks) {
    throw key_error(section, section.has("keep_blocks") ? "keep_blocks" : "headways",
                    "there are no blocks to keep: a table of headways has none",
                    "Leave out keep_blocks and --keep-blocks.");
  }
  timetable::Timetable timetable = tables::read_headway_table(open_headways(rules), selection);
  if (const Section& fleet = rules.fleet.section; fleet.has("layover_column")) {
    notes::warn(timetable.source,
                "layover_column {} has no effect: a table of headways has no row for each "
                "trip. Use [[layover]].",
                fleet.where("layover_column"));
  }
  return timetable;
}

/// `other_tables` are the names of those that are read for another key.
timetable::Timetable named_timetable(const Rules& rules, const timetable::Selection& selection,
                                     const std::vector<fs::path>& other_tables) {
  const auto& [stated, section] = rules.timetable;
  if (!stated.headways.empty()) {
    return named_headways(rules, selection);
  }
  if (!stated.trips.empty()) {
    return tables::read_trip_file(named_trips(rules), rules.encodings, other_tables, selection,
                                  column_rules_of(rules));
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
  return gtfs::read_timetable(*gtfs::open_feed(feed, rules.encodings), selection);
}

text::Input open_rules(const fs::path& input, bool is_timetable, const LoadOptions& options,
                       const std::string& stored) {
  if (is_timetable) {
    if (!options.rules.empty() && gtfs::looks_like_feed(options.rules)) {
      throw InputError(options.rules, 0, "this is a workbook, a zip or a folder, not a rules file",
                       "Give a file such as rules.toml after --rules, or leave the option out.");
    }
    return options.rules.empty()
               ? text::open_memory({}, stored.empty() ? "" : migration::stored_rules(stored))
               : text::open_file(options.rules);
  }
  text::Input rules = text::open_file(input);
  if (!options.rules.empty()) {
    throw InputError(
        input, 0, "this is not a GTFS zip or folder, nor a table, so it takes no other rules",
        "Give one rules file alone, or the feed first and the rules file after --rules.");
  }
  return rules;
}

/// A table has what its author typed, so a doubled trip is taken for a second bus.
void settle_table_twins(const Rules& rules, timetable::Timetable& timetable) {
  timetable::settle_twins(false, timetable);
  const auto& [stated, section] = rules.timetable;
  for (const auto& [key, asked] : {std::pair("skip_non_revenue", stated.doubtful.skip_non_revenue),
                                   std::pair("skip_doubled", stated.doubtful.skip_doubled)}) {
    if (asked && section.has(key)) {
      notes::warn(timetable.source, "{} {} has no effect: it is for a feed, and this is a table.",
                  key, section.where(key));
    }
  }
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

tables::ColumnRules column_rules_of(const Rules& rules) {
  const auto& timetable = rules.timetable.value;
  return {timetable.keep_blocks, rules.fleet.value.layover_column,
          text::names_of(rules.vehicles, [](const auto& type) { return type.value.name; }),
          text::names_of(timetable.ignore_columns, text::fold)};
}

prepare::Loaded load_with_preset(const fs::path& input, const LoadOptions& options,
                                 const std::string& preset, MissingDeadheads missing) {
  const InputKind kind = input_kind(input);
  const bool is_timetable = kind != InputKind::rules;
  const std::string stored =
      is_timetable && options.rules.empty() ? migration::stored_assumptions(options) : "";
  Rules rules =
      read_rules(open_rules(input, is_timetable, options, stored),
                 {options, is_timetable ? input : "",
                  kind == InputKind::feed ? timetable::Kind::feed : timetable::Kind::table},
                 preset);
  migration::warn_of_unstated_format(options.schedule, rules);
  rules.timetable.value.keep_blocks = rules.timetable.value.keep_blocks || options.keep_blocks;
  const timetable::Selection selection = selection_of(rules, options);
  if (kind == InputKind::table) {
    name_table(input, rules);
  }
  const std::vector<std::string> own_sheets =
      kind == InputKind::feed ? std::vector<std::string>() : name_own_sheets(rules);
  std::optional<text::Input> deadheads = open_deadheads(rules);
  std::optional<text::Input> travel = open_travel(rules);
  timetable::Timetable timetable =
      kind == InputKind::feed
          ? gtfs::read_timetable(*gtfs::open_feed(input, rules.encodings), selection)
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
      fleet.has("layover_column") && !timetable.is_table()) {
    notes::warn(timetable.source,
                "layover_column {} has no effect: it names a column of a table "
                "of trips, and this is a feed. Use [[layover]].",
                fleet.where("layover_column"));
  }
  if (timetable.is_table()) {
    settle_table_twins(rules, timetable);
  }
  prepare::warn_of_running_times(rules, timetable::paths_of(timetable), timetable);
  rules.timetable.value.routes = selection.routes;
  prepare::Loaded loaded =
      prepare::assemble(rules, std::move(timetable), std::move(deadheads), std::move(travel));
  if (!stored.empty()) {
    migration::state_stored_assumptions(stored, loaded.problem);
  }
  return loaded;
}

}  // namespace runcut::loader

runcut::Problem runcut::load(const std::filesystem::path& input, const LoadOptions& options) {
  return loader::load_with_preset(input, options, {}, loader::MissingDeadheads::refused).problem;
}
