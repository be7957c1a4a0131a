#include "loader/small_case.hpp"

namespace runcut::testing {
namespace {

using saved::Says;
using ::testing::Contains;
using ::testing::ElementsAre;

const std::string round_trip_rows = "Depot,Gare,5,,\nGare,Depot,5,,\n";

SmallCase with_deadheads(const std::string& rows, const std::string& rules = listed_rules) {
  return SmallCase(rules).with("deadheads.csv", "from,to,minutes,start,end\n" + rows);
}

TEST(Deadheads, KeepTheirOrderAndPeriods) {
  const Problem problem = with_deadheads("Depot,Gare,9,07:00,09:00\n" + round_trip_rows).load();
  EXPECT_EQ(drive(problem, "Depot", "Gare", 419), 5);
  EXPECT_EQ(drive(problem, "Depot", "Gare", 420), 9);
  EXPECT_EQ(drive(problem, "Depot", "Gare", 540), 5);
  EXPECT_EQ(drive(problem, "Depot", "Musée"), std::nullopt);
  EXPECT_FALSE(problem.source.estimated_deadheads);
}

TEST(Deadheads, MistakesNameTheirLine) {
  const auto refused = [](const std::string& row) {
    return with_deadheads(round_trip_rows + row).refusal();
  };
  EXPECT_THAT(refused("Depot,Musee,5"), Says("deadheads.csv:4", "\"Musee\"", "mean \"Musée\""));
  EXPECT_THAT(refused("Depot,Musée,-5"), Says("deadheads.csv:4", "minutes is \"-5\""));
  EXPECT_THAT(refused("Depot,Musée,7.5"), Says("deadheads.csv:4", "whole number"));
  EXPECT_THAT(refused("Depot,Musée,5,22:00,02:00"), Says("deadheads.csv:4", "write 26:00"));
}

TEST(Deadheads, ARowForSomeHoursCountsWhereverItStands) {
  SmallCase small = with_deadheads(round_trip_rows + "Depot,Gare,9,07:00,09:00\nGare,Gare,3\n");
  const Problem problem = small.load();
  EXPECT_EQ(drive(problem, "Depot", "Gare", 480), 9);
  EXPECT_NE(drive(problem, "Depot", "Gare", 540), 9);
  EXPECT_THAT(problem.source.warnings, Contains(Says("to itself", "Gare to Gare")));
  small.options.set = {{"buses.deadheads_in_order", "true"}};
  EXPECT_EQ(drive(small.load(), "Depot", "Gare", 480), drive(problem, "Depot", "Gare", 540));
  EXPECT_THAT(small.load().source.warnings, Contains(Says("hides 1 deadhead", "Depot to Gare")));
}

TEST(Deadheads, TwoTimesForTheSameHoursAreRefused) {
  EXPECT_THAT(with_deadheads(round_trip_rows + "Depot,Gare,19\n").refusal(),
              Says("deadheads.csv:4", "19 min here", "Keep one"));
}

TEST(Deadheads, EstimatesFillOnlyThePairsThatTheTableLacks) {
  const std::string rules =
      saved::replaced(listed_rules, "[buses]\n", "[buses]\nestimate_deadheads = true\n");
  const Problem problem = with_deadheads("Gare,Musée,33,07:00,09:00\n", rules).under_basic().load();
  EXPECT_EQ(drive(problem, "Gare", "Musée", 480), 33);
  EXPECT_EQ(drive(problem, "Gare", "Musée", 600), std::nullopt);
  // 4.45 km in a straight line is 5.78 km of road, 13.9 minutes at 25 km/h.
  EXPECT_EQ(drive(problem, "Musée", "Gare"), 14);
  EXPECT_TRUE(problem.source.estimated_deadheads);
}

TEST(Reach, ATripThatNoBusCanReachOrLeaveIsNamed) {
  EXPECT_THAT(with_deadheads("Depot,Gare,5,07:00,\nGare,Depot,5\n").refusal(),
              Says("trips.txt:2", "no bus can reach trip \"out\"", "06:00",
                   "from \"Depot\" to \"Gare\"", "deadheads.csv"));
  EXPECT_THAT(with_deadheads("Gare,Depot,5\n").refusal(), Says("estimate_deadheads"));
  EXPECT_THAT(with_deadheads("Depot,Gare,5\n").refusal(),
              Says("trips.txt:3", "after trip \"back\"", "07:10", "from \"Gare\" to \"Depot\""));
}

TEST(Reach, AnUnlistedTerminalIsNamedAsTheCause) {
  SmallCase small = with_deadheads(round_trip_rows);
  small.feed.trip("t", "M", "12:00", "A", "12:30");
  EXPECT_THAT(small.refusal(), Says("trip \"t\"", "No [[place]] lists its stop \"M\""));
}

TEST(Reach, AnotherTripCountsOnlyIfTheBusRulesAllowIt) {
  SmallCase small = with_deadheads(round_trip_rows);
  EXPECT_EQ(small.refusal(), "(accepted)");
  small.feed.add("routes.txt", "r2,2,3\n").change("trips.txt", "back,r1", "back,r2");
  small.files["rules.toml"] =
      saved::replaced(small.files["rules.toml"], "[buses]\n", "[buses]\ninterline = false\n");
  EXPECT_THAT(small.refusal(), Says("no bus can reach trip \"back\""));
  small.feed.add("transfers.txt", "from_trip_id,to_trip_id,transfer_type\nout,back,4\n");
  EXPECT_EQ(small.refusal(), "(accepted)");
}

TEST(Reach, AParkingLotCountsOnlyOnceABusCanBeThere) {
  const std::string rules = listed_rules + "[[place]]\nname = 'Lot'\nkind = 'parking'\n";
  const auto with_drives_of = [&](const std::string& minutes) {
    SmallCase small = with_deadheads(
        round_trip_rows + "Musée,Lot," + minutes + "\nLot,Musée," + minutes + "\n", rules);
    small.feed.change("stop_times.txt", "06:40:00", "07:00:00");
    small.options.set = {{"buses.max_layover", "20"}};
    return small.refusal();
  };
  // The bus has 30 minutes at Musée, too long for a layover.
  EXPECT_EQ(with_drives_of("15"), "(accepted)");
  EXPECT_THAT(with_drives_of("16"), Says("no bus can reach trip \"back\""));
}

}  // namespace
}  // namespace runcut::testing
