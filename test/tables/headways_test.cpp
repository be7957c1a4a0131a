#include "loader/small_case.hpp"
#include "text/clock.hpp"

namespace runcut::testing {
namespace {

using saved::Says;
using ::testing::Contains;
using ::testing::ElementsAre;

SmallCase with_headways(const std::string& rows, const std::string& keys = "") {
  return SmallCase("[buses]\ndeadheads = 'd.csv'\n[timetable]\nheadways = 'h.csv'\n" + keys)
      .with("h.csv", "route,from,to,start,end,headway,running\n" + rows)
      .with("d.csv", "from,to,minutes\nGarage,A,5\nA,Garage,5\nGarage,B,9\nB,Garage,9\n");
}

std::vector<std::string> ids_and_arrivals(const Problem& problem) {
  return text::names_of(problem.trips, [](const Trip& trip) {
    return trip.id + " " + format_clock(trip.points.back().time);
  });
}

TEST(Headways, GiveATripAtTheStartAndEveryHeadwayBeforeTheEnd) {
  const std::string rows =
      "1,A,B,23:40,24:11,30,20\n1,A,B,23:00,23:40,20,25\n1,B,A,23:30,23:31,60,25\n2,A,B,23:05,23:"
      "10,5,9\n";
  EXPECT_THAT(ids_and_arrivals(with_headways(rows).load()),
              ElementsAre("1:A>B@23:00 23:25", "2:A>B@23:05 23:14", "1:A>B@23:20 23:45",
                          "1:B>A@23:30 23:55", "1:A>B@23:40 24:00", "1:A>B@24:10 24:30"));
  const Problem chosen =
      with_headways(rows, "routes = ['1']\n[shift]\nlater = 1\nfixed = ['1:B>A', '2:A>B@23:05']")
          .load();
  EXPECT_EQ(chosen.trips.size(), 5);
  EXPECT_THAT(chosen.shift.fixed, ElementsAre("1:B>A@23:30"));
}

TEST(Headways, MistakesAreRefusedWithTheirLine) {
  for (const auto& [row, fault] : std::map<std::string, std::string>{
           {"1,A,B,6:59,8:00,10,20", "06:59-08:00 of \"1:A>B\" overlaps 06:00-07:00 on line 2"},
           {"1,A,B,5:00,6:01,10,20", "overlaps"},
           {"1,A,B,5:00,9:00,10,20", "overlaps"},
           {"1,A,B,7:00,8:00,0,20", "headway"},
           {"1,A,B,7:00,8:00,7.5,20", "7.5"},
           {"1,A,B,7:00,8:00,10,0", "running"},
           {"1,A,B,23:00,1:00,10,20", "end 1:00 is not after start 23:00"},
           {"1,A,B,7:00:30,8:00,10,20", "whole minutes"},
           {"1,A,B,71:50,72:00,10,20", "outside the limit"},
           {",A,B,7:00,8:00,10,20", "route is blank"}}) {
    EXPECT_THAT(with_headways("1,A,B,6:00,7:00,10,20\n" + row).refusal(), Says("h.csv:3: ", fault));
  }
  EXPECT_THAT(with_headways("").refusal(), Says("has no headways"));
  EXPECT_THAT(with_headways("", "trips = 'h.csv'").refusal(),
              Says("rules.toml:4: ", "both trips and headways"));
  EXPECT_THAT(with_headways("", "keep_blocks = true").refusal(),
              Says("rules.toml:5: ", "no blocks"));
}

TEST(Headways, InitWritesATableNearTheFeedWithRulesThatUseIt) {
  SmallCase small(
      "[[layover]]\nroute = '2'\nmin = 9\n[[vehicle]]\nname = 'van'\nroutes = ['2']\n"
      "[[vehicle]]\nname = 'bus'\n[shift]\nlater = 2\nroutes = ['1', '2']\nfixed = ['out']\n");
  small.feed.add("routes.txt", "r2,2,3\n")
      .trip("b", "A", "06:11", "B", "06:43")
      .trip("c", "A", "06:20", "B", "06:51")
      .trip("d", "A", "07:00", "B", "07:45")
      .trip("twin", "A", "07:00", "B", "07:45");
  const saved::Folder folder;
  small.save(folder);
  InitOptions options{
      .load = {.rules = folder / "rules.toml", .set = {{"timetable.skip_doubled", "false"}}},
      .headways = true};
  const Problem written = init(folder / "gtfs", folder / "out", options);
  EXPECT_EQ(folder.get("out/headways.csv"),
            "route,from,to,start,end,headway,running\nr1,Gare,Musée,06:00,06:30,10,31\n"
            "r1,Gare,Musée,07:00,07:02,1,45\nr1,Musée,Gare,06:40,07:40,60,30\n");
  EXPECT_THAT(written.source.assumptions,
              Contains(Says("6 trips in 3 periods", "2 departures by up to 1 min")));
  std::filesystem::remove_all(folder / "gtfs");
  const Problem read = load(folder / "out/rules.toml");
  expect_same_problem(read, written);
  EXPECT_EQ(read.shift, (ShiftRules{0, 2, {"r1"}}));
  EXPECT_EQ(read.vehicles.at(0).count, 0);
}

}  // namespace
}  // namespace runcut::testing
