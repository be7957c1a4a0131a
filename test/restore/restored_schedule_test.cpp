// A schedule that has been opened and saved in a spreadsheet.
#include <fmt/core.h>

#include <array>
#include <functional>

#include "check/layout.hpp"
#include "check/small_day.hpp"
#include "model/clock.hpp"
#include "runcut/runcut.hpp"
#include "text/cells.hpp"
#include "text/saved_files.hpp"

namespace runcut::testing {
namespace {

struct RestoredSchedule {
  Schedule schedule;
  std::vector<std::string> warnings;
};

struct SpreadsheetDay : ::testing::Test, SmallDay {
  saved::Folder folder;
  std::map<std::string, std::string> saved_names;
  std::function<std::string(Minutes)> saved_time = format_clock;

  /// Renames a trip, place or duty type, and says what the spreadsheet makes of the new name.
  void rename(const std::string& old_name, const std::string& name, const std::string& cell) {
    const auto swap = [&](std::string& any) { any = any == old_name ? name : any; };
    std::ranges::for_each(problem.trips, swap, &Trip::id);
    std::ranges::for_each(problem.places, swap, &Place::name);
    std::ranges::for_each(problem.duty_types, swap, &DutyType::name);
    for (Duty& duty : schedule.duties) {
      swap(duty.type);
      for (const auto field : {&Activity::trip, &Activity::from, &Activity::to}) {
        std::ranges::for_each(duty.activities, swap, field);
      }
    }
    saved_names[name] = cell;
  }

  void shift(Minutes by) {
    problem.deadheads[{b, a}] = {{20}};
    for (Trip& trip : problem.trips) {
      trip.departs += 60 * by;
      trip.arrives += 60 * by;
      for (TripPoint& point : trip.points) {
        point.time += by;
      }
    }
    for (Duty& duty : schedule.duties) {
      for (Activity& activity : duty.activities) {
        activity.start += by;
        activity.end += by;
      }
    }
  }

  /// The last row comes first, as a sheet may be sorted in any way.
  [[nodiscard]] RestoredSchedule saved_and_read() const {
    const auto cell = [&](const std::string& name) {
      return saved_names.contains(name) ? saved_names.at(name) : name;
    };
    std::string rows;
    for (const Duty& duty : schedule.duties) {
      for (const Activity& row : duty.activities) {
        rows.insert(
            0, text::csv_row(std::array{
                   cell(duty.name), cell(duty.type), row.piece > 0 ? std::to_string(row.piece) : "",
                   cell(row.bus), std::string(checker::activity_name(row.kind)), cell(row.trip),
                   cell(row.from), cell(row.to), saved_time(row.start), saved_time(row.end)}));
      }
    }
    RestoredSchedule read;
    read.schedule = read_schedule(
        folder.put("duties.csv", "duty,type,piece,bus,activity,trip_id,from,to,start,end\n" + rows),
        &problem, &read.warnings);
    std::ranges::sort(read.schedule.duties, {}, &Duty::name);
    return read;
  }

  void expect_restored(const std::string& counted) const {
    const RestoredSchedule read = saved_and_read();
    EXPECT_EQ(read.schedule, schedule);
    EXPECT_THAT(read.warnings,
                ::testing::ElementsAre(saved::Says("spreadsheet", "duties.csv", counted)));
  }

