#include <zip.h>

#include "output/exported_day.hpp"
#include "runcut/load.hpp"

namespace runcut::testing {
namespace {

using ::testing::Contains;
using ::testing::ElementsAre;
using ::testing::HasSubstr;
using ::testing::IsEmpty;
using ::testing::Pair;
using ::testing::StartsWith;

TEST_F(Export, ThePlannedDateHasTheSameTripsInOurBlocks) {
  EXPECT_THAT(write_out(), IsEmpty());
  EXPECT_THAT(exported().trips_on(march(3)),
              ElementsAre(Pair("t1", "plan20270303-B1-1: a 06:00:00 b 06:40:00"),
                          Pair("t2", "plan20270303-B1-1: a 07:15:00 m 07:35:00 b 07:55:00"),
                          Pair("t3", "plan20270303-B1-1: b 08:00:00 a 08:40:00"),
                          Pair("t4", "plan20270303-B1-2: a 10:00:00 b 10:40:00"),
                          Pair("x", "B1-1: a 06:10:00 b 06:20:00")));
  expect_other_dates_as_before();
}

TEST_F(Export, OtherFilesAndColumnsAreKept) {
  feed["own_table.txt"] = "Own,Columns\n1,2\n";
  feed["rules.toml"] = "format = 1\n";
  write_out();
  EXPECT_EQ(exported()["own_table.txt"].at(0)("Columns"), "2");
  EXPECT_EQ(exported()["trips.txt"].at(1)("ownNote"), "a, b");
  EXPECT_FALSE(exported().tables.contains("rules.toml"));
}

TEST_F(Export, AFileThatIsPackedInManyStretchesUnpacksToItself) {
  for (int line = 0; line < 200'000; ++line) {
    feed["shapes.txt"] += std::to_string(line * 7919) + ",x\n";
  }
  feed["empty.txt"] = "";
  write_out();
  const auto zip = gtfs::open_feed(out / "gtfs.zip");
  EXPECT_TRUE(text::read_bytes(zip->open("shapes.txt")) == feed["shapes.txt"]);
  EXPECT_EQ(text::read_bytes(zip->open("empty.txt")), "");
}

TEST_F(Export, TheExportLoadsAsTheSameTrips) {
  use_headways();
  write_out();
  const auto timetable = [](const fs::path& path) {
    std::set<std::tuple<std::string, Seconds, Seconds>> trips;
    for (const Trip& trip : load(path, {.date = march(3)}).trips) {
      trips.emplace(trip.id, trip.departs, trip.arrives);
    }
    return trips;
  };
  EXPECT_EQ(timetable(out / "gtfs.zip").size(), 4);
  EXPECT_EQ(timetable(out / "gtfs.zip"), timetable(root / "feed"));
}

TEST_F(Export, HeadwayTripsBecomeExplicitOnThePlannedDate) {
  use_headways();
  write_out();
  const auto trips = exported().trips_on(march(3));
  EXPECT_EQ(trips.size(), 4);
  EXPECT_EQ(trips.at("h@10:00:00"), "plan20270303-B1-2: b 10:40:00 m  a 10:00:00");
  EXPECT_EQ(exported()["frequencies.txt"].size(), 1);
  expect_other_dates_as_before();
  expect_valid_tods();
}

TEST_F(Export, NewIdsAvoidThoseOfTheFeed) {
  use_headways();
  feed["trips.txt"] += "r,other,h@06:00:00,plan20270303-B1-1\n";
  write_out();
  EXPECT_THAT(exported().trips_on(march(3)),
              Contains(Pair("h@06:00:00-plan20270303v2", StartsWith("plan20270303v2-B1-1:"))));
}

TEST_F(Export, RowsThatNameATripFollowItsCopy) {
  problem.trips[0].continues_as = 1;
  feed["transfers.txt"] = "from_trip_id,to_trip_id,transfer_type\nt1,t2,4\nt3,x,5\nx,t4,1\n";
  feed["translations.txt"] = "table_name,record_id,translation\ntrips,t1,Gare\nstops,t1,Non\n";
  feed["attributions.txt"] = "attribution_id,trip_id,organization_name\n1,t2,Example\n";
  EXPECT_THAT(write_out(), ElementsAre(HasSubstr("leaves out 1 link")));
  const FeedRows rows = exported();
  std::vector<std::string> links;
  for (const Record& link : rows["transfers.txt"]) {
    links.push_back(link("from_trip_id") + " " + link("to_trip_id"));
  }
  EXPECT_THAT(links, ElementsAre("t1 t2", "t1-not-plan20270303 t2-not-plan20270303",
                                 "t3-not-plan20270303 x", "x t4"));
  EXPECT_EQ(rows["translations.txt"].size(), 3);
  EXPECT_EQ(rows["attributions.txt"].at(1)("trip_id"), "t2-not-plan20270303");
}

TEST_F(Export, AZipWithAnInnerFolderAndASpreadsheetsTableComesOutPlain) {
  feed["trips.txt"] =
      "Our trips\nRoute ID;Service ID;Trip ID\nr;week;t1\nr;week;t2\nr;week;t3\nr;once;t4\n";
  problem.source.feed = root / "feed.zip";
  zip_t* archive = zip_open(problem.source.feed.c_str(), ZIP_CREATE, nullptr);
  for (const auto& [name, content] : feed) {
    zip_file_add(archive, ("inner/" + name).c_str(),
                 zip_source_buffer(archive, content.data(), content.size(), 0), 0);
  }
  ASSERT_EQ(zip_close(archive), 0);
  write_out();
  EXPECT_THAT(exported().trips_on(march(3)), Contains(Pair("t4", StartsWith("plan20270303-B1-2"))));
  EXPECT_EQ(exported()["stops.txt"].size(), 4);
  EXPECT_EQ(contents(out / "gtfs.zip").find("inner/"), std::string::npos);
}

TEST_F(Export, TheInputFeedIsNeverReplacedOrMoved) {
  write_out();
  const std::string before = contents(out / "gtfs.zip");
  problem.source.feed = out / "gtfs.zip";
  EXPECT_THAT(write_out(), ElementsAre(HasSubstr("would replace the input feed")));
  EXPECT_EQ(contents(out / "gtfs.zip"), before);
}

TEST_F(Export, WhatIsSkippedIsSaid) {
  feed["transfers.txt"] = "no,header\n";
  EXPECT_THAT(write_out(), ElementsAre(HasSubstr("transfers.txt:1")));
  problem.source.feed.clear();
  EXPECT_THAT(write_out(), ElementsAre("gtfs.zip and tods/ are not written: the timetable is not a "
                                       "GTFS feed."));
  EXPECT_THAT(contents(out / "summary.json"), HasSubstr("not a GTFS feed"));
  EXPECT_TRUE(fs::exists(out / "report.html"));
}

TEST_F(Export, AMissedLimitIsExportedButAMissingTripIsNot) {
  problem.duty_types[0].work.max = 100;
  problem.law.stretches = {{.max = 60}};
  EXPECT_THAT(write_out(), IsEmpty());
  erase(2, 3);
  EXPECT_THAT(write_out(), Contains(HasSubstr("cannot be driven")));
  EXPECT_FALSE(fs::exists(out / "gtfs.zip") || fs::exists(out / "tods"));
}

TEST_F(Export, TodsGivesSigningOnAndOffTheirLengthAndAnAllowanceNone) {
  problem.pay.sign_on = 10;
  problem.pay.sign_off = 5;
  problem.pay.allowance = 20;
  write_out();
  expect_valid_tods();
  std::vector<std::string> signing;
  for (const Record& event : read_records(out / "tods/run_events.txt")) {
    if (event("event_type").starts_with("sign")) {
      signing.push_back(event("start_time") + " " + event("end_time"));
    }
  }
  EXPECT_THAT(signing, ElementsAre("05:35:00 05:45:00", "11:00:00 11:05:00", "07:18:00 07:28:00",
                                   "08:47:00 08:52:00"));
}

TEST_F(Export, TodsHasEmptyRunningAndAMidTripRelief) {
  write_out();
  expect_valid_tods();
  EXPECT_THAT(events_of("1"),
              ElementsAre("sign-on 05:45:00 ", "prepare 05:45:00 ", "pull-out 05:50:00 22",
                          "trip 06:00:00 22", "deadhead 06:40:00 22", "layover 07:00:00 ",
                          "trip 07:15:00 21", "walk 07:35:00 ", "break 07:42:00 ", "walk 09:53:00 ",
                          "pull-out 09:57:00 22", "trip 10:00:00 22", "pull-in 10:40:00 22",
                          "prepare 10:55:00 ", "sign-off 11:00:00 "));
  EXPECT_THAT(events_of("2"), Contains("trip 07:35:00 12"));
  EXPECT_EQ(read_records(out / "tods/stops_supplement.txt").at(0)("TODS_location_type"), "garage");
}

TEST_F(Export, TheChecklistNoticesAWrongEvent) {
  write_out();
  std::string events = contents(out / "tods/run_events.txt");
  events.replace(events.find("t3,b,"), 5, "t3,a,");
  text::write_file(out / "tods/run_events.txt", events);
  EXPECT_THAT(tods_findings(exported(), out / "tods", march(3)),
              ElementsAre(HasSubstr("does not start as its trip"), HasSubstr("jumps")));
}

TEST_F(Export, TodsKeepsSecondsAndPlatformsWhereThereIsNoLayover) {
  std::string& calls = feed["stop_times.txt"];
  calls.replace(calls.find("07:55:00,07:55:00,b"), 19, "08:00:10,08:00:10,b2");
  calls.replace(calls.find("08:00:00,08:00:00"), 17, "08:00:40,08:00:40");
  calls.replace(calls.find("06:00:00,06:00:00"), 17, "06:00:30,06:00:30");
  problem.trips[0].departs += 30;
  problem.trips[1].points.back() = {b, 480, "b2"};
  problem.trips[1].arrives = 480 * 60 + 10;
  problem.trips[2].departs += 40;
  row(2, 1).end = 480;
  erase(2, 2);
  EXPECT_THAT(write_out(), IsEmpty());
  expect_valid_tods();
  EXPECT_THAT(events_of("1"), Contains("pull-out 05:50:30 22"));
  EXPECT_THAT(events_of("2"), Contains("change stop 08:00:10 "));
}

TEST_F(Export, TodsSaysWhatItCannotHold) {
  problem.places[garage].position.reset();
  problem.places[garage].prepare = 360;
  row(1, 0).start = -10;
  row(1, 12).end = 655 + 360;
  EXPECT_THAT(write_out(), ElementsAre(HasSubstr("starts 1 duty at 00:00:00"),
                                       HasSubstr("give Garage no lat and lon")));
  expect_valid_tods();
  EXPECT_EQ(read_records(out / "tods/stops_supplement.txt").at(0)("stop_lat"), "50.000000");
}

TEST_F(Export, HostileNamesStayInTheirCellsAndInTheFolder) {
  use_hostile_names();
  write_out();
  expect_valid_tods();
  EXPECT_EQ(read_records(out / "tods/stops_supplement.txt").at(1)("stop_name"), hostile_names[1]);
  EXPECT_EQ(std::distance(fs::directory_iterator(root), {}), 2);
}

}  // namespace
}  // namespace runcut::testing
