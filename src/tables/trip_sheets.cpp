#include "tables/trip_sheets.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <utility>

#include "notes/notes.hpp"
#include "tables/headway_table.hpp"
#include "tables/pair_table.hpp"
#include "tables/trip_table.hpp"
#include "text/clock_cells.hpp"
#include "text/parse.hpp"
#include "text/table_file.hpp"
#include "text/words.hpp"

namespace runcut::tables {
namespace {

namespace fs = std::filesystem;

constexpr std::string_view trip_layouts =
    "Give a timetable a row with the names of its stops, and under it a row of times for each "
    "trip. Or list the trips under the headings trip, route, from, departure, to and arrival.";

void refuse_schedule(const text::Workbook& book) {
  const auto has_tab = [&](const char* name) { return book.tab_named(name) != nullptr; };
  if (has_tab("Summary") && has_tab("Pull-outs") && has_tab("Violations")) {
    throw InputError(
        book.file(), 0, "this Excel workbook is a schedule that runcut wrote, not a timetable",
        "Give it to runcut check after the rules, or to solve after --start. For trips "
        "that you added to it, save their sheet as CSV or in a workbook of its own, and "
        "name that under [timetable] trips.");
  }
}

/// To pass over a timetable in a layout that is not known would be to lose its trips.
void refuse_unread_times(const text::Sheet& sheet) {
  constexpr std::size_t most_times_in_notes = 5;
  if (is_pair_table(sheet) || is_headway_table(sheet)) {
    return;
  }
  std::size_t times = 0;
  for (const text::Sheet::Row& row : sheet.rows) {
    for (std::size_t column = 0; column < row.cells.size(); ++column) {
      times += text::parse_clock(row[column]) ? 1 : 0;
      if (times > most_times_in_notes) {
        throw sheet.error(
            row, column,
            fmt::format("{} is one of many times on a sheet that is not laid out as a timetable",
                        text::quote(row[column])),
            fmt::format("{} If the sheet is not to be planned, hide it.", trip_layouts));
      }
    }
  }
}

/// A row with no time may be a heading, which counts whether it is in view or not.
void drop_rows_set_aside(text::Sheet& sheet, notes::Tally& dropped) {
  std::erase_if(sheet.rows, [&](const text::Sheet::Row& row) {
    const bool drops = row.set_aside && std::ranges::any_of(row.cells, [](const std::string& cell) {
                         return text::parse_clock(cell) || text::parse_integer(cell);
                       });
    if (drops) {
      dropped.add(fmt::format("row {} of {}", row.number, sheet.name), {sheet.file, row.number});
    }
    return drops;
  });
}

void warn_of_sheets(const std::vector<std::string>& names, std::string_view kind,
                    std::string_view reason, timetable::Timetable& timetable) {
  if (!names.empty()) {
    notes::warn(timetable.source, "ignored-sheets", {timetable.trips_file},
                "Ignored {} of {}{}: {}.", text::counted(names.size(), kind),
                timetable.trips_file.filename().string(), reason, text::list(names));
  }
}

}  // namespace

TimetableFile::TimetableFile(const fs::path& path, const Encodings& encodings) : address_(path) {
  text::TableFile file(address_, encodings);
  input_ = std::move(file.input);
  if (file.is_workbook) {
    book_.emplace(input_);
  }
}

const text::Workbook::Tab* TimetableFile::tab_at(const fs::path& table) const {
  // The rules and the command may reach one workbook by different paths.
  const text::TableAddress address(table);
  std::error_code missing;
  return book_ && !address.sheets.empty() && fs::equivalent(address.file, address_.file, missing)
             ? book_->tab_named(address.sheets)
             : nullptr;
}

text::Sheet TimetableFile::take(const text::Workbook::Tab& tab) {
  auto seen = seen_.extract(tab.name);
  return seen ? std::move(seen.mapped()) : book()->read(tab);
}

bool TimetableFile::holds_only_headways() {
  if (!book_) {
    input_ = text::as_sheet_if(std::move(input_), is_headway_table);
    return input_.sheet != nullptr;
  }
  bool found = false;
  for (const text::Workbook::Tab* tab :
       text::tabs_matching(*book_, address_.sheets.empty() ? "*" : address_.sheets)) {
    if (tab->hidden && address_.sheets.empty()) {
      continue;
    }
    const text::Sheet& sheet = seen_[tab->name] = book_->read(*tab);
    if (is_trip_table(sheet)) {
      return false;
    }
    found = found || is_headway_table(sheet);
  }
  return found;
}

timetable::Timetable TimetableFile::read_headways(const timetable::Selection& selection) {
  const text::WantedSheet wanted{
      "Headways", is_headway_table,
      "Add a sheet with the columns route, from, to, start, end, headway and running."};
  return read_headway_table(
      book_ ? text::open_table(*book_, address_.sheets, wanted) : std::move(input_), selection);
}

timetable::Timetable TimetableFile::read_trips(const std::vector<fs::path>& read_elsewhere,
                                               const timetable::Selection& selection,
                                               const ColumnRules& column_rules) {
  if (!book_) {
    return read_trip_tables(address_.file, {std::move(input_)}, selection, column_rules);
  }
  text::Workbook& book = *book_;
  std::vector<text::Sheet> of_trips;
  std::vector<std::string> hidden;
  std::vector<std::string> unread;
  const bool named = !address_.sheets.empty();
  if (!named) {
    refuse_schedule(book);
  }
  for (const text::Workbook::Tab* tab : text::tabs_matching(book, named ? address_.sheets : "*")) {
    if (!named && std::ranges::count(read_elsewhere, tab,
                                     [&](const fs::path& other) { return tab_at(other); }) > 0) {
      continue;
    }
    if (!named && tab->hidden) {
      hidden.push_back(text::quote(tab->name));
    } else if (text::Sheet sheet = take(*tab); named || is_trip_table(sheet)) {
      of_trips.push_back(std::move(sheet));
    } else if (!sheet.rows.empty()) {
      refuse_unread_times(sheet);
      unread.push_back(text::quote(tab->name));
    }
  }
  if (of_trips.empty()) {
    throw InputError(book.file(), 0,
                     fmt::format("this Excel workbook has no trips in view{}",
                                 unread.empty() ? "" : ", on " + text::list(unread)),
                     std::string(trip_layouts));
  }
  notes::Tally set_aside;
  std::vector<text::Input> tables;
  for (text::Sheet& sheet : of_trips) {
    if (selection.doubtful.skip_hidden) {
      drop_rows_set_aside(sheet, set_aside);
    }
    tables.push_back(text::open_sheet(std::move(sheet)));
  }
  timetable::Timetable timetable =
      read_trip_tables(book.file(), std::move(tables), selection, column_rules);
  set_aside.warn(timetable.source, "hidden-rows", "Left out", "row",
                 "of times that the workbook hides or strikes out",
                 "To plan them, show them again, or set timetable.skip_hidden to false.");
  timetable.source.title = book.file().stem().string();
  warn_of_sheets(hidden, "hidden sheet", "", timetable);
  warn_of_sheets(unread, "sheet", " with no trips", timetable);
  return timetable;
}

}  // namespace runcut::tables
