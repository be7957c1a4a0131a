// From headways to a timetable that moves, and back in.
#include "app/command_fixture.hpp"

namespace runcut::testing {

TEST_F(TheCommand, ChoosesATimetableFromHeadwaysAndReadsItBack) {
  // The way back leaves a minute too soon for the bus that comes out.
  save("h.csv",
       "route,from,to,start,end,headway,running\n1,A,B,6:00,8:00,60,25\n1,B,A,6:24,8:00,60,25\n");
  save("d.csv", "from,to,minutes\nGarage,A,5\nA,Garage,5\nGarage,B,9\nB,Garage,9\n");
  const std::string rules =
      "[buses]\ndeadheads = 'd.csv'\n[cost]\nbus = 10\nshifted_minute = 0.1\n[[duty]]\nname = "
      "'day'\n[timetable]\n";
  save("moving.toml", rules + "headways = 'h.csv'\n[shift]\nlater = 2\n");
  save("chosen.toml", rules + "trips = 'day/trips-as-run.csv'\n");
  EXPECT_THAT(
      expect(0, {"solve", "moving.toml", "--out", "day", "--outputs", "none"}).out,
      AllOf(HasSubstr("2 trips are moved, by 2 min"), HasSubstr("With the timetable fixed")));
  EXPECT_EQ(summary("day")["buses"], 1);
  EXPECT_EQ(summary("day")["fixed_timetable"]["buses"], 2);
  EXPECT_THAT(text("day/trips-as-run.csv"), HasSubstr("1:B>A@06:24,1,B,06:25,A,06:50\n"));

  expect(0, {"solve", "moving.toml", "--start", "day/duties.csv", "--keep", "1", "--out", "kept",
             "--outputs", "none"});
  EXPECT_EQ(text("kept/duties.csv"), text("day/duties.csv"));
  expect(0, {"check", "chosen.toml", "day/duties.csv", "--out", "day", "--outputs", "none"});
  EXPECT_EQ(summary("day")["shifted_trips"], 0);
  EXPECT_THAT(listing("day"), ElementsAre("duties.csv", "summary.json", "trips-as-run.csv"));
  EXPECT_THAT(expect(0, {"compare", "day", "kept"}).out, HasSubstr("Moved trips"));
}

TEST_F(TheCommand, InitWritesHeadwaysThatCanBeSolved) {
  EXPECT_THAT(expect(0, {"init", small_feed, "--headways", "--out", "plan"}).out,
              AllOf(HasSubstr("headways.csv has the feed's 56 trips"),
                    HasSubstr("and headways.csv beside")));
  expect(0, {"solve", "plan/rules.toml", "--time-limit", "0", "--out", "day", "--outputs", "none"});
  EXPECT_EQ(summary("day")["trips"], 56);
}

}  // namespace runcut::testing
