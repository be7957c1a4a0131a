// What format 1 meant, on inputs that the stored files lack.
#include "loader/small_case.hpp"

namespace runcut::testing {
namespace {

using saved::Says;

TEST(StoredSchedule, KeepsItsWalksAndNamesThePlacesWhereABusIsSlower) {
  const saved::Folder folder;
  SmallCase small;
  small.feed.add("stops.txt", "F,Fjord,46.0,5.0,\n").trip("rural", "B", "09:00", "F", "11:00");
  small
      .with(
          "out/summary.json",
          R"({"format": 1, "assumptions": ["A bus waits 0 to 30 min.", "Drivers are paid for work."]})")
      .save(folder);
  const Problem problem = load(folder / "gtfs", {.schedule = folder / "out/duties.csv"});
  EXPECT_EQ(place_named(problem, "Gare").walk, 10);
  EXPECT_EQ(place_named(problem, "Fjord").walk, 30);
  EXPECT_GT(drive(problem, "Garage", "Fjord"), 90);
  EXPECT_THAT(problem.source.warnings,
              ::testing::Contains(Says("30 min for a driver", "1 place", "\"Fjord\"")));
  EXPECT_EQ(place_named(load(folder / "gtfs"), "Fjord").walk, std::nullopt);
}

TEST(Feed, OfFormatOneOpensIfOnlyALateRowOfItsStopTimesIsNotUtf8) {
  const std::string late_row = std::string(100'000, '\n') + "pass\xE9,06:00:00,06:00:00,A,1\n";
  SmallCase small("format = 1\n");
  small.feed.add("stop_times.txt", late_row);
  EXPECT_THAT(small.load().source.warnings, ::testing::Contains(Says("\"passé\"")));
  small.files = SmallCase().files;
  EXPECT_THAT(small.refusal(), Says("stop_times.txt", "not UTF-8"));
}

TEST(Rules, OfFormatOneNeedNotBeTomlAndAreUpgradedToIt) {
  const saved::Folder folder;
  SmallCase("Format = 1\n[[duty]]\nname = 1.50\nlatest_end = 23h05 # late\ncost\u00A0= 1,5\n")
      .save(folder);
  const Problem problem = load(folder / "rules.toml");
  EXPECT_EQ(problem.duty_types,
            std::vector({DutyType{.name = "1.5", .cost = 1.5, .latest_end = 23 * 60 + 5}}));
  ASSERT_TRUE(upgrade(folder / "rules.toml"));
  expect_same_problem(load(folder / "rules.toml"), problem);
  EXPECT_THAT(folder.get("rules.toml"), Says("# late"));
}

}  // namespace

}  // namespace runcut::testing
