// The trips of one table or of several sheets, on their way to a timetable.
#pragma once

#include <cstddef>
#include <filesystem>
#include <string>
#include <vector>

#include "text/by_name.hpp"
#include "text/clock_cells.hpp"
#include "timetable/timetable.hpp"

namespace runcut::tables {

struct TripRows {
  timetable::Timetable timetable;  ///< With its stops, patterns and notes, and no journeys yet.
  std::vector<timetable::Journey> rows;
  /// First spellings, by their appearance.
  text::ByName<std::string> routes;
  text::ByName<std::string> blocks;
  text::ClockCells::Day day;
  bool without_colon = false;  ///< How the last table wrote its times.
  /// For one sentence each: an instance of a time that was put on the next day, and which route
  /// each sheet without a column for that was taken for.
  std::string past_midnight;
  std::vector<std::string> titled_routes;

  explicit TripRows(const std::filesystem::path& file);

  /// The trip of the table's current row.
  void add(const text::Table& table, Trip trip, timetable::Pattern calls);
  /// Call once a table has been read. Throws InputError.
  void note(const text::Table& table, const text::ClockCells& times);
};

/// Refuses an id that a table has had before. Throws InputError.
class TripIds {
 public:
  /// The id in the cell of the table's current row.
  const std::string& add(const text::Table& table, const text::Column& column);

 private:
  text::ByName<std::size_t> lines_;
};

/// Trips of different sheets that have one id take their sheets' names before it. Throws
/// InputError.
[[nodiscard]] timetable::Timetable into_timetable(TripRows trips,
                                                  const timetable::Selection& selection);

}  // namespace runcut::tables
