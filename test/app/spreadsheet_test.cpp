#include "app/command_fixture.hpp"

namespace runcut::testing {
namespace {

/// A legal schedule as a spreadsheet saves it, with a column of its editor's own.
class SavedBySpreadsheet : public TheCommand {
 protected:
  void SetUp() override {
    save("rules.toml", "[timetable]\ntrips = 'trips.csv'\n[buses]\ndeadheads = 'drives.csv'\n");
    save("trips.csv", "trip,route,from,departure,to,arrival\n00101,1,A,23:40,A,24:20\n");
    save("drives.csv", "from,to,minutes\nGarage,A,10\nA,Garage,10\n");
    save("day/duties.csv", edited);
  }

  const std::string edited =
      "duty,type,piece,bus,activity,trip_id,from,to,start,end,remark\n"
      "7,part-time,1,1,prepare,,Garage,Garage,23:25,23:30,mine\n"
      "7,part-time,1,1,pull-out,,Garage,A,23:30,23:40,\n"
      "7,part-time,1,1,trip,101,A,A,23:40,0:20,\n"
      "7,part-time,1,1,pull-in,,A,Garage,0:20,0:30,\n"
      "7,part-time,1,1,prepare,,Garage,Garage,0:30,0:35,\n";
};

TEST_F(SavedBySpreadsheet, CheckWarnsAndLeavesTheFileAsItWasSaved) {
  const auto warning = AllOf(HasSubstr("spreadsheet"), HasSubstr("00101"), HasSubstr("24:20"));
  EXPECT_THAT(expect(0, {"check", "rules.toml", "day/duties.csv", "--out", "day"}).out, warning);
  EXPECT_THAT(summary("day")["warnings"].dump(), warning);
  EXPECT_THAT(text("day/blocks.csv"), HasSubstr(",00101,"));
  EXPECT_EQ(text("day/duties.csv"), edited);
}

TEST_F(SavedBySpreadsheet, SolveStartsFromItAndKeepsADutyByItsOldName) {
  EXPECT_THAT(expect(0, {"solve", "rules.toml", "--start", "day/duties.csv", "--keep", "007",
                         "--threads", "1", "--out", "next"})
                  .out,
              AllOf(HasSubstr("spreadsheet"), HasSubstr("\"007\" as \"7\"")));
  EXPECT_THAT(summary("next")["warnings"].dump(), HasSubstr("00101"));
  EXPECT_THAT(text("next/duties.csv"), HasSubstr("7,part-time,1,1,trip,00101,A,A,23:40,24:20"));
  EXPECT_THAT(expect(2, {"solve", "rules.toml", "--start", "day/duties.csv", "--keep", "8"}).err,
              HasSubstr("no duty \"8\""));
}

}  // namespace
}  // namespace runcut::testing
