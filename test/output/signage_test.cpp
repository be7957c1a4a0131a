// What the report takes from the feed: colours, headsigns and timed stops.
#include "output/web/report/signage.hpp"

#include <fmt/core.h>

#include "output/exported_day.hpp"
#include "output/web/report/timed_stops.hpp"
#include "runcut/load.hpp"
#include "text/clock.hpp"

namespace runcut::testing {
namespace {

using output::colour_routes;
using output::RouteColours;
using output::StatedColours;
using ::testing::Contains;
using ::testing::ElementsAre;
using ::testing::HasSubstr;
using ::testing::IsEmpty;

TEST(Signage, ATimetableWithStopsAcrossGivesItsOwnTimedStops) {
  Problem problem = load(RUNCUT_SOURCE_DIR "/examples/workbook/timetable.xlsx");
  std::ranges::reverse(problem.trips);
  const auto trip = std::ranges::find(problem.trips, "101", &Trip::id);
  trip->departs = 6 * 3600;
  problem.trips.front().id = "added";
  const output::Signage signage = output::signage_of(problem);
  EXPECT_THAT(signage.trips[trip - problem.trips.begin()].stops,
              Contains(::testing::FieldsAre("Market", 6 * 60 + 12)));
  EXPECT_THAT(signage.trips.front().stops, IsEmpty());
}

TEST(RouteColours, AreTheFeedsWhereTheyCanBeRead) {
  const std::vector<StatedColours> stated{
      {0x006838, 0xFFFF00}, {0x006838, {}}, {0xFFFF00, 0xFFFFFF}, {0x000000, 0x000000}};
  EXPECT_THAT(colour_routes(stated),
              ElementsAre(RouteColours{0x006838, 0xFFFF00}, RouteColours{0x006838, 0xFFFFFF},
                          RouteColours{0xFFFF00, 0}, RouteColours{0, 0xFFFFFF}));
  EXPECT_EQ(output::parse_colour("#1b65AC"), 0x1B65AC);
  for (const char* cell : {"", "red", "12345", "1234567", "-12345", "12;}ab"}) {
    EXPECT_EQ(output::parse_colour(cell), std::nullopt) << cell;
  }
}

TEST(RouteColours, TellRoutesApartThatTheFeedDoesNot) {
  for (const StatedColours same : {StatedColours{}, {0xFFFFFF, 0}, {0x2A659E, 0xFFFFFF}}) {
    for (const std::size_t routes : {2U, 100U}) {
      std::set<output::Rgb> fills;
      for (const auto [fill, text] : colour_routes(std::vector(routes, same))) {
        fills.insert(fill);
        EXPECT_GE(output::contrast(fill, text), 4.5);
        EXPECT_GE(output::contrast(fill, 0xFFFFFF), 1.3);
      }
      EXPECT_EQ(fills.size(), routes);
    }
  }
}

/// Stops 0, 1, 2 and so on, each with a mark: 1, 0 or a blank.
output::TripCalls marked_trip(std::string_view marks, Seconds apart = 120) {
  output::TripCalls trip;
  for (std::uint32_t stop = 0; stop < marks.size(); ++stop) {
    trip.calls.push_back({stop, apart * static_cast<Seconds>(stop), false,
                          marks[stop] == ' ' ? std::nullopt : std::optional(marks[stop] == '1')});
  }
  return trip;
}

std::vector<std::uint32_t> timed_on_last(const std::vector<output::TripCalls>& trips) {
  const auto chosen = output::timed_stops(trips);
  std::vector<std::uint32_t> stops;
  for (const timetable::Call& call : chosen.back()) {
    stops.push_back(call.stop);
  }
  return stops;
}

TEST(TimedStops, AreTheTimepoints) {
  for (const char* marks : {"10100101", "1 1  1 1", " 0 00 0 "}) {
    EXPECT_THAT(timed_on_last({marked_trip(marks)}), ElementsAre(2, 5)) << marks;
  }
  output::TripCalls timed_only_there = marked_trip("      ");
  timed_only_there.partly_timed = true;
  EXPECT_THAT(timed_on_last({timed_only_there}), ElementsAre(1, 2, 3, 4));
  EXPECT_THAT(timed_on_last({marked_trip("1"), marked_trip("11")}), IsEmpty());
}

TEST(TimedStops, AreAFewWhereTheFeedMarksNoneOrAll) {
  for (const char* marks :
       {"                ", "1000000000000001", "1111111111111111", "1101111111111111"}) {
    EXPECT_THAT(timed_on_last({marked_trip(marks)}), ElementsAre(5, 10)) << marks;
  }
  const output::TripCalls trip = marked_trip(std::string(16, ' '));
  EXPECT_THAT(timed_on_last({trip, marked_trip(std::string(16, ' '), 200)}), ElementsAre(5, 10));
  EXPECT_THAT(timed_on_last({{"other", {{6, 0}, {99, 60}}}, trip}), ElementsAre(6, 10));
  EXPECT_EQ(timed_on_last({marked_trip(std::string(200, ' '))}).size(), 5);
}

struct Signs : Export {
  [[nodiscard]] std::vector<std::string> signs() const {
    std::vector<std::string> lines;
    for (const output::TripSign& sign : output::signage_of(problem).trips) {
      lines.push_back(sign.headsign);
      for (const output::TimedStop& stop : sign.stops) {
        lines.back() += fmt::format(", {} {}", stop.name, format_clock(stop.time));
      }
    }
    return lines;
  }
};

TEST_F(Signs, AreTheTripsOwnElseItsFirstStopsElseItsLastStop) {
  feed["trips.txt"] =
      "route_id,service_id,trip_id,trip_headsign\nr,week,t1,Harbour\nr,week,t2,\nr,week,t3,\n";
  feed["stop_times.txt"] =
      "trip_id,departure_time,stop_id,stop_sequence,stop_headsign\n"
      "t1,06:00,a,1,Quay\nt1,06:40,b,2,\n"
      "t2,07:55,b,3,Late\nt2,07:15,a,1,Early\nt2,07:35,m,2,\n"
      "t3,08:00,b,1,\nt3,08:40,a,2,\n";
  read_feed();
  EXPECT_THAT(signs(), ElementsAre("Harbour", "Early, M 07:35", "A", ""));
  problem.source.timetable.reset();
  EXPECT_THAT(signs(), ElementsAre("", "", "", ""));
}

TEST_F(Signs, FollowEachDepartureOfATemplate) {
  use_headways();
  change("stop_times.txt", "h,,,m", "h,01:10:00,01:11:00,m");
  read_feed();
  EXPECT_THAT(signs(), ElementsAre("B, M 06:11", "B, M 07:35", "A", "B, M 10:11"));
}

TEST_F(Signs, AreInTheReportWhenTheFeedHasGone) {
  change("trips.txt", "ownNote", "trip_headsign");
  change("trips.txt", "t2,L,", "t2,L,Harbour");
  feed["routes.txt"] = "route_id,route_type,route_color\nr,3,006838\n";
  read_feed();
  problem.source.feed = root / "gone.zip";
  EXPECT_THAT(write_out({{Output::html}}), IsEmpty());
  EXPECT_THAT(contents(out / "report.html"),
              ::testing::AllOf(HasSubstr("Harbour"), HasSubstr("#006838")));
}

}  // namespace
}  // namespace runcut::testing
