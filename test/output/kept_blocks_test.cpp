// A kept block has the agency's id in every output.
#include "output/exported_day.hpp"
#include "output/plan/plan.hpp"

namespace runcut::testing {
namespace {

using ::testing::Contains;
using ::testing::ElementsAre;
using ::testing::HasSubstr;
using ::testing::IsEmpty;

/// One block of all four trips, which pulls in before the last.
struct KeptDay : Export {
  KeptDay() {
    problem.buses.keep_blocks = true;
    for (Trip& trip : problem.trips) {
      trip.agency_block = "K";
    }
    change("trips.txt", "t2,L", "t2,K");
    change("trips.txt", "t4,,", "t4,K,");
  }

  static std::set<std::string> values(const fs::path& file, const std::string& column) {
    std::set<std::string> found;
    for (const Record& record : read_records(file)) {
      found.insert(record(column));
    }
    return found;
  }
};

TEST_F(KeptDay, HasOneIdOnBothSidesOfAPullIn) {
  EXPECT_THAT(write_out(), IsEmpty());
  EXPECT_THAT(values(out / "blocks.csv", "block"), ElementsAre("K"));
  EXPECT_THAT(values(out / "tods/run_events.txt", "block_id"), ElementsAre("", "K"));
  EXPECT_THAT(contents(out / "report.html"), HasSubstr("\"block\":\"K\""));
  EXPECT_EQ(service(exported(), 3), service(FeedRows(root / "feed"), 3));
  expect_other_dates_as_before();
  expect_valid_tods();
}

TEST_F(KeptDay, MeasuresAsTheAgencysDoesThoughItPullsIn) {
  problem.trips[3].points[0].time = row(1, 10).start = 560;
  const Result result = checked();
  const output::Plan plan(problem, result);
  EXPECT_EQ(plan.blocking.waits.size(), 3);
  EXPECT_EQ(plan.blocking.median_wait(),
            plan.agency_blocking.value_or(output::Blocking()).median_wait());
}

TEST_F(KeptDay, AFreeBlockNeverTakesAKeptId) {
  for (Trip& trip : problem.trips) {
    trip.agency_block = trip.id == "t4" ? "" : "B1-2";
  }
  write_out({{Output::blocks}});
  EXPECT_THAT(values(out / "blocks.csv", "block"), ElementsAre("B1-2", "B1-2v2"));
  problem.buses.keep_blocks = false;
  write_out({{Output::blocks}});
  EXPECT_THAT(values(out / "blocks.csv", "block"), ElementsAre("B1-1", "B1-2"));
}

TEST_F(KeptDay, ABlockThatAnEditHasChangedIsExportedUnderANewId) {
  problem.trips[0].agency_block = "";
  ASSERT_FALSE(checked().assessment.legal());
  write_out();
  EXPECT_THAT(values(out / "tods/run_events.txt", "block_id"),
              ElementsAre("", "plan20270303-B1-1", "plan20270303-B1-2"));
}

TEST_F(KeptDay, DwellsAreTrimmedAcrossThePullIn) {
  change("stop_times.txt", "t4,10:00:00", "t4,08:30:00");
  write_out();
  EXPECT_THAT(packed("stop_times.txt"), HasSubstr("t4,08:40:00,10:00:00"));
}

TEST_F(KeptDay, EmptyRunningStaysOutOfABlockWithUnplannedTrips) {
  change("trips.txt", "x,B1-1", "x,K");
  EXPECT_THAT(write_out(), ElementsAre(HasSubstr("1 kept block (K)")));
  EXPECT_THAT(values(out / "tods/run_events.txt", "block_id"),
              ElementsAre("", "K", "plan20270303-K"));
  expect_valid_tods();

  change("trips.txt", "tram,week", "tram,other");
  feed["calendar_dates.txt"] += "other,20270304,1\n";
  EXPECT_THAT(write_out(), IsEmpty());
  EXPECT_THAT(values(out / "tods/trips_supplement.txt", "trip_id"),
              Contains("plan20270303-K-empty5"));
}

}  // namespace
}  // namespace runcut::testing
