#include "restore/saved_schedule.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <cmath>
#include <cstdlib>
#include <map>
#include <tuple>
#include <utility>

#include "check/layout.hpp"
#include "model/fleets.hpp"
#include "text/cell_values.hpp"
#include "text/cells.hpp"
#include "text/limits.hpp"
#include "text/parse.hpp"
#include "text/table.hpp"
#include "text/table_file.hpp"
#include "text/words.hpp"

namespace runcut::restore {
namespace {

bool is_table_of_blocks(text::Input& input) {
  bool of_blocks = false;
  text::peek(input, [&](text::Input start) {
    const text::Table table(std::move(start), {"bus", "activity"});
    const auto has = [&](const char* name) { return std::ranges::count(table.header(), name) > 0; };
    of_blocks = has("block") && !has("piece");
  });
  return of_blocks;
}

bool is_schedule_sheet(const text::Sheet& sheet) {
  return text::columns_found(sheet, {"bus", "activity"}) == 2;
}

std::vector<std::string> schedule_columns(bool of_blocks) {
  std::vector<std::string> columns{"bus", "activity", "trip_id", "from", "to", "start", "end"};
  if (!of_blocks) {
    columns.insert(columns.begin(), {"duty", "type", "piece"});
  }
  return columns;
}

class ScheduleReader {
 public:
  ScheduleReader(text::Input input, const Problem* problem)
      : of_blocks_(is_table_of_blocks(input)),
        table_(std::move(input), schedule_columns(of_blocks_)),
        problem_(problem) {
    if (table_.header().empty()) {
      throw InputError(table_.file(), 0, "the file is empty",
                       "Give a duties.csv that runcut wrote.");
    }
  }

  SavedSchedule read() {
    SavedSchedule saved{table_.file()};
    while (table_.next()) {
      if (saved.rows.size() == limits::rows) {
        throw table_.error(fmt::format("the file has more than {} rows", limits::rows),
                           "Give the schedule of one day.");
      }
      saved.rows.push_back(row());
    }
    if (of_blocks_ && saved.rows.empty()) {
      throw InputError(table_.file(), 0, "the file has no blocks",
                       "Give a blocks.csv that `runcut solve --buses-only` wrote.");
    }
    saved.warning = table_.warning();
    return saved;
  }

 private:
  [[nodiscard]] SavedRow row() const {
    const text::Column piece = table_.column("piece");
    SavedRow row{table_.line(), name("duty", !of_blocks_), of_blocks_ ? "" : name("type", false)};
    row.activity = {kind(),
                    table_[piece].empty() ? 0 : static_cast<int>(table_.integer(piece, 1, 1000)),
                    name("bus", of_blocks_),
                    name("trip_id", false),
                    name("from", false),
                    name("to", false),
                    time("start", row.start),
                    time("end", row.end),
                    fleet_name("garage"),
                    fleet_name("vehicle")};
    if (of_blocks_) {
      require_no_driver(row);
    }
    return row;
  }

  /// To pass over its duties would be to call a schedule legal that was never checked.
  void require_no_driver(const SavedRow& row) const {
    if (!row.duty.empty()) {
      throw table_.error(
          fmt::format("duty is {}, but a table of blocks lacks the types and pieces of its duties",
                      text::quote(row.duty)),
          "Give the duties.csv of the same run. To take the blocks alone, empty the column duty in "
          "every row.");
    }
    if (!checker::on_bus(row.activity.kind)) {
      throw table_.error(fmt::format("activity is {}, which a driver does and not a bus",
                                     text::quote(checker::activity_name(row.activity.kind))),
                         "Remove the row.");
    }
  }

  [[nodiscard]] std::string fleet_name(std::string_view heading) const {
    if (problem_ != nullptr) {
      return has_fleets_ ? name(heading, false) : "";
    }
    return std::ranges::count(table_.header(), heading) == 1
               ? std::string(text::unguard_formula(table_[table_.column(heading)]))
               : "";
  }

  [[nodiscard]] std::string name(std::string_view heading, bool needed) const {
    const text::Column column = table_.column(heading);
    return !needed && table_[column].empty()
               ? ""
               : std::string(text::unguard_formula(table_.name(column)));
  }

