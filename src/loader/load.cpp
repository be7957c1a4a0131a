#include "loader/load.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <utility>

#include "gtfs/feed.hpp"
#include "gtfs/reader.hpp"
#include "loader/init/rules_text.hpp"
#include "loader/input_kind.hpp"
#include "loader/named_files.hpp"
#include "migration/stored_schedule.hpp"
#include "notes/notes.hpp"
#include "rules/values.hpp"
#include "tables/trip_sheets.hpp"
#include "text/table_file.hpp"
#include "text/words.hpp"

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

fs::path named_feed(const Rules& rules) {
  const auto& [stated, section] = rules.timetable;
  if (stated.feed.empty()) {
    throw InputError(rules.file, section.line, "these rules name no timetable",
                     R"(Add feed = "gtfs.zip" or trips = "trips.csv" under [timetable], or give )"
                     "the feed and pass this file with --rules.");
  }
  fs::path feed = named_file(rules, section, "feed", stated.feed);
  if (input_kind(feed) == InputKind::table) {
    throw key_error(section, "feed",
                    fmt::format("feed {} is a table, not a GTFS feed", text::quote(stated.feed)),
                    "Write trips in place of feed.");
  }
  return feed;
}

/// `other_tables` are the names of those that are read for another key.
timetable::Timetable read_table(const Rules& rules, tables::TimetableFile& file,
                                const timetable::Selection& selection,
                                const std::vector<fs::path>& other_tables) {
  const auto& [stated, section] = rules.timetable;
  if (!stated.headways.empty() && stated.keep_blocks) {
    throw key_error(section, section.has("keep_blocks") ? "keep_blocks" : "headways",
                    "there are no blocks to keep: a table of headways has none",
                    "Leave out keep_blocks and --keep-blocks.");
  }
  timetable::Timetable timetable =
      stated.headways.empty() ? file.read_trips(other_tables, selection, column_rules_of(rules))
                              : file.read_headways(selection);
  // A table has what its author typed, so a doubled trip is taken for a second bus.
  settle_twins(false, timetable);
  return timetable;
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

void warn_of_keys_for_other_timetables(const Rules& rules, timetable::Timetable& timetable) {
  const auto warn_if = [&](bool idle, const Section& section, std::string_view key,
                           const char* reason) {
    if (idle && section.has(key)) {
      notes::warn(timetable.source, "no-effect", section.at(key), "{} has no effect: {}.",
                  section.cited(key), reason);
    }
  };
  const auto& [stated, section] = rules.timetable;
  const bool is_table = timetable.is_table();
  const char* const for_a_feed = "it is for a feed, and this is a table";
  warn_if(is_table && stated.doubtful.skip_non_revenue, section, "skip_non_revenue", for_a_feed);
  warn_if(is_table && stated.doubtful.skip_doubled, section, "skip_doubled", for_a_feed);
  warn_if(!is_table || !stated.headways.empty(), rules.fleet.section, "layover_column",
          is_table ? "a table of headways has no row for each trip. Use [[layover]]"
                   : "it names a column of a table of trips, and this is a feed. Use [[layover]]");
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

prepare::Loaded load_once(const fs::path& input, const LoadOptions& options,
                          const std::string& preset, MissingDeadheads missing,
                          migration::Scan scan) {
  const InputKind kind = input_kind(input);
  const bool is_timetable = kind != InputKind::rules;
  const std::string stored =
      is_timetable && options.rules.empty() ? migration::stored_assumptions(options) : "";
  Rules rules =
      read_rules(open_rules(input, is_timetable, options, stored),
                 {options, is_timetable ? input : "",
                  kind == InputKind::feed ? timetable::Kind::feed : timetable::Kind::table, scan},
                 preset);
  migration::warn_of_unstated_format(options.schedule, rules);
  rules.timetable.value.keep_blocks = rules.timetable.value.keep_blocks || options.keep_blocks;
  const timetable::Selection selection = selection_of(rules, options);
  std::optional<tables::TimetableFile> file;
  if (kind == InputKind::table) {
    name_table(input, file.emplace(input, rules.encodings), rules);
  } else if (const auto path = is_timetable ? std::nullopt : named_timetable_file(rules)) {
    file.emplace(*path, rules.encodings);
  }
  tables::TimetableFile* const own = file ? &*file : nullptr;
  Source own_sheets;
  if (file && file->book() != nullptr) {
    name_own_sheets(*file->book(), rules, own_sheets);
  }
  std::optional<tables::PairTable> deadheads = read_deadheads(rules, own);
  std::optional<tables::PairTable> travel = read_travel(rules, own);
  timetable::Timetable timetable =
      file ? read_table(rules, *file, selection,
                        {deadheads ? deadheads->file : "", travel ? travel->file : ""})
           : gtfs::read_timetable(
                 *gtfs::open_feed(is_timetable ? input : named_feed(rules), rules.encodings),
                 selection);
  notes::pass_on(own_sheets, timetable.source);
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
  warn_of_keys_for_other_timetables(rules, timetable);

  rules.timetable.value.routes = selection.routes;
  prepare::Loaded loaded =
      prepare::assemble(rules, std::move(timetable),
                        std::move(deadheads).value_or(tables::PairTable()), std::move(travel));
  if (!stored.empty()) {
    migration::state_stored_assumptions(stored, loaded.problem);
  }
  return loaded;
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
  const auto is_pipe = [](const fs::path& path) {
    std::error_code missing_file;
    return is_other(path, missing_file);
  };
  if (!is_pipe(input) && !is_pipe(options.rules)) {
    try {
      return load_once(input, options, preset, missing, migration::Scan::starts);
    } catch (const InputError& error) {
      if (error.file().filename() != "stop_times.txt") {
        throw;
      }
    }
  }
  return load_once(input, options, preset, missing, migration::Scan::whole);
}

}  // namespace runcut::loader

runcut::Problem runcut::load(const std::filesystem::path& input, const LoadOptions& options) {
  return loader::load_with_preset(input, options, {}, loader::MissingDeadheads::refused).problem;
}
