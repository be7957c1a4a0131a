// A timetable from a table, with deadheads for Station, Market and Harbour.
#pragma once

#include <fmt/core.h>

#include "loader/small_case.hpp"
#include "support/book.hpp"
#include "text/clock.hpp"

namespace runcut::testing {

inline const std::string square_of_drives =
    "From/To,Garage,Station,Harbour\nGarage,0,12,22\nStation,13,0,20\nHarbour,23,,0\n";

inline SmallCase table_case(const std::string& name, const std::string& bytes,
                            const std::string& rules = "") {
  return SmallCase(fmt::format("[timetable]\ntrips = '{}'\n[buses]\ndeadheads = 'drives.csv'\n{}",
                               name, rules))
      .with(name.substr(0, name.find('#')), bytes)
      .with("drives.csv", square_of_drives);
}

inline SmallCase text_case(const std::string& table, const std::string& rules = "") {
  return table_case("1.csv", table, rules);
}

inline SmallCase book_case(const std::vector<saved::Book::Tab>& tabs,
                           const std::string& sheets = "") {
  return table_case("plan.xlsx" + sheets, saved::Book{tabs}.bytes());
}

/// Such as "101 on 1: Station 06:00, Harbour 06:35".
inline std::vector<std::string> trips_in_words(const Problem& problem) {
  std::vector<std::string> trips;
  for (const Trip& trip : problem.trips) {
    std::string& words = trips.emplace_back(fmt::format("{} on {}", trip.id, trip.route));
    for (const TripPoint& point : trip.points) {
      words += fmt::format("{} {} {}", &point == &trip.points.front() ? ":" : ",",
                           problem.places[point.place].name, format_clock(point.time));
    }
  }
  return trips;
}

}  // namespace runcut::testing
