#include "loader/named_files.hpp"

#include <fmt/core.h>

#include "gtfs/feed.hpp"
#include "loader/input_kind.hpp"
#include "rules/values.hpp"
#include "tables/headway_table.hpp"
#include "tables/pair_table.hpp"
#include "tables/trip_sheets.hpp"
#include "text/table_file.hpp"
#include "text/words.hpp"

namespace runcut::loader {
namespace {

namespace fs = std::filesystem;

constexpr const char* deadheads_sheet = "Deadheads";
constexpr const char* travel_sheet = "Travel";

fs::path named_table(const Rules& rules, const Section& section, std::string_view key,
                     const std::string& written) {
  fs::path path = named_file(rules, section, key, written);
  if (gtfs::looks_like_feed(path) && !text::is_workbook(path)) {
    throw key_error(
        section, key,
        fmt::format("{} {} is a zip or a folder, not a table", key, text::quote(written)),
        fmt::format("Name a CSV file or an Excel workbook.{}",
                    key == "trips" ? " For a GTFS feed, write feed in place of trips." : ""));
  }
  return path;
}

std::optional<text::Input> open_pair_table(const Rules& rules, const Section& section,
                                           std::string_view key, const std::string& written,
                                           const char* sheet) {
  if (written.empty()) {
    return std::nullopt;
  }
  return text::open_table(named_table(rules, section, key, written),
                          {sheet, tables::is_pair_table,
                           fmt::format("Add a sheet named {}, with the columns from, to and "
                                       "minutes, or with places across and down.",
                                       sheet)},
                          rules.encodings);
}

}  // namespace

fs::path named_file(const Rules& rules, const Section& section, std::string_view key,
                    const std::string& written) {
  fs::path path = rules.resolve(written);
  if (std::error_code missing; !fs::exists(text::TableAddress(path).file, missing)) {
    throw key_error(
        section, key, fmt::format("{} {} is not found", key, text::quote(written)),
        fmt::format("A path starts from this file's folder; runcut looked for {}.", path.string()));
  }
  return path;
}

fs::path named_trips(const Rules& rules) {
  return named_table(rules, rules.timetable.section, "trips", rules.timetable.value.trips);
}

text::Input open_headways(const Rules& rules) {
  const auto& [stated, section] = rules.timetable;
  return text::open_table(
      named_table(rules, section, "headways", stated.headways),
      {"Headways", tables::is_headway_table,
       "Add a sheet with the columns route, from, to, start, end, headway and running."},
      rules.encodings);
}

std::optional<text::Input> open_deadheads(const Rules& rules) {
  return open_pair_table(rules, rules.fleet.section, "deadheads", rules.fleet.value.deadheads,
                         deadheads_sheet);
}

std::optional<text::Input> open_travel(const Rules& rules) {
  return open_pair_table(rules, rules.drivers.section, "travel", rules.drivers.value.travel,
                         travel_sheet);
}

void name_table(const fs::path& table, Rules& rules) {
  rules::TimetableRules& stated = rules.timetable.value;
  stated.feed = stated.trips = stated.headways = "";
  (tables::holds_only_headways(table, rules.encodings) ? stated.headways : stated.trips) =
      rules.file.has_parent_path() ? fs::absolute(table) : table;
}

std::vector<std::string> name_own_sheets(Rules& rules) {
  const rules::TimetableRules& stated = rules.timetable.value;
  const std::string& written = stated.trips.empty() ? stated.headways : stated.trips;
  const text::TableAddress address(rules.resolve(written));
  std::vector<std::string> sentences;
  if (!stated.feed.empty() || !text::is_workbook(address.file)) {
    return sentences;
  }
  const text::TableFile file(address, {});
  if (!file.is_workbook) {
    return sentences;
  }
  text::Workbook book(file.input);
  const std::string workbook =
      written.substr(0, written.size() - address.sheets.size() - (address.sheets.empty() ? 0 : 1));
  const auto name = [&](const char* sheet, const char* what, std::string& table) {
    const text::Workbook::Tab* tab =
        table.empty() ? text::tab_called(book, {sheet, tables::is_pair_table}) : nullptr;
    if (tab != nullptr) {
      table = workbook + '#' + tab->name;
      sentences.push_back(
          fmt::format("{} are those of the sheet {}.", what, text::quote(tab->name)));
    }
  };
  name(deadheads_sheet, "The deadheads", rules.fleet.value.deadheads);
  if (rules.has_drivers()) {
    name(travel_sheet, "Drivers' travel times", rules.drivers.value.travel);
  }
  return sentences;
}

}  // namespace runcut::loader