  [[nodiscard]] ActivityKind kind() const {
    const std::string_view written = table_.name(table_.column("activity"));
    const std::string folded = text::fold(written);
    std::vector<std::string> known;
    for (int index = 0; index <= static_cast<int>(ActivityKind::rest); ++index) {
      known.emplace_back(checker::activity_name(static_cast<ActivityKind>(index)));
      if (text::fold(known.back()) == folded) {
        return static_cast<ActivityKind>(index);
      }
    }
    throw table_.error(table_.column("activity"),
                       fmt::format("activity is {}", text::quote(written)),
                       text::suggest(written, known));
  }

  [[nodiscard]] Minutes time(std::string_view heading, std::string& cell) const {
    const text::Column column = table_.column(heading);
    cell = table_[column];
    if (text::is_error_value(cell)) {
      throw table_.error(
          column,
          fmt::format("{} is {}: a spreadsheet has lost this time, as it does one before midnight",
                      heading, text::quote(cell)),
          edit_the_workbook);
    }
    if (problem_ != nullptr && !text::parse_clock(cell)) {
      if (const auto time = text::parse_spreadsheet_time(cell)) {
        return *time;
      }
      if (const auto days = text::parse_number(cell); days && std::abs(*days) < 2) {
        throw table_.error(
            column,
            fmt::format("{} is {}, which a spreadsheet may have rounded from a time", heading,
                        text::quote(cell)),
            "Show the column as [hh]:mm and save the file again, or write a time such as 06:05.");
      }
    }
    const Seconds seconds = table_.clock(column);
    if (seconds % 60 != 0 || std::abs(seconds / 60) > 2 * limits::span) {
      throw table_.error(
          column, fmt::format("{} is {}", heading, text::quote(table_[column])),
          "Write a time of the service day in whole minutes, such as 06:05 or 25:10.");
    }
    return seconds / 60;
  }

  bool of_blocks_;
  text::Table table_;
  const Problem* problem_;
  bool has_fleets_ = problem_ != nullptr && names_fleets(*problem_);
};

/// One row of a duty is enough to give its type.
void note_type(Duty& duty, const std::string& type) {
  if (duty.type.empty()) {
    duty.type = type;
  } else if (!type.empty() && type != duty.type && duty.other_types.empty()) {
    duty.other_types.push_back(type);
  }
}

/// A trip that two drivers shared is one row again once the duties are gone.
void add_undriven(std::vector<Activity>& blocks, const Activity& row) {
  const auto run = [](const Activity& of) {
    return std::tie(of.kind, of.bus, of.trip, of.garage, of.vehicle);
  };
  if (row.kind == ActivityKind::trip && !blocks.empty() && run(blocks.back()) == run(row) &&
      blocks.back().to == row.from && blocks.back().end == row.start) {
    blocks.back().to = row.to;
    blocks.back().end = row.end;
  } else {
    blocks.push_back(row);
  }
}

}  // namespace

SavedSchedule read_saved_schedule(const std::filesystem::path& file, const Problem* problem) {
  Encodings encodings = problem != nullptr ? problem->source.encodings : Encodings();
  encodings.erase("");  // That is for the timetable. A schedule is written in UTF-8.
  const text::WantedSheet wanted{
      duties_sheet_name, is_schedule_sheet,
      "Give the duties.csv of the same run. `runcut check` with that file and --out writes a "
      "schedule.xlsx that has the sheet."};
  return ScheduleReader(text::open_table(file, wanted, encodings), problem).read();
}

Schedule into_schedule(const std::vector<SavedRow>& rows) {
  Schedule schedule;
  std::map<std::string_view, std::size_t> indices;
  for (const SavedRow& row : rows) {
    const auto [known, added] = indices.emplace(row.owner(), indices.size());
    if (added) {
      schedule.duties.push_back({row.duty});
    }
    Duty& duty = schedule.duties[known->second];
    note_type(duty, row.type);
    duty.activities.push_back(row.activity);
  }
  // A sheet may have been sorted by any column. Rows of no length keep the order of the file.
  for (Duty& duty : schedule.duties) {
    std::ranges::stable_sort(duty.activities, [](const Activity& a, const Activity& b) {
      return std::tie(a.start, a.end) < std::tie(b.start, b.end);
    });
  }
  if (!rows.empty() && rows.front().duty.empty()) {
    for (const Duty& bus : std::exchange(schedule.duties, {})) {
      for (const Activity& row : bus.activities) {
        add_undriven(schedule.blocks, row);
      }
    }
  }
  return schedule;
}

}  // namespace runcut::restore
