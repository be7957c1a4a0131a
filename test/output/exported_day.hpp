// The written day, with ways to look at its gtfs.zip and tods/.
#pragma once

#include "gtfs/feed.hpp"
#include "output/feed_rows.hpp"
#include "output/written_day.hpp"

namespace runcut::testing {

struct Export : WrittenDay {
  static std::chrono::year_month_day march(unsigned day) {
    return std::chrono::year{2027} / 3 / std::chrono::day{day};
  }

  [[nodiscard]] FeedRows exported() const { return FeedRows(out / "gtfs.zip"); }

  /// The bytes of a file in gtfs.zip.
  [[nodiscard]] std::string packed(const std::string& name) const {
    return text::read_bytes(gtfs::open_feed(out / "gtfs.zip")->open(name));
  }

  void change(const std::string& file, const std::string& from, const std::string& to) {
    feed[file].replace(feed[file].find(from), from.size(), to);
  }

  /// Blocks and calls, whatever the trips are named.
  static std::multiset<std::string> service(const FeedRows& rows, unsigned day) {
    std::multiset<std::string> trips;
    for (const auto& [id, trip] : rows.trips_on(march(day))) {
      trips.insert(trip);
    }
    return trips;
  }

  void expect_other_dates_as_before() const {
    for (const unsigned day : {2U, 4U, 5U, 6U, 7U, 10U}) {
      EXPECT_EQ(service(exported(), day), service(FeedRows(root / "feed"), day)) << day;
    }
  }

  void expect_valid_tods() const {
    EXPECT_THAT(tods_findings(FeedRows(root / "feed"), out / "tods", march(3)),
                ::testing::IsEmpty());
    EXPECT_THAT(tods_findings(exported(), out / "tods", march(3)), ::testing::IsEmpty());
  }

  [[nodiscard]] std::vector<std::string> events_of(const std::string& run) const {
    std::vector<std::string> events;
    for (const Record& event : read_records(out / "tods/run_events.txt")) {
      if (event("run_id") == run) {
        events.push_back(event("event_type") + " " + event("start_time") + " " +
                         event("start_mid_trip") + event("end_mid_trip"));
      }
    }
    return events;
  }

  /// Makes t1 and t4 the two departures of one template.
  void use_headways() {
    feed["trips.txt"] =
        "route_id,service_id,trip_id,block_id\nr,week,h,K\nr,week,t2,\nr,week,t3,\n";
    std::string& calls = feed["stop_times.txt"];
    calls = calls.substr(0, calls.find("t1")) +
            calls.substr(calls.find("t2"), calls.find("t4") - calls.find("t2")) +
            "h,01:40:00,01:40:00,b,10\nh,,,m,9\nh,00:58:00,01:00:00,a,2\n";
    feed["frequencies.txt"] =
        "trip_id,start_time,end_time,headway_secs\nh,06:00:00,11:00:00,14400\n";
    problem.trips[0].template_id = problem.trips[3].template_id = "h";
    problem.trips[0].id = row(1, 2).trip = "h@06:00:00";
    problem.trips[3].id = row(1, 10).trip = "h@10:00:00";
  }
};

}  // namespace runcut::testing
