#include "loader/named_files.hpp"

#include <fmt/core.h>

#include "gtfs/feed.hpp"
#include "notes/notes.hpp"
#include "rules/values.hpp"
#include "tables/headway_table.hpp"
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

std::optional<tables::PairTable> read_pairs(const Rules& rules, const Section& section,
                                            std::string_view key, const std::string& written,
                                            const char* sheet, tables::TimetableFile* own) {
  if (written.empty()) {
    return std::nullopt;
  }
  const fs::path path = named_table(rules, section, key, written);
  const text::Workbook::Tab* const tab = own != nullptr ? own->tab_at(path) : nullptr;
  const std::string remedy = fmt::format(
      "Add a sheet named {}, with the columns from, to and minutes, or with places across and "
      "down.",
      sheet);
  return read_pair_table(
      tab != nullptr
          ? text::open_sheet(own->book()->read(*tab))
          : text::open_table(path, {sheet, tables::is_pair_table, remedy}, rules.encodings),
      key == "deadheads" ? tables::Periods::read : tables::Periods::ignored);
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

std::optional<fs::path> named_timetable_file(const Rules& rules) {
  const auto& [stated, section] = rules.timetable;
  if (!stated.headways.empty()) {
    return named_table(rules, section, "headways", stated.headways);
  }
  return stated.trips.empty() ? std::nullopt
                              : std::optional(named_table(rules, section, "trips", stated.trips));
}

std::optional<tables::PairTable> read_deadheads(const Rules& rules, tables::TimetableFile* own) {
  return read_pairs(rules, rules.fleet.section, "deadheads", rules.fleet.value.deadheads,
                    deadheads_sheet, own);
}

std::optional<tables::PairTable> read_travel(const Rules& rules, tables::TimetableFile* own) {
  return read_pairs(rules, rules.drivers.section, "travel", rules.drivers.value.travel,
                    travel_sheet, own);
}

void name_table(const fs::path& table, tables::TimetableFile& file, Rules& rules) {
  rules::TimetableRules& stated = rules.timetable.value;
  stated.feed = stated.trips = stated.headways = "";
  (file.holds_only_headways() ? stated.headways : stated.trips) =
      rules.file.has_parent_path() ? fs::absolute(table) : table;
}

void name_own_sheets(text::Workbook& book, Rules& rules, Source& source) {
  const rules::TimetableRules& stated = rules.timetable.value;
  const std::string& written = stated.trips.empty() ? stated.headways : stated.trips;
  const text::TableAddress address(rules.resolve(written));

  const std::string workbook =
      written.substr(0, written.size() - address.sheets.size() - (address.sheets.empty() ? 0 : 1));
  const auto name = [&](const char* sheet, const char* what, std::string& table) {
    const text::Workbook::Tab* tab =
        table.empty() ? text::tab_called(book, {sheet, tables::is_pair_table}) : nullptr;
    if (tab != nullptr) {
      table = workbook + '#' + tab->name;
      notes::assume(source, "{} are those of the sheet {}.", what, text::quote(tab->name));
    }
  };
  name(deadheads_sheet, "The deadheads", rules.fleet.value.deadheads);
  if (rules.has_drivers()) {
    name(travel_sheet, "Drivers' travel times", rules.drivers.value.travel);
  }
}

}  // namespace runcut::loader
