#include "loader/small_case.hpp"

namespace runcut::testing {
namespace {

using saved::Says;
using ::testing::Contains;
using ::testing::ElementsAre;

/// The feed's two trips are block b1, which is kept.
SmallCase kept(const std::string& rules = "") {
  SmallCase small(rules);
  small.feed.change("trips.txt", "week,\n", "week,b1\n");
  small.options.keep_blocks = true;
  return small;
}

SmallCase with_block_column(const std::string& heading, const std::string& key) {
  return SmallCase("[timetable]\ntrips = 'trips.csv'\n" + key +
                   "\n[buses]\ndeadheads = 'drives.csv'\n")
      .with("trips.csv", "trip,route,from,departure,to,arrival," + heading +
                             "\na,1,Gare,6:00,Gare,6:30,7\nb,1,Gare,7:00,Gare,7:30,\n")
      .with("drives.csv", "from,to,minutes\nGarage,Gare,5\nGare,Garage,5\n");
}

TEST(KeptBlocks, TheBlockColumnIsReadUnlessItIsIgnored) {
  const Problem problem = with_block_column("Block", "keep_blocks = true").load();
  EXPECT_TRUE(problem.buses.keep_blocks);
  EXPECT_EQ(problem.trips[0].agency_block, "7");
  EXPECT_THAT(problem.source.warnings, Contains(Says("Planned 1 trip freely", "\"b\"")));
  EXPECT_EQ(with_block_column("Block", "").load().trips[0].agency_block, "7");
  EXPECT_EQ(with_block_column("Block", "ignore_columns = ['block']").load().trips[0].agency_block,
            "");
}

TEST(KeptBlocks, WithNoneToKeepTheRunIsRefused) {
  EXPECT_THAT(with_block_column("bus", "keep_blocks = true").refusal(),
              Says("trips.csv", "no column \"block\""));
  EXPECT_THAT(SmallCase("[timetable]\nfeed = 'gtfs'\nkeep_blocks = true").refusal(),
              Says("trips.txt", "no trip of the day has a block_id", "keep_blocks on line 3"));
}

TEST(KeptBlocks, OneWhoseTripsOverlapIsPlannedFreely) {
  SmallCase small = kept();
  small.feed.trip("x", "A", "09:00", "B", "09:30", "r1,week,b2")
      .trip("y", "B", "09:29", "A", "10:00", "r1,week,b2");
  EXPECT_THAT(small.load().source.warnings, Contains(Says("Did not keep 1 block", "\"b2\"")));
}

TEST(KeptBlocks, ALinkStaysOnlyBetweenNeighbours) {
  SmallCase small = kept();
  small.feed.trip("x", "A", "09:00", "B", "09:30", "r1,week,b2")
      .add("transfers.txt", "from_trip_id,to_trip_id,transfer_type\nout,back,4\nback,x,4\n");
  const Problem problem = small.load();
  EXPECT_EQ(problem.trips[0].continues_as, 1U);
  EXPECT_EQ(problem.trips[1].continues_as, std::nullopt);
  EXPECT_THAT(problem.source.warnings, ElementsAre(Says("Ignored the link", "\"back\"")));
}

TEST(KeptBlocks, TheirDrivesAreEstimatedHoweverLongAndCutWithAWarning) {
  SmallCase small = kept();
  small.under_basic();
  small.feed.add("stops.txt", "F,Fjord,45.3,5.0,\n")
      .trip("far", "F", "07:40", "A", "08:40", "r1,week,b1");
  const Problem problem = small.load();
  EXPECT_EQ(drive(problem, "Gare", "Fjord"), 61);
  EXPECT_EQ(drive(problem, "Fjord", "Gare"), std::nullopt);
  EXPECT_THAT(problem.source.warnings,
              ElementsAre(Says("Cut 1 drive", "\"b1\"", "07:10", "07:40", "takes 61 min")));
}

TEST(LinkedTrips, ADriveWithNoRowIsEstimatedAndOneThatIsCutIsNamed) {
  SmallCase small(listed_rules);
  small.feed.trip("again", "B", "07:15", "A", "07:45")
      .add("transfers.txt", "from_trip_id,to_trip_id,transfer_type\nback,again,4\n");
  const Problem problem =
      small.with("deadheads.csv", "from,to,minutes\nDepot,Gare,5\nGare,Depot,5\n")
          .under_basic()
          .load();
  EXPECT_EQ(drive(problem, "Gare", "Musée", 430), 14);
  EXPECT_THAT(problem.source.warnings,
              Contains(Says("Cut 1 drive", "after trip \"back\"", "14 min")));
}

TEST(KeptBlocks, OnlyTheirEndsNeedTheGarageAndADriveWithNoRowIsEstimatedOrRefused) {
  SmallCase small = kept(listed_rules);
  small.under_basic();
  small.feed.trip("again", "B", "12:00", "A", "12:30", "r1,week,b1");
  small.with("deadheads.csv", "from,to,minutes\nDepot,Gare,5\nGare,Depot,5\n");
  EXPECT_THAT(small.load().source.warnings,
              Contains(Says("Estimated 1 drive", "\"Gare\" at 07:10", "\"Musée\"", "14 min")));
  EXPECT_EQ(drive(small.load(), "Gare", "Musée", 430), 14);
  EXPECT_EQ(drive(small.load(), "Gare", "Musée", 431), std::nullopt);
  SmallCase unplaced = small;
  unplaced.feed.change("stops.txt", "45.04,5.0", ",");
  EXPECT_THAT(unplaced.refusal(),
              Says("trips.txt:4", "in block \"b1\"", "\"Gare\" at 07:10", "Add a row"));
  small.options.keep_blocks = false;
  EXPECT_THAT(small.refusal(), Says("no bus can reach trip \"again\""));
}

TEST(KeptBlocks, OneCannotTakeItsBusFromAnotherTrip) {
  SmallCase small = kept(listed_rules);
  small.feed.change("trips.txt", "out,r1,week,b1", "out,r1,week,");
  small.with("deadheads.csv", "from,to,minutes\nDepot,Gare,5\nGare,Depot,5\nMusée,Depot,5\n");
  EXPECT_THAT(small.refusal(),
              Says("no bus can reach trip \"back\"", "row from \"Depot\" to \"Musée\""));
}

TEST(KeptBlocks, TheLongTypeCoversWhatNoReliefCanCut) {
  const auto longest_piece = [](const std::string& keys, const char* second_departure) {
    SmallCase small = kept(
        "[[place]]\nname = 'Depot'\nkind = 'garage'\nprepare = 5\nstow = 2\n"
        "[[place]]\nname = 'Musée'\nstops = ['B']\n" +
        keys);
    small.under_basic();
    small.feed.trip("x", "A", "09:00", "B", "12:00", "r1,week,b2")
        .trip("y", "B", second_departure, "A", "15:00", "r1,week,b2");
    return small.load().duty_types.back().piece.max;
  };
  constexpr Minutes usual = 300;
  constexpr Minutes whole_block = 5 + 14 + 360 + 14 + 2;
  EXPECT_EQ(longest_piece("", "12:10"), usual);
  EXPECT_EQ(longest_piece("relief_end = '11:59'", "12:10"), whole_block);
  EXPECT_EQ(longest_piece("relief_end = '12:00'", "12:10"), usual);
  EXPECT_EQ(longest_piece("relief_end = '12:00'\nrelief_on = 'departure'", "12:10"), whole_block);
  EXPECT_EQ(longest_piece("relief = 'none'", "12:30"), whole_block);
  EXPECT_EQ(longest_piece("relief = 'none'", "12:31"), usual);  // The bus may pull in.
}

}  // namespace
}  // namespace runcut::testing
