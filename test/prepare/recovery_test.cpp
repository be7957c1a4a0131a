// The keys on layovers and on changing route.
#include "loader/small_case.hpp"

namespace runcut::testing {
namespace {

using saved::Says;
using ::testing::Contains;
using ::testing::ElementsAre;
using ::testing::IsEmpty;

/// Routes r2 and r3 share the short name 2, and r4 does not run.
SmallCase with_four_routes(const std::string& rules) {
  SmallCase small(rules);
  small.feed.add("routes.txt", "r2,2,3\nr3,2,3\nr4,4,3\n")
      .trip("two", "A", "08:00", "B", "08:30", "r2,week,");
  return small;
}

SmallCase with_layover_column(const std::string& heading, const std::string& cell,
                              const std::string& key = "layover_column = 'Least Wait'\n") {
  return SmallCase("[timetable]\ntrips = 'trips.csv'\n[buses]\ndeadheads = 'drives.csv'\n" + key)
      .with("trips.csv", "trip,route,from,departure,to,arrival," + heading +
                             "\na,1,Gare,6:00,Gare,6:30," + cell + "\nb,1,Gare,7:00,Gare,7:30,\n")
      .with("drives.csv", "from,to,minutes\nGarage,Gare,5\nGare,Garage,5\n");
}

TEST(Recovery, EveryKeyReachesTheProblem) {
  const Problem problem =
      with_four_routes(
          "[buses]\nmin_layover_percent = 7.5\ntarget_layover = 6\ntarget_layover_percent = 12\n"
          "[cost]\nshort_layover_minute = 2\nroute_change = 9\nstreet_relief = 4\n"
          "[[layover]]\nplace = 'Musée'\nroute = 1\nstart = '6:30'\nend = '9:00'\nmin = 1\n"
          "percent = 2\nmax = 30\ntarget = 4\ntarget_percent = 5\n[[layover]]\nmax = 25\n")
          .load();
  EXPECT_EQ(
      problem.buses,
      (BusRules{.layover = {0, 30},
                .min_layover_percent = 7.5,
                .target_layover = 6,
                .target_layover_percent = 12,
                .layovers = {{place_index(problem, "Musée"), {"r1"}, 390, 540, 1, 2, 30, 4, 5},
                             {.max = 25}}}));
  EXPECT_EQ(problem.costs,
            (Costs{.short_layover_minute = 2, .route_change = 9, .street_relief = 4}));
  EXPECT_THAT(problem.source.warnings, IsEmpty());
}

TEST(Recovery, RoutesAreNamedAsUnderTimetableAndNeedNotBePlanned) {
  SmallCase small = with_four_routes(
      "[buses]\ninterline = [['1', 'r2'], [2, 4]]\n[[layover]]\nroute = '2'\nmin = 3\n");
  small.options.routes = {"1"};
  const BusRules buses = small.load().buses;
  EXPECT_FALSE(buses.interline);
  EXPECT_THAT(buses.interline_groups,
              ElementsAre(ElementsAre("r1", "r2"), ElementsAre("r2", "r3", "r4")));
  EXPECT_EQ(buses.layovers,
            (std::vector<LayoverRule>{{.routes = {"r2"}, .min = 3}, {.routes = {"r3"}, .min = 3}}));
}

TEST(Recovery, ANarrowRuleUnderAWiderOneIsRefusedAndWasIdleInFormatOne) {
  const std::string rules = "[[layover]]\nmin = 1\n[[layover]]\nroute = 1\nmin = 2";
  EXPECT_THAT(with_four_routes(rules).refusal(),
              Says("rules.toml:3", "line 1", "narrower one above"));
  EXPECT_THAT(with_four_routes("format = 1\n" + rules).load().buses.layovers,
              ElementsAre(LayoverRule{.min = 1}));
}

TEST(Recovery, AKeyThatCanDoNothingGetsAWarning) {
  const std::vector<std::pair<const char*, const char*>> cases{
      {"[[layover]]\nplace = 'Gare'", "sets no wait"},
      {"[[layover]]\nplace = 'Gare'\nend = '7:10'\nmin = 2", "no trip of the day arrives"},
      {"[[layover]]\nend = '23:00'\nmin = 1\n[[layover]]\nroute = 1\nmin = 2",
       "line 4 of rules.toml has no effect: the first"},
      {"[buses]\ntarget_layover = 35\n[cost]\nshort_layover_minute = 1", "may wait only 30"},
      {"[cost]\nshort_layover_minute = 1", "no target_layover"},
      {"[buses]\ninterline = [['1'], ['1', '2']]", "has only \"r1\""},
      {"[buses]\nlayover_column = 'wait'", "this is a feed"},
  };
  for (const auto& [rules, warning] : cases) {
    EXPECT_THAT(with_four_routes(rules).under_basic().load().source.warnings,
                ElementsAre(Says(warning)))
        << rules;
  }
}

TEST(Recovery, AColumnOfWaitsIsReadOnlyWhenAskedFor) {
  const Problem asked = with_layover_column("least_wait", "7").load();
  EXPECT_EQ(asked.trips[0].min_layover, 7);
  EXPECT_EQ(asked.trips[1].min_layover, std::nullopt);
  const Problem unasked = with_layover_column("min_layover", "soon", "").load();
  EXPECT_EQ(unasked.trips[0].min_layover, std::nullopt);
  EXPECT_THAT(unasked.source.warnings, Contains(Says("unknown column", "min_layover")));
}

TEST(Recovery, AColumnOfWaitsMustBeThereAndHoldMinutes) {
  EXPECT_THAT(with_layover_column("least_wiat", "7").refusal(),
              Says("no column \"least_wait\"", "\"least_wiat\", rename"));
  EXPECT_THAT(with_layover_column("least_wait", "-2").refusal(), Says("trips.csv:2", "-2"));
  EXPECT_THAT(with_layover_column("x", "", "layover_column = 'route'\n").refusal(),
              Says("holds something else"));
}

}  // namespace
}  // namespace runcut::testing