  static std::string on_the_clock(Minutes time) { return format_clock((time + 1440) % 1440); }
};

TEST_F(SpreadsheetDay, GetsItsIdsPlacesAndTypesBackWithOneWarning) {
  rename("t1", "00101", "101");
  rename("t2", "1-1", "1-Jan");
  rename("t3", "1E5", "1.00E+05");
  rename("t4", "06:05", "6:05");
  rename("A", "Musée", "MusÃ©e");
  rename("Garage", "007", "7");
  rename("short", "true", "TRUE");
  expect_restored("5 trip ids");
  EXPECT_TRUE(check(problem, schedule).legal());
  EXPECT_FALSE(check(problem, read_schedule(folder / "duties.csv")).legal());
}

TEST_F(SpreadsheetDay, TellsIdsThatBecameOneApartByTheirTimes) {
  for (const char digit : {'1', '2', '3', '4'}) {
    rename(std::string("t") + digit, std::string("12345678901234") + digit, "1.23457E+14");
  }
  expect_restored("5 trip ids");
}

TEST_F(SpreadsheetDay, FindsAnIdThatBecameAnotherTripsId) {
  rename("t1", "1.10", "1.1");
  rename("t4", "1.1", "1.1");
  expect_restored("1 trip id (\"1.1\" on line 18 is read as \"1.10\")");
}

TEST_F(SpreadsheetDay, DealsTwinsOutToTheirBuses) {
  problem.trips = {problem.trips[0], problem.trips[0]};
  problem.trips[0].id = "01";
  problem.trips[1].id = "001";
  schedule.duties.clear();
  using enum ActivityKind;
  for (const std::string bus : {"1", "2"}) {
    schedule.duties.push_back({bus,
                               "short",
                               {{prepare, 1, bus, "", "Garage", "Garage", 345, 350},
                                {pull_out, 1, bus, "", "Garage", "A", 350, 360},
                                {trip, 1, bus, "1", "A", "B", 360, 400},
                                {pull_in, 1, bus, "", "B", "Garage", 400, 415},
                                {prepare, 1, bus, "", "Garage", "Garage", 415, 420}}});
  }
  EXPECT_TRUE(check(problem, saved_and_read().schedule).legal());
}

TEST_F(SpreadsheetDay, TellsPlacesAndTypesThatBecameOneApart) {
  rename("A", "01", "1");
  rename("B", "1", "1");
  rename("M", "1.0", "1");
  rename("Garage", "001", "1");
  rename("split", "2.10", "2.1");
  rename("short", "2.1", "2.1");
  expect_restored("13 duty types");
}

TEST_F(SpreadsheetDay, TellsARestPlaceFromALotOfTheSameCell) {
  problem.places[b].rest = true;
  problem.travel = {{{m, b}, 7}, {{b, lot}, 3}};
  row(1, 6).to = row(1, 7).from = row(1, 7).to = row(1, 8).from = "B";
  row(1, 7).end = row(1, 8).start = 594;
  rename("Lot", "01", "1");
  rename("B", "001", "1");
  expect_restored("place");
}

TEST_F(SpreadsheetDay, TakesNamesThatLookTheSameWithoutAWord) {
  rename("t1", "été 1", "e\u0301te\u0301\u00A01");
  rename("A", "Muse\u0301e", "Musée");
  rename("short", "a b", "a\u200B b");
  const RestoredSchedule read = saved_and_read();
  EXPECT_EQ(read.schedule, schedule);
  EXPECT_THAT(read.warnings, ::testing::IsEmpty());
}

TEST_F(SpreadsheetDay, GetsItsTimesBackWhereverMidnightFalls) {
  const std::vector<std::function<std::string(Minutes)>> forms{
      on_the_clock, [](Minutes time) { return fmt::format("{:.9f}", time / 1440.0); },
      [](Minutes time) { return fmt::format("1/{}/1900 {}", time / 1440, on_the_clock(time)); },
      [](Minutes time) {
        return fmt::format("{}:{:02}:00 {}", (time / 60 + 11) % 12 + 1, time % 60,
                           time % 1440 < 720 ? "AM" : "PM");
      }};
  rename("t2", "002", "2");
  shift(780);
  for (Minutes first_trip = 1140; first_trip < 1480; first_trip += 7) {
    for (const auto& form : forms) {
      SCOPED_TRACE(form(first_trip + 300));
      saved_time = form;
      expect_restored(" time");
    }
    shift(7);
  }
}

TEST_F(SpreadsheetDay, GetsTimesBeforeMidnightBack) {
  problem.places[garage].walk = 3;
  std::vector<Activity>& rows = schedule.duties[0].activities;
  rows.insert(rows.begin(), {ActivityKind::walk, 0, "", "", "Garage", "Garage", 342, 345});
  shift(-358);
  for (const std::string lost : {"#NAME?", "#VALUE!", "########", "Err:510"}) {
    saved_time = [&](Minutes time) { return time < 0 ? lost : format_clock(time); };
    expect_restored("5 lost times");
  }
  saved_time = on_the_clock;
  expect_restored("5 times");
}

TEST_F(SpreadsheetDay, GetsATripsDepartureBeforeMidnightFromTheTimetable) {
  shift(-380);
  saved_time = [](Minutes time) { return time < 0 ? "#NAME?" : format_clock(time); };
  expect_restored("5 lost times");
}

TEST_F(SpreadsheetDay, GetsALostTimeOfTravelFromTheTableOfTravel) {
  problem.travel = {{{garage, m}, 100}};
  row(2, 0).start = 355;
  shift(-360);
  saved_time = [](Minutes time) { return time < 0 ? "#NAME?" : format_clock(time); };
  expect_restored("lost times");
}

TEST_F(SpreadsheetDay, GetsALostTimeOfTravelFromTheDutysOwnGarage) {
  problem.places.push_back({.name = "North", .kind = PlaceKind::garage});
  problem.deadheads[{problem.places.size() - 1, m}] = {{100}};
  row(2, 0).from = "North";
  row(2, 0).start = 355;
  shift(-360);
  saved_time = [](Minutes time) { return time < 0 ? "#NAME?" : format_clock(time); };
  expect_restored("lost times");
}

TEST_F(SpreadsheetDay, IsRefusedWithTheCauseIfATimeCannotBeWorkedOut) {
  saved_time = [](Minutes time) { return time == 345 ? "####" : format_clock(time); };
  EXPECT_THAT(saved::refusal([&] { return saved_and_read(); }),
              saved::Says("duties.csv:20", "start is \"####\"", "spreadsheet"));
  saved_time = [](Minutes time) { return fmt::format("{:.2f}", time / 1440.0); };
  EXPECT_THAT(saved::refusal([&] { return saved_and_read(); }),
              saved::Says("duties.csv:2", "rounded", "[hh]:mm"));
}

TEST_F(SpreadsheetDay, KeepsTheMistakesOfItsEditor) {
  rename("t1", "00101", "101");
  rename("t4", "00104", "104");
  shift(1000);
  saved_time = on_the_clock;
  const Schedule legal = schedule;
  for (const auto& spoil : std::vector<std::function<void()>>{
           [&] { row(1, 2).start += 1; }, [&] { row(1, 10).end -= 5; }, [&] { row(1, 2).to = "M"; },
           [&] { row(1, 10).trip = "00101"; }, [&] { row(1, 10).trip = "105"; },
           [&] { row(1, 11).end += 2; }, [&] { erase(1, 2); },
           [&] { schedule.duties[1].type = "split"; }}) {
    schedule = legal;
    spoil();
    EXPECT_FALSE(check(problem, schedule).legal());
    expect_restored("trip id");
  }
}

TEST_F(SpreadsheetDay, IsNotBlamedOnASpreadsheetIfOnlyItsEditorErred) {
  const Schedule legal = schedule;
  for (const auto& spoil : std::vector<std::function<void()>>{
           [&] { row(1, 12).end += 720; }, [&] { row(1, 2).trip = "t3"; },
           [&] { row(1, 2).from = "a"; }, [&] { row(1, 12).end += 1440; },
           [&] { row(2, 1).bus = "2"; }}) {
    schedule = legal;
    spoil();
    const RestoredSchedule read = saved_and_read();
    EXPECT_EQ(read.schedule, schedule);
    EXPECT_THAT(read.warnings, ::testing::IsEmpty());
    EXPECT_FALSE(check(problem, read.schedule).legal());
  }
}

TEST_F(SpreadsheetDay, NamesTheCauseIfTwoDutiesBecameOne) {
  saved_names = {{"1", "1.1"}, {"2", "1.1"}};
  EXPECT_THAT(saved_and_read().warnings,
              ::testing::ElementsAre(saved::Says("duty name \"1.1\"", "more than one")));
}

TEST_F(SpreadsheetDay, ShiftsStayWhileIdsAndDaysAreRestored) {
  shift(1020);
  problem.shift = {.earlier = 2, .later = 2};
  run_late(1, 2);
  run_late(3, -1);
  rename("t2", "123456789012345678", "1.23457E+17");
  rename("t4", "123456789012345679", "1.23457E+17");
  saved_time = [](Minutes time) { return format_clock(time % 1440); };
  const Assessment found = check(problem, saved_and_read().schedule);
  EXPECT_TRUE(found.legal());
  EXPECT_EQ(found.shifts, (std::vector<Minutes>{0, 2, 0, -1}));
}

TEST_F(SpreadsheetDay, ALostTimeOfAMovedTripFollowsFromItsOtherTime) {
  shift(-361);
  problem.shift = {.earlier = 2};
  run_late(0, -2);
  saved_time = [](Minutes time) { return time < 0 ? "#NAME?" : format_clock(time); };
  const Assessment found = check(problem, saved_and_read().schedule);
  EXPECT_TRUE(found.legal());
  EXPECT_EQ(found.shifts, (std::vector<Minutes>{-2, 0, 0, 0}));
}

}  // namespace
}  // namespace runcut::testing
