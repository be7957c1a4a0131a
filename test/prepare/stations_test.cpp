// What parent_station may and may not make one place.
#include "loader/small_case.hpp"

namespace runcut::testing {
namespace {

using saved::Says;
using ::testing::ElementsAre;
using ::testing::UnorderedElementsAre;

/// Each stop of `terminals` is where a trip from Gare ends.
SmallCase with_terminals(const std::string& stops, const std::vector<std::string>& terminals,
                         const std::string& rules = "") {
  SmallCase small(rules);
  small.feed.add("stops.txt", stops);
  for (const std::string& stop : terminals) {
    small.feed.trip("to " + stop, "A", "09:00", stop, "09:40");
  }
  return small;
}

/// Gare and Musée, 4.4 km apart, and the stop between them all name `parent`.
SmallCase with_common_parent(const std::string& parent, const std::string& rules = "") {
  SmallCase small(rules);
  small.feed.change("stops.txt", "5.0,\n", "5.0," + parent + "\n");
  return small;
}

TEST(Stations, AParentThatIsNotListedIsIgnored) {
  for (const char* parent : {"0", "NULL", "NA"}) {
    const Problem problem = with_common_parent(parent).load();
    expect_same_problem(problem, SmallCase().load());
    EXPECT_THAT(problem.source.warnings,
                ElementsAre(Says("parent_station of 2 terminals", "does not list", parent)));
  }
}

TEST(Stations, AListedPlaceholderIsIgnoredWhereverItStands) {
  for (const char* row : {"P,None,,,\n", "P,None,0,0,\n", "P,Town,45.02,5,\n", "P,Self,45,5,P\n"}) {
    SCOPED_TRACE(row);
    SmallCase small = with_common_parent("P");
    small.feed.add("stops.txt", row);
    const Problem problem = small.load();
    expect_same_problem(problem, SmallCase().load());
    EXPECT_THAT(problem.source.warnings, ElementsAre(Says("2 terminals", "do not lie together")));
  }
}

TEST(Stations, AListedStopBringsNeitherFarSiblingsNorFarChildren) {
  for (const char* parent : {"0", "P", "A"}) {
    SCOPED_TRACE(parent);
    SmallCase small = with_common_parent(parent, "[[place]]\nname = 'Hub'\nstops = ['A']\n");
    small.feed.add("stops.txt", "P,Town,45,5,\n");
    EXPECT_THAT(place_named(small.load(), "Hub").stops, ElementsAre("A"));
  }
  const Problem problem =
      with_terminals("K,Kiosk,45.1,5,A\n", {"K"}, "[[place]]\nname = 'Hub'\nstops = ['A']\n")
          .load();
  EXPECT_THAT(place_named(problem, "Hub").stops, ElementsAre("A"));
}

TEST(Stations, AStrayLeavesTheRestOfItsStationTogether) {
  const std::string stops =
      "S,Centrale,45.1,5,\nS1,Quai 1,45.1,5,S\nS2,Quai 2,45.104,5,S\nX,Port,45.2,5,S\n";
  const Problem problem = with_terminals(stops, {"S1", "S2", "X"}).load();
  EXPECT_THAT(place_named(problem, "Centrale").stops, ElementsAre("S1", "S2"));
  EXPECT_THAT(place_named(problem, "Port").stops, ElementsAre("X"));
  EXPECT_THAT(problem.source.warnings, ElementsAre(Says("1 terminal", "\"X\"", "[[place]]")));

  const auto hub = [&](const std::string& listed) {
    return with_terminals(stops, {"S1", "S2", "X"}, "[[place]]\nname = 'Hub'\n" + listed).load();
  };
  EXPECT_THAT(place_named(hub("stops = ['S1']"), "Hub").stops, ElementsAre("S1", "S2"));
  EXPECT_THAT(place_named(hub("stops = ['X']"), "Hub").stops, ElementsAre("X"));
  EXPECT_THAT(hub("stops = ['S1', 'X']").source.warnings, ElementsAre());
  // The rules ask for the station, and so for all its stops.
  EXPECT_THAT(place_named(hub("stops = ['S']"), "Hub").stops, ElementsAre("S", "S1", "S2", "X"));
  EXPECT_THAT(hub("stops = ['S']").source.warnings, ElementsAre(Says("far from", "\"X\"")));
  EXPECT_THAT(hub("stops = ['S']\n[[place]]\nname = 'Port'\nstops = ['X']").source.warnings,
              ElementsAre());
}

TEST(Stations, NeighboursDoNotChainIntoOnePlace) {
  // N1 and S1 face each other across a road; N2 and S2 lie 1.1 km off on either side.
  const Problem problem = with_terminals(
                              "N,North,,,\nS,South,,,\nN1,N1,45.100,5,N\nN2,N2,45.110,5,N\n"
                              "S1,S1,45.099,5,S\nS2,S2,45.089,5,S\n",
                              {"N1", "N2", "S1", "S2"})
                              .load();
  EXPECT_THAT(place_named(problem, "North").stops, UnorderedElementsAre("N1", "N2", "S1"));
  EXPECT_THAT(place_named(problem, "S2").stops, ElementsAre("S2"));
}

TEST(Stations, APlatformWithoutAPositionIsAtItsStationAndIsWarnedOf) {
  const Problem problem =
      with_terminals("S,Centrale,45.1,5,\nS1,Quai 1,,,S\nS2,Quai 2,0,0,S\n", {"S1", "S2"}).load();
  EXPECT_THAT(place_named(problem, "Centrale").stops, ElementsAre("S1", "S2"));
  EXPECT_THAT(problem.source.warnings, ElementsAre(Says("alone for 2 terminals")));
}

TEST(Stations, AStopWithoutAPositionDoesNotJoinAStationInDoubt) {
  const auto lost = Says("\"Zoo\" has no position");
  EXPECT_THAT(
      with_terminals("P,Town,45.1,5,\nX,X,45.1,5,P\nY,Y,45.2,5,P\nZ,Zoo,0,0,P\n", {"X", "Y", "Z"})
          .refusal(),
      lost);
  EXPECT_THAT(with_terminals("P,Town,45.2,5,\nX,X,45.1,5,P\nZ,Zoo,,,P\n", {"X", "Z"}).refusal(),
              lost);
  // No bus takes half an hour to cross a station.
  SmallCase small = with_terminals("P,Town,45.1,5,\nX,X,45.1,5,P\nZ,Zoo,0,0,P\n", {});
  small.feed.trip("t", "X", "09:00", "Z", "09:30");
  EXPECT_THAT(small.refusal(), lost);
}

}  // namespace
}  // namespace runcut::testing
