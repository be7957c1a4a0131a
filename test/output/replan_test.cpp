// Feeds that are loaded, planned and exported, and planned again from the export.
#include "output/exported_day.hpp"
#include "runcut/load.hpp"

namespace runcut::testing {
namespace {

using ::testing::AllOf;
using ::testing::Contains;
using ::testing::ElementsAre;
using ::testing::HasSubstr;
using ::testing::IsEmpty;
using ::testing::Not;
using ::testing::UnorderedElementsAre;

struct Replan : Export {
  Replan() {
    feed.erase("calendar_dates.txt");
    feed["trips.txt"] = "route_id,service_id,trip_id\n";
    feed["stop_times.txt"] = "trip_id,arrival_time,departure_time,stop_id,stop_sequence\n";
    feed["frequencies.txt"] = "trip_id,start_time,end_time,headway_secs\n";
    feed["transfers.txt"] = "from_trip_id,to_trip_id,transfer_type\n";
  }

  /// A loop from stop a.
  void add_loop(const std::string& id, const std::string& departs, const std::string& arrives,
                const std::string& route = "r") {
    feed["trips.txt"] += route + ",week," + id + "\n";
    feed["stop_times.txt"] += id + ",," + departs + ":00,a,1\n" + id + "," + arrives + ":00,,a,2\n";
  }

  /// Of the last export, if there is one.
  std::vector<std::string> plan(unsigned day,
                                const WriteOptions& options = {{Output::gtfs, Output::tods}}) {
    save_feed();
    fs::path input = root / "feed";
    if (fs::exists(out / "gtfs.zip")) {
      fs::rename(out / "gtfs.zip", input = root / "input.zip");
    }
    const Problem loaded =
        load(input, {.date = march(day), .set = {{"timetable.night_trips", "start"}}});
    return write(loaded, solve(loaded, {.time_limit = 0, .threads = 1}), out, options);
  }

