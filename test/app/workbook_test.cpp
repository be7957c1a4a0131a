#include <fmt/core.h>

#include <map>

#include "app/command_fixture.hpp"
#include "runcut/runcut.hpp"
#include "support/book.hpp"
#include "text/clock.hpp"
#include "text/saved_files.hpp"

namespace runcut::testing {
namespace {

class WithWorkbooks : public TheCommand {
 protected:
  /// Opens the file in LibreOffice, and saves it in that format into the folder.
  void resave(const std::string& file, const std::string& format, const std::string& into) const {
    const Ended ended =
        run({"soffice", "-env:UserInstallation=file://" + (folder / "profile").string(),
             "--headless", "--convert-to", format, "--outdir", into, file});
    ASSERT_EQ(ended.status, 0) << ended.out << ended.err;
  }

  void save_night_case() const {
    save("rules.toml", "[timetable]\ntrips = 'trips.csv'\n[buses]\ndeadheads = 'drives.csv'\n");
    save("trips.csv",
         "trip,route,from,departure,to,arrival\n00101,1,=A,0:05,Musée,0:40\n1-2,1,Musée,23:40,=A,"
         "24:20\n7,1,=A,24:30,Musée,25:10\n");
    save("drives.csv", "from/to,=A,Musée\nGarage,10,12\n");
  }
};

TEST_F(WithWorkbooks, TheSheetOfDutiesComesBackFromLibreOffice) {
  save_night_case();
  expect(0, {"solve", "rules.toml", "--threads", "1", "--out", "day"});
  const Schedule written = read_schedule(folder / "day/duties.csv");
  EXPECT_TRUE(read_schedule(folder / "day/schedule.xlsx") == written);

  // Its flat format is text, so a cell can be changed on the way.
  resave("day/schedule.xlsx", "fods", "flat");
  resave("flat/schedule.fods", "xlsx", "same");
  EXPECT_TRUE(read_schedule(folder / "same/schedule.xlsx") == written);
  save("flat/schedule.fods",
       saved::replaced(text("flat/schedule.fods"), "<text:p>00101<", "<text:p>00999<"));
  resave("flat/schedule.fods", "xlsx", "day");
  const std::string edited = text("day/schedule.xlsx");

  EXPECT_THAT(expect(1, {"check", "rules.toml", "day/schedule.xlsx", "--out", "day"}).out,
              AllOf(HasSubstr("00999"), HasSubstr("stays as you saved it")));
  EXPECT_EQ(text("day/schedule.xlsx"), edited);
  EXPECT_THAT(text("day/duties.csv"), HasSubstr(",00999,"));

  const std::string kept = written.duties.back().name;
  EXPECT_THAT(expect(0, {"solve", "rules.toml", "--start", "day/schedule.xlsx", "--keep", kept,
                         "--out", "day"})
                  .out,
              HasSubstr("previous/"));
  EXPECT_EQ(text("day/previous/schedule.xlsx"), edited);
  expect(0, {"check", "rules.toml", "day/schedule.xlsx"});
}

TEST_F(WithWorkbooks, CheckingTheWorkbookSetsAsideAnEditedCsvFile) {
  save_night_case();
  expect(0, {"solve", "rules.toml", "--out", "day"});
  expect(0, {"check", "rules.toml", "day/schedule.xlsx", "--out", "day"});
  EXPECT_FALSE(listing("day").contains("previous"));
  const std::string edited = without_lines("day/duties.csv", "00101");
  save("day/duties.csv", edited);
  expect(0, {"check", "rules.toml", "day/schedule.xlsx", "--out", "day"});
  EXPECT_EQ(text("day/previous/duties.csv"), edited);
  EXPECT_THAT(text("day/duties.csv"), HasSubstr("00101"));
}

TEST_F(WithWorkbooks, BlocksWithNoDutiesComeBackTooAndAScheduleIsNoTimetable) {
  save_night_case();
  expect(0, {"solve", "rules.toml", "--buses-only", "--out", "fleet"});
  EXPECT_TRUE(read_schedule(folder / "fleet/schedule.xlsx") ==
              read_schedule(folder / "fleet/blocks.csv"));
  expect(0, {"check", "rules.toml", "fleet/schedule.xlsx"});
  EXPECT_THAT(expect(2, {"solve", "fleet/schedule.xlsx"}).err,
              AllOf(HasSubstr("Excel workbook is a schedule"), HasSubstr("runcut check")));
}

TEST_F(WithWorkbooks, AFeedAListAndSheetsOfMatricesGiveOneObjective) {
  const Problem of_feed = load(folder / small_rules);
  std::string list = "trip,route,from,departure,to,arrival,relief_place,relief_time\n";
  std::map<std::string, std::string> directions;
  for (const Trip& trip : of_feed.trips) {
    const auto stop = [&](std::size_t index) { return trip.points.at(index).stop; };
    const auto clock = [&](std::size_t index) { return format_clock(trip.points.at(index).time); };
    const auto days = [&](std::size_t index) { return trip.points.at(index).time / 1440.0; };
    list += fmt::format("{},{},{},{},{},{},{},{}\n", trip.id, trip.route, stop(0), clock(0),
                        stop(2), clock(2), stop(1), clock(1));
    directions
        .try_emplace(stop(2), fmt::format("Route {}\nTrip,{},{},{}\n", trip.route, stop(0), stop(1),
                                          stop(2)))
        .first->second += fmt::format("{},@{},@{},@{}\n", trip.id, days(0), days(1), days(2));
  }
  saved::Book book;
  for (const auto& [terminal, cells] : directions) {
    book.tabs.push_back({"To " + terminal, cells});
  }
  save("list.csv", list);
  save("matrices.xlsx", book.bytes());
  std::vector<double> objectives;
  for (const char* timetable : {small_feed, "list.csv", "matrices.xlsx"}) {
    expect(0, {"solve", timetable, "--rules", small_rules, "--gap", "0", "--polish", "0",
               "--threads", "1", "--outputs", "none", "--out", "out"});
    EXPECT_EQ(summary("out")["status"], "optimal");
    objectives.push_back(summary("out")["objective"]);
  }
  EXPECT_THAT(objectives, ::testing::Each(objectives.front()));
}

TEST_F(WithWorkbooks, TheExampleIsReadFromItsFormulas) {
  const std::string example = RUNCUT_SOURCE_DIR "/examples/workbook/timetable.xlsx";
  EXPECT_THAT(expect(0, {"init", example, "--out", "plan"}).out,
              AllOf(HasSubstr("174 trips"), Not(HasSubstr("Warning"))));
  EXPECT_EQ(load(folder / "plan/rules.toml").trips.back().arrives, 60 * (24 * 60 + 53));
}

}  // namespace
}  // namespace runcut::testing
