#include "loader/small_case.hpp"

namespace runcut::testing {
namespace {

using saved::Says;
using ::testing::Contains;
using ::testing::ElementsAre;
using ::testing::IsEmpty;

SmallCase with_trolleybus(const std::string& rules) {
  SmallCase small(rules);
  small.feed.add("routes.txt", "t1,T,11\n").trip("wired", "A", "07:20", "B", "07:50", "t1,week,");
  return small;
}

const std::string practical_rules = "assume = 'practical'\n";

TEST(Trolleybuses, AreATypeOfTheirOwnUnderThePracticalAssumptions) {
  SmallCase small = with_trolleybus(practical_rules);
  const Problem problem = small.load();
  EXPECT_TRUE(
      (problem.vehicles == std::vector<VehicleType>{{.name = "bus", .routes = {"r1"}},
                                                    {.name = "trolleybus", .routes = {"t1"}}}));
  EXPECT_THAT(problem.source.assumptions, Contains(Says("two vehicle types")));
  EXPECT_THAT(problem.source.warnings, IsEmpty());

  const saved::Folder folder;
  small.save(folder);
  init(folder / "gtfs", folder / "out", {{.assume = Assume::practical}});
  EXPECT_THAT(folder.get("out/rules.toml"), Says("\nroutes = [\"trolleybus\"]"));
  expect_same_problem(load(folder / "out/rules.toml"), problem);

  small.options.routes = {"trolleybus"};
  EXPECT_THAT(small.load().vehicles, IsEmpty());
}

TEST(Trolleybuses, AreNotMistakenForARouteThatIsNamedBus) {
  SmallCase small = with_trolleybus(practical_rules);
  small.feed.add("routes.txt", "bus,,3\n");
  EXPECT_THAT(small.load().vehicles.at(0).routes, ElementsAre("r1"));
}

TEST(Trolleybuses, ShareAFleetWithAWarningUnderOtherRules) {
  SmallCase small = with_trolleybus("[buses]\nseparate_trolleybuses = false\n");
  EXPECT_THAT(small.load().vehicles, IsEmpty());
  EXPECT_THAT(small.load().source.warnings,
              ElementsAre(Says("--routes bus", "--routes trolleybus")));
  small.options.routes = {"1", "T"};
  EXPECT_THAT(small.load().source.warnings, ElementsAre(Says("the routes of one kind at a time")));
  const std::string any = practical_rules + "[[vehicle]]\nname = 'any'\n";
  EXPECT_THAT(with_trolleybus(any).refusal(),
              Says("rules.toml:3", "\"any\" has no routes", "list both"));
  EXPECT_EQ(with_trolleybus(any + "routes = ['bus', 'trolleybus']").refusal(), "(accepted)");
  const Problem own = with_trolleybus("format = 1\n" + any).load();
  EXPECT_EQ(own.vehicles.size(), 1U);
  EXPECT_THAT(own.source.warnings, ElementsAre(Says("\"any\" may run both")));
}

TEST(Trolleybuses, GiveWayToABusInAKeptBlockThatHasBoth) {
  SmallCase small = with_trolleybus(practical_rules);
  small.feed.change("trips.txt", "back,r1,week,", "back,r1,week,9")
      .change("trips.txt", "wired,t1,week,", "wired,t1,week,9");
  small.options.keep_blocks = true;
  const Problem problem = small.load();
  EXPECT_THAT(problem.vehicles.at(0).routes, ElementsAre("r1", "t1"));
  EXPECT_THAT(problem.source.warnings,
              Contains(Says("Buses may run 1 trolleybus route", "\"t1\"")));
}

}  // namespace
}  // namespace runcut::testing