  /// The exported transfers from a trip of one day to a trip of another, by their departures.
  [[nodiscard]] std::vector<std::string> transfers(unsigned from_day, unsigned to_day) const {
    const FeedRows rows = exported();
    const auto firsts = rows.trips_on(march(from_day));
    const auto seconds = rows.trips_on(march(to_day));
    const auto departure = [](const std::string& trip) {
      return trip.substr(trip.find(" a ") + 3, 5);
    };
    std::vector<std::string> found;
    for (const Record& row : rows["transfers.txt"]) {
      if (firsts.contains(row("from_trip_id")) && seconds.contains(row("to_trip_id"))) {
        found.push_back(departure(firsts.at(row("from_trip_id"))) + " " +
                        departure(seconds.at(row("to_trip_id"))));
      }
    }
    return found;
  }
};

TEST_F(Replan, EachDateKeepsItsBlocksAndEachTripAnIdOfItsOwn) {
  add_loop("h", "01:00", "01:20");
  add_loop("t", "07:00", "07:30");
  feed["frequencies.txt"] += "h,06:00:00,07:00:00,1800\n";
  for (const unsigned day : {3U, 4U, 5U, 4U, 3U, 3U}) {
    plan(day);
    EXPECT_THAT(tods_findings(exported(), out / "tods", march(day)), IsEmpty());
  }
  const FeedRows rows = exported();
  for (const auto& [day, tag] : std::map<unsigned, std::string>{
           {3, "plan20270303v3-B"}, {4, "plan20270304v2-B"}, {5, "plan20270305-B"}}) {
    EXPECT_THAT(service(rows, day),
                UnorderedElementsAre(AllOf(HasSubstr(tag), HasSubstr("a 06:00")),
                                     AllOf(HasSubstr(tag), HasSubstr("a 06:30")),
                                     AllOf(HasSubstr(tag), HasSubstr("a 07:00"))));
  }
  EXPECT_EQ(service(rows, 8), service(FeedRows(root / "feed"), 8));
  std::set<std::string> ids;
  for (const Record& trip : rows["trips.txt"]) {
    EXPECT_TRUE(ids.insert(trip("trip_id")).second) << trip("trip_id");
  }
}

TEST_F(Replan, IdsDoNotOutgrowTheLimitOnNames) {
  add_loop(std::string(995, 't') + "1", "06:00", "06:30");
  add_loop(std::string(995, 't') + "2", "07:00", "07:30");
  plan(3);
  plan(4);
  EXPECT_EQ(service(exported(), 5), service(FeedRows(root / "feed"), 5));
  for (const auto& [id, trip] : exported().trips_on(march(5))) {
    EXPECT_LE(id.size(), 255);
  }
}

TEST_F(Replan, ATransferOfATemplateHoldsForEachDeparture) {
  add_loop("h", "01:00", "01:20");
  add_loop("t", "07:00", "07:30");
  feed["frequencies.txt"] += "h,06:00:00,07:00:00,1800\n";
  feed["transfers.txt"] += "h,t,1\n";
  plan(3);
  plan(4);
  EXPECT_THAT(transfers(3, 3), ElementsAre("06:00 07:00", "06:30 07:00"));
  EXPECT_THAT(transfers(4, 4), ElementsAre("06:00 07:00", "06:30 07:00"));
  EXPECT_THAT(transfers(5, 5), ElementsAre("01:00 07:00"));
}

TEST_F(Replan, OfTwoLongHeadwaysOnlyDeparturesThatMeetArePaired) {
  add_loop("g", "01:00", "01:10");
  add_loop("h", "01:00", "01:10");
  feed["frequencies.txt"] += "g,06:00:00,22:00:00,1800\nh,06:15:00,22:15:00,1800\n";
  feed["transfers.txt"] += "g,h,1\n";
  plan(3);
  EXPECT_THAT(transfers(3, 3), AllOf(Contains("06:00 06:15"), Contains("06:00 06:45"),
                                     Not(Contains("06:00 12:15")), Not(Contains("12:00 06:15"))));
}

TEST_F(Replan, ALinkOrTransferAcrossMidnightHoldsOnEveryNight) {
  add_loop("late", "23:30", "24:00");
  add_loop("early", "00:25", "00:55");
  add_loop("tram", "00:10", "00:40", "tram");
  for (const char* type : {"1", "4"}) {
    feed["transfers.txt"] = "from_trip_id,to_trip_id,transfer_type\n";
    feed["transfers.txt"].append("late,early,").append(type).append("\nlate,tram,").append(type);
    fs::remove_all(out);
    for (const unsigned day : {3U, 4U, 2U}) {
      EXPECT_THAT(plan(day), Not(Contains(HasSubstr("leaves out"))));
      for (const unsigned night : {1U, 2U, 3U, 4U, 8U}) {
        EXPECT_THAT(transfers(night, night + 1), UnorderedElementsAre("23:30 00:25", "23:30 00:10"))
            << "type " << type << ", planned " << day << ", night " << night;
      }
    }
  }
}

TEST_F(Replan, ALinkOfATemplateIsCountedAsLeftOut) {
  add_loop("h", "01:00", "01:20");
  add_loop("tram", "07:00", "07:30", "tram");
  feed["frequencies.txt"] += "h,06:00:00,07:00:00,1800\n";
  feed["transfers.txt"] += "h,tram,4\n";
  EXPECT_THAT(plan(3), Contains(HasSubstr("leaves out 1 link")));
  EXPECT_THAT(transfers(3, 3), IsEmpty());
  EXPECT_THAT(transfers(4, 4), ElementsAre("01:00 07:00"));
}

TEST_F(Replan, TodsSaysWhenItFitsOnlyTheExportedFeed) {
  add_loop("t1", "06:00", "06:30");
  add_loop("t2", "06:35", "07:05");
  add_loop("t3", "06:40", "07:10");
  EXPECT_THAT(plan(3, {{Output::tods}}), Not(Contains(HasSubstr("fits only"))));
  feed["transfers.txt"] += "t1,t2,4\nt1,t3,4\n";
  EXPECT_THAT(plan(3, {{Output::tods}}), Contains(AllOf(HasSubstr("tods/ fits only gtfs.zip"),
                                                        HasSubstr("1 link would override"),
                                                        HasSubstr("--outputs gtfs,tods"))));
  plan(3);
  EXPECT_THAT(transfers(3, 3), ElementsAre("06:00 06:35"));
  EXPECT_THAT(transfers(4, 4), ElementsAre("06:00 06:35", "06:00 06:40"));
}

}  // namespace
}  // namespace runcut::testing
