#include "model/shifts.hpp"

#include "loader/small_case.hpp"

namespace runcut::testing {
namespace {

using saved::Says;
using ::testing::Contains;
using ::testing::ElementsAre;

TEST(ShiftRules, NameRoutesAndTripsByTheTimetablesIdsAndComeBackFromInit) {
  SmallCase small(
      "[shift]\nearlier = 15\nroutes = ['1']\nfixed = ['out', 'back', 'sunday']\n"
      "max_headway_change = 0\n[cost]\nshifted_minute = 0.5\n");
  small.feed.add("calendar.txt", "end,0,0,0,0,0,0,1,20270301,20270331\n")
      .add("frequencies.txt",
           "trip_id,start_time,end_time,headway_secs\nout,6:00:00,7:00:00,1800\n")
      .trip("sunday", "A", "08:00", "B", "08:30", "r1,end,");
  const Problem problem = small.load();
  EXPECT_EQ(problem.shift,
            (ShiftRules{15, 0, {"r1"}, {"back", "out@06:00:00", "out@06:30:00"}, 0}));
  EXPECT_EQ(problem.costs.shifted_minute, 0.5);

  const saved::Folder folder;
  small.save(folder);
  const Problem written = init(folder / "gtfs", folder / "out", {{.rules = folder / "rules.toml"}});
  expect_same_problem(load(written.source.rules), problem);
}

TEST(ShiftRules, MistakesAreRefusedWithTheirLine) {
  expect_refused({{"earlier = 16", 2, "earlier cannot be \"16\"", "from 0 to 15"},
                  {"later = -1", 2, "later cannot be \"-1\"", "from 0 to 15"},
                  {"max_headway_change = 1.5", 2, "cannot be \"1.5\"", "whole minutes"},
                  {"routes = ['9']", 2, "\"9\"", "1"},
                  {"routes = []", 2, "empty list", "leave the key out"},
                  {"later = 1\nfixed = ['bakc']", 3, "unknown trip \"bakc\"", "\"back\""},
                  {"shifted_minute = 1", 2, "unknown key", "under [cost]"}},
                 "[shift]\n");
}

TEST(ShiftRules, ThoseThatMoveNothingGetAWarning) {
  for (const auto& [rules, words] : std::map<std::string, std::string>{
           {"[shift]\nmax_headway_change = 2", "neither earlier nor later"},
           {"[shift]\nlater = 2\nfixed = ['out', 'back']", "every trip of the day is fixed"},
           {"[cost]\nshifted_minute = 2", "there is no [shift]"}}) {
    EXPECT_THAT(SmallCase(rules).load().source.warnings, Contains(Says("has no effect", words)));
  }
}

TEST(ShiftRules, ATableOfTripsHasItsOwnLimits) {
  const auto with_limits = [](const std::string& rules, const std::string& limits) {
    return SmallCase("[timetable]\ntrips = 't.csv'\n[buses]\ndeadheads = 'd.csv'\n" + rules)
        .with("t.csv",
              "trip,route,from,departure,to,arrival,earlier,later\nx,1,A,6:00,A,6:30," + limits)
        .with("d.csv", "from,to,minutes\nGarage,A,5\nA,Garage,5\n");
  };
  const Trip trip = with_limits("[shift]", ",15").load().trips.at(0);
  EXPECT_EQ(trip.earlier, std::nullopt);
  EXPECT_EQ(trip.later, 15);
  EXPECT_THAT(with_limits("[shift]", "0,16").refusal(), Says("t.csv:2: ", "later", "16", "15"));
  EXPECT_EQ(stated_shifts(with_limits("[shift]\nlater = 3\nfixed = ['x']", "1,2").load()).at(0),
            (Range{0, 0}));
  EXPECT_EQ(with_limits("", "2,").load().trips.at(0).earlier, 2);
}

}  // namespace
}  // namespace runcut::testing
