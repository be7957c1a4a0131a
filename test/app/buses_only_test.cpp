#include "app/command_fixture.hpp"

namespace runcut::testing {

TEST_F(TheCommand, BusesOnlyWritesBlocksThatCheckAndStartRead) {
  const auto about_drivers = ::testing::ContainsRegex("duty types|Drivers");
  const Ended solved = expect(0, {"solve", small_feed, "--buses-only", "--threads", "1", "--out",
                                  "fleet", "--outputs", "none"});
  EXPECT_THAT(solved.out, Not(about_drivers));
  EXPECT_THAT(solved.err, HasSubstr("bound"));
  EXPECT_THAT(
      expect(0, {"check", small_feed, "fleet/blocks.csv", "--out", "checked", "--outputs", "none"})
          .out,
      Not(about_drivers));
  EXPECT_EQ(summary("checked")["objective"], summary("fleet")["objective"]);

  expect(0, {"solve", small_feed, "--start", "fleet/blocks.csv", "--time-limit", "0", "--out",
             "day", "--outputs", "none"});
  expect(0, {"solve", small_feed, "--buses-only", "--start", "day/duties.csv", "--time-limit", "0",
             "--out", "back", "--outputs", "none"});
  EXPECT_THAT(expect(2, {"solve", small_feed, "--start", "fleet/blocks.csv", "--keep", "1"}).err,
              HasSubstr("only blocks"));
  save("edited.csv", without_lines("fleet/blocks.csv", ",pull-in,"));
  expect(1, {"check", small_feed, "edited.csv"});
}

TEST_F(TheCommand, BusesOnlyRefusesTheOptionsOfDuties) {
  for (const Words& option :
       {Words{"--keep", "1"}, Words{"--method", "sequential"}, Words{"--pricing", "labels"}}) {
    EXPECT_THAT(solve_small({"--buses-only", option[0], option[1]}, 2).err,
                AllOf(HasSubstr(option[0]), HasSubstr("--buses-only plans no duties")));
  }
}

}  // namespace runcut::testing
