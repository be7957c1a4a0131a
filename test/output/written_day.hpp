// The checker's small day, with a feed for it and a folder to write to.
#pragma once

#include <gmock/gmock.h>

#include <filesystem>
#include <map>
#include <string>
#include <vector>

#include "check/small_day.hpp"
#include "gtfs/reader.hpp"
#include "output/folder/written_files.hpp"
#include "runcut/check.hpp"
#include "runcut/write.hpp"
#include "support/folder.hpp"
#include "text/input.hpp"
#include "text/output.hpp"

namespace runcut::testing {

namespace fs = std::filesystem;

inline std::string contents(const fs::path& file) {
  return text::read_bytes(text::open_file(file));
}

/// By path within the folder, without runcut's record of them.
inline std::map<std::string, std::string> files_in(const fs::path& folder) {
  std::map<std::string, std::string> files;
  for (const fs::directory_entry& entry : fs::recursive_directory_iterator(folder)) {
    if (entry.is_regular_file() && entry.path().filename() != output::record_name) {
      files[entry.path().lexically_relative(folder)] = contents(entry.path());
    }
  }
  return files;
}

/// Names that would be a formula, markup, a path or a broken line, and names in other scripts.
inline const std::vector<std::string> hostile_names{
    "=HYPERLINK(\"x\",\"y\")", "</script><img src=x onerror=\"document.title='run'\"><!--",
    "../../out; \"B\", side", "Žirmūnai 東京駅 محطة", "'+1"};

class WrittenDay : public ::testing::Test, public SmallDay {
 protected:
  WrittenDay() {
    problem.source.title = "Example Transit";
    problem.source.date = std::chrono::year{2027} / 3 / 3;  // A Wednesday.
    problem.source.feed = root / "feed";
    problem.places[garage].position = {50.1, 8.7};
    problem.places[lot].position = {50.2, 8.7};
    read_feed();
  }

  /// As `load` does. The problem stays as it was made by hand.
  void read_feed() {
    problem.source.timetable = std::make_shared<timetable::Timetable>(
        gtfs::read_timetable(*gtfs::memory_feed(feed), {.date = problem.source.date}));
  }

  [[nodiscard]] Result checked() const {
    Result result{.schedule = schedule, .assessment = check(problem, schedule)};
    result.status = result.assessment.legal() ? Status::feasible : Status::illegal;
    return result;
  }

  void save_feed() const {
    fs::create_directories(root / "feed");
    for (const auto& [name, content] : feed) {
      text::write_file(root / "feed" / name, content);
    }
  }

  std::vector<std::string> write_out(const WriteOptions& options = {}) const {
    save_feed();
    return write(problem, checked(), out, options);
  }

  /// Moves duty 1's break to this place, 2 minutes from M and 3 from the lot.
  void rest_at(PlaceIndex place) {
    problem.places[place].rest = true;
    problem.travel = {{{m, place}, 2}, {{place, lot}, 3}};
    if (place == m) {
      problem.travel.erase({m, m});
    }
    row(1, 6).to = row(1, 7).from = row(1, 7).to = row(1, 8).from = problem.places[place].name;
    row(1, 6).end = row(1, 7).start = place == m ? 455 : 457;
    row(1, 7).end = row(1, 8).start = 594;
  }

  /// Gives the hostile names to the places, and some of them to everything else with a name.
  void use_hostile_names() {
    std::map<std::string, std::string> renamed{{"", ""}};
    for (std::size_t index = 0; index < problem.places.size(); ++index) {
      std::string& name = problem.places[index].name;
      renamed[name] = hostile_names[index];
      name = hostile_names[index];
    }
    for (Duty& duty : schedule.duties) {
      for (Activity& activity : duty.activities) {
        activity.from = renamed.at(activity.from);
        activity.to = renamed.at(activity.to);
        activity.bus = activity.bus.empty() ? "" : "@bus";
      }
    }
    problem.source.title = problem.trips[0].route_name = hostile_names[1];
    for (const std::string& name : hostile_names) {
      problem.source.warnings.push_back({.message = name});
    }
    schedule.duties[0].name = "-1+2";
    schedule.duties[0].type = problem.duty_types[0].name = hostile_names[0];
  }

  const saved::Folder scratch;
  const fs::path root = scratch.path();
  const fs::path out = root / "out";

  /// t4 runs on the planned date alone; x is of a route that is not planned.
  std::map<std::string, std::string> feed{
      {"agency.txt",
       "agency_id,agency_name,agency_url,agency_timezone\n1,Example,https://example.org,UTC\n"},
      {"routes.txt", "route_id,agency_id,route_short_name,route_type\nr,1,r,3\ntram,1,T,0\n"},
      {"stops.txt",
       "stop_id,stop_name,stop_lat,stop_lon\na,A,50,8\nm,M,50.01,8\nb,B,50.02,8\nb2,B,50.02,8\n"},
      {"calendar.txt",
       "service_id,monday,tuesday,wednesday,thursday,friday,saturday,sunday,start_date,end_date\n"
       "week,1,1,1,1,1,0,0,20270101,20271231\n"},
      {"calendar_dates.txt",
       "service_id,date,exception_type\nweek,20270305,2\nweek,20270306,1\nonce,20270303,1\n"},
      {"trips.txt",
       "route_id,service_id,trip_id,block_id,ownNote\nr,week,t1,K,\"a, b\"\nr,week,t2,L,\n"
       "r,week,t3,K,\nr,once,t4,,\ntram,week,x,B1-1,\n"},
      {"stop_times.txt",
       "trip_id,arrival_time,departure_time,stop_id,stop_sequence\n"
       "t1,06:00:00,06:00:00,a,1\nt1,06:40:00,06:40:00,b,2\n"
       "t2,07:15:00,07:15:00,a,1\nt2,07:35:00,07:35:00,m,2\nt2,07:55:00,07:55:00,b,3\n"
       "t3,08:00:00,08:00:00,b,1\nt3,08:40:00,08:40:00,a,2\n"
       "t4,10:00:00,10:00:00,a,1\nt4,10:40:00,10:40:00,b,2\n"
       "x,06:10:00,06:10:00,a,1\nx,06:20:00,06:20:00,b,2\n"}};
};

}  // namespace runcut::testing
