#include "config/load.hpp"

#include <fmt/core.h>

#include <utility>

#include "config/input_kind.hpp"
#include "config/rules/settings.hpp"
#include "config/rules/values.hpp"
#include "config/trips/headway_table.hpp"
#include "config/trips/running_times.hpp"
#include "config/trips/trip_table.hpp"
#include "gtfs/feed.hpp"
#include "gtfs/twins.hpp"
#include "text/words.hpp"

namespace runcut::config {
namespace {

namespace fs = std::filesystem;

/// The path that a key names, which must exist.
fs::path named_file(const Rules& rules, const Section& section, std::string_view key,
                    const std::string& written) {
  fs::path path = rules.resolve(written);
  if (std::error_code missing; !fs::exists(path, missing)) {
    throw key_error(
        section, key, fmt::format("{} {} is not found", key, text::quote(written)),
        fmt::format("A path starts from this file's folder; runcut looked for {}.", path.string()));
  }
  return path;
}

text::Input named_table(const Rules& rules, const Section& section, std::string_view key,
                        const std::string& written) {
  const fs::path path = named_file(rules, section, key, written);
  if (gtfs::looks_like_feed(path)) {
    throw key_error(
        section, key,
        fmt::format("{} {} is a workbook, a zip or a folder, not a table", key,
                    text::quote(written)),
        fmt::format("Save the table as CSV and name that file.{}",
                    key == "trips" ? " For a GTFS feed, write feed in place of trips." : ""));
  }
  return text::open_file(path);
}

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
  gtfs::Timetable timetable =
      read_headway_table(named_table(rules, section, "headways", stated.headways), selection);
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

gtfs::Timetable named_timetable(const Rules& rules, const gtfs::Selection& selection) {
  const auto& [stated, section] = rules.timetable;
  if (!stated.headways.empty()) {
    return named_headways(rules, selection);
  }
  if (!stated.trips.empty()) {
    gtfs::Timetable timetable = read_trip_table(named_table(rules, section, "trips", stated.trips),
                                                selection, asked_columns(rules));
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
  if (text::fold(feed.extension().string()) == ".csv" && !gtfs::looks_like_feed(feed)) {
    throw key_error(section, "feed",
                    fmt::format("feed {} is a table, not a GTFS feed", text::quote(stated.feed)),
                    "Write trips in place of feed.");
  }
  return gtfs::read_timetable(*gtfs::open_feed(feed), selection);
}

text::Input open_rules(const fs::path& input, bool is_feed, const LoadOptions& options) {
  if (is_feed) {
    if (!options.rules.empty() && gtfs::looks_like_feed(options.rules)) {
      throw InputError(options.rules, 0, "this is a workbook, a zip or a folder, not a rules file",
                       "Give a file such as rules.toml after --rules, or leave the option out.");
    }
    return options.rules.empty() ? text::open_memory({}, {}) : text::open_file(options.rules);
  }
  text::Input rules = text::open_file(input);
  refuse_table_as_input(input);
  if (!options.rules.empty()) {
    throw InputError(
        input, 0, "this is not a GTFS zip or folder, so it takes no other rules",
        "Give one rules file alone, or the feed first and the rules file after --rules.");
  }
  return rules;
}

std::string title_of(const fs::path& input) {
  const fs::path name = input.has_filename() ? input : input.parent_path();
  return name.stem().string();
}

}  // namespace

Loaded load_with_preset(const fs::path& input, const LoadOptions& options,
                        const std::string& preset) {
  const bool is_feed = gtfs::looks_like_feed(input);
  Rules rules = read_rules(open_rules(input, is_feed, options), preset, options.assume,
                           options.buses_only, settings_in_force(options, is_feed));
  rules.timetable.value.keep_blocks = rules.timetable.value.keep_blocks || options.keep_blocks;
  const gtfs::Selection selection = selection_of(rules, options);
  std::optional<text::Input> deadheads;
  if (const auto& [fleet, section] = rules.fleet; !fleet.deadheads.empty()) {
    deadheads = named_table(rules, section, "deadheads", fleet.deadheads);
  }
  std::optional<text::Input> travel;
  if (const auto& [drivers, section] = rules.drivers; !drivers.travel.empty()) {
    travel = named_table(rules, section, "travel", drivers.travel);
  }
  gtfs::Timetable timetable = is_feed ? gtfs::read_timetable(*gtfs::open_feed(input), selection)
                                      : named_timetable(rules, selection);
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
  return config::load_with_preset(input, options, {}).problem;
}
