// What is loaded with no rules, or with a practical preset, can be scheduled.
#include <atomic>

#include "loader/small_case.hpp"
#include "runcut/solve.hpp"

namespace runcut::testing {
namespace {

void expect_legal_schedule(const Problem& problem, double time_limit) {
  const Result result = solve(problem, {.time_limit = time_limit, .polish = 0, .threads = 1});
  EXPECT_FALSE(result.schedule.duties.empty());
  EXPECT_THAT(text::names_of(result.assessment.violations, &Violation::message),
              ::testing::IsEmpty());
}

std::filesystem::path example(const char* name) {
  return std::filesystem::path(RUNCUT_SOURCE_DIR) / "examples" / name;
}

TEST(Solvable, ABareFeedHasAScheduleHoweverShortTheTimeLimit) {
  for (const std::string assume : {Assume::basic, Assume::practical}) {
    expect_legal_schedule(load(example("line-204/gtfs"), {.assume = assume}), 1e-9);
  }
}

TEST(Solvable, TheTripTableExample) {
  expect_legal_schedule(load(example("trip-table/rules.toml")), 60);
}

TEST(Solvable, TheExampleOfTwoGarages) {
  std::atomic<bool> found = false;
  const Result result =
      solve(load(example("two-garages/rules.toml")),
            {.polish = 0,
             .threads = 1,
             .on_progress = [&](const Progress& now) { found = now.best.has_value(); },
             .cancelled = [&] { return found.load(); }});
  EXPECT_TRUE(result.assessment.legal());
  EXPECT_EQ(result.assessment.garages.size(), 2U);
}

TEST(Solvable, LongRuralTripsAndLongLinkedChainsUnderEachPresetWithALongType) {
  SmallCase small;
  small.feed.add("stops.txt", "F,Fjord,46.0,5.0,\n")
      .trip("far", "A", "08:00", "F", "13:00")
      .trip("x", "A", "09:00", "B", "13:00")
      .trip("y", "B", "13:40", "A", "17:00")
      .trip("z", "A", "17:00", "B", "21:00")
      .add("transfers.txt", "from_trip_id,to_trip_id,transfer_type\nx,y,4\ny,z,5\n");
  const saved::Folder folder;
  small.save(folder);
  for (const std::string preset : {Assume::basic, Assume::practical}) {
    SCOPED_TRACE(preset);
    expect_legal_schedule(init(folder / "gtfs", folder / ("out" + preset), {{}, preset}), 60);
  }
  const Result strict = solve(load(folder / "gtfs", {.assume = "european"}), {.time_limit = 0});
  EXPECT_EQ(strict.status, Status::illegal);
}

TEST(Solvable, OneBusDrivesBackFromAFarTerminalUnderThePracticalAssumptions) {
  SmallCase small("assume = 'practical'\n[timetable]\nfeed = 'gtfs'\nroutes = ['r2']\n");
  small.feed.add("routes.txt", "r2,2,3\n")
      .add("stops.txt", "V,Village,48.0,2.0,\nT,Town,48.1,2.0,\n")
      .trip("t1", "V", "06:00", "T", "06:45", "r2,week,")
      .trip("t2", "V", "07:25", "T", "08:10", "r2,week,");
  const Result result = solve(small.load(), {.polish = 0, .threads = 1});
  EXPECT_EQ(result.status, Status::optimal);
  EXPECT_EQ(result.assessment.buses, 1);
  EXPECT_EQ(result.schedule.duties.size(), 1U);
}

}  // namespace
}  // namespace runcut::testing
