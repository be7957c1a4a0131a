// A feed of two trips, out from Gare to Musée and back, for tests to change.
#pragma once

#include <map>
#include <string>
#include <vector>

#include "gtfs/reader.hpp"
#include "text/parse.hpp"
#include "text/saved_files.hpp"

namespace runcut::gtfs {

struct SmallFeed {
  /// Weekdays of March 2027, which starts on a Monday. 0.01 degrees north is 1,112 m.
  std::map<std::string, std::string> files{
      {"agency.txt", "agency_name\nExample Transit\n"},
      {"calendar.txt",
       "service_id,monday,tuesday,wednesday,thursday,friday,saturday,sunday,start_date,end_date\n"
       "week,1,1,1,1,1,0,0,20270301,20270331\n"},
      {"routes.txt", "route_id,route_short_name,route_type\nr1,1,3\n"},
      {"stops.txt",
       "stop_id,stop_name,stop_lat,stop_lon,parent_station\n"
       "A,Gare,45.00,5.0,\nM,Mairie,45.02,5.0,\nB,Musée,45.04,5.0,\n"},
      {"trips.txt", "trip_id,route_id,service_id,block_id\nout,r1,week,\nback,r1,week,\n"},
      {"stop_times.txt",
       "trip_id,arrival_time,departure_time,stop_id,stop_sequence\n"
       "out,06:00:00,06:00:00,A,1\nout,06:10:00,06:11:00,M,2\nout,06:30:00,06:30:00,B,3\n"
       "back,06:40:00,06:40:00,B,1\nback,07:10:00,07:10:00,A,2\n"}};
  timetable::Selection selection;

  SmallFeed& add(const std::string& file, const std::string& rows) {
    files[file] += rows;
    return *this;
  }

  SmallFeed& change(const std::string& file, const std::string& from, const std::string& to) {
    EXPECT_THAT(files[file], ::testing::HasSubstr(from));
    files[file] = saved::replaced(files[file], from, to);
    return *this;
  }

  /// `row` is the rest of its row in trips.txt.
  SmallFeed& trip(const std::string& id, const std::string& from, const std::string& departs,
                  const std::string& to, const std::string& arrives,
                  const std::string& row = "r1,week,") {
    add("trips.txt", id + "," + row + "\n");
    return add("stop_times.txt",
               id + ",," + departs + "," + from + ",1\n" + id + "," + arrives + ",," + to + ",2\n");
  }

  SmallFeed& on(const std::string& date) {
    selection.date = text::parse_date(date);
    return *this;
  }

  SmallFeed& routes(std::vector<std::string> names) {
    selection.routes = std::move(names);
    return *this;
  }

  [[nodiscard]] timetable::Timetable read() const {
    return read_timetable(*memory_feed(files), selection);
  }

  [[nodiscard]] std::vector<std::string> ids() const {
    return text::names_of(read().journeys,
                          [](const timetable::Journey& journey) { return journey.trip.id; });
  }

  [[nodiscard]] std::vector<Notice> warnings() const { return read().source.warnings; }

  [[nodiscard]] std::string refusal() const {
    return saved::refusal([&] { return read(); });
  }

  void save(const saved::Folder& folder, const std::string& inner) const {
    for (const auto& [name, bytes] : files) {
      folder.put((std::filesystem::path(inner) / name).string(), bytes);
    }
  }
};

}  // namespace runcut::gtfs
