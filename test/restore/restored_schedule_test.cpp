// A schedule that has been opened and saved in a spreadsheet.
#include <fmt/core.h>

#include <array>
#include <functional>

#include "check/layout.hpp"
#include "check/small_day.hpp"
#include "runcut/runcut.hpp"
#include "text/cells.hpp"
#include "text/clock.hpp"
#include "text/saved_files.hpp"

namespace runcut::testing {
namespace {

struct RestoredSchedule {
  Schedule schedule;
  std::vector<Notice> warnings;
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

  template <class... Parts>
  void expect_refused(Parts... parts) const {
    EXPECT_THAT(saved::refusal([&] { return saved_and_read(); }),
                saved::Says("duties.csv:", "schedule.xlsx", parts...));
  }

  static std::string on_the_clock(Minutes time) { return format_clock((time + 1440) % 1440); }
};

TEST_F(SpreadsheetDay, GetsItsLeadingZerosBackWithOneWarning) {
  rename("t1", "00101", "101");
  rename("t3", "103", "103.0");
  rename("t4", "06:05", "6:05");
  rename("Garage", "007", "7");
  rename("short", "02", "2");
  expect_restored("3 trip ids");
  EXPECT_TRUE(check(problem, schedule).legal());
  EXPECT_FALSE(check(problem, read_schedule(folder / "duties.csv")).legal());
}

TEST_F(SpreadsheetDay, IsRefusedWithTheCauseIfANameBecameAnotherValue) {
  for (const std::string old_name : {"t2", "A", "short"}) {
    for (const auto& [name, cell] :
         std::map<std::string, std::string>{{"1-1", "1-Jan"},
                                            {"1E5", "1.00E+05"},
                                            {"123456789012345678", "1.23457E+17"},
                                            {"1.10", "1.1"},
                                            {"true", "TRUE"}}) {
      rename(old_name, name, cell);
      expect_refused("spreadsheet", '"' + name + '"', '"' + cell + '"');
      rename(name, old_name, old_name);
    }
  }
  rename("t1", "-A", "#NAME?");
  expect_refused("trip id is \"#NAME?\"", "spreadsheet");
}

TEST_F(SpreadsheetDay, IsRefusedWithTheCauseIfItsLettersWentThroughAnotherEncoding) {
  rename("A", "Musée", "MusÃ©e");
  expect_refused("\"MusÃ©e\"", "\"Musée\"", "encoding");
}

TEST_F(SpreadsheetDay, DoesNotBlameAnEncodingForASlipInAnotherAlphabet) {
  rename("A", "Вокзал", "Вокзал");
  problem.places.push_back({.name = "Рынок"});
  row(1, 2).from = "Вокзл";
  EXPECT_EQ(saved_and_read().schedule, schedule);
}

TEST_F(SpreadsheetDay, NeedsItsEncodingStatedIfThatIsNotUtf8) {
  rename("A", "Plzeň", "Plze\xF2");
  EXPECT_THAT(saved::refusal([&] { return saved_and_read(); }),
              saved::Says("duties.csv:", "not UTF-8", "--encoding 'duties.csv="));
  problem.source.encodings = {{"duties.csv", "windows-1250"}};
  EXPECT_EQ(saved_and_read().schedule, schedule);
}

TEST_F(SpreadsheetDay, IsRefusedWithTheCauseIfTwoIdsBecameOne) {
  rename("t1", "01", "1");
  rename("t4", "001", "1");
  expect_refused("trip id is \"1\"", "\"01\"");
  rename("001", "1", "1");
  expect_refused("trip id is \"1\"", "\"01\"");
}

TEST_F(SpreadsheetDay, IsRefusedWithTheCauseIfTwoPlacesBecameOne) {
  rename("A", "1.10", "1.1");
  rename("B", "1.1", "1.1");
  expect_refused("place name is \"1.1\"", "\"1.10\"");
}

TEST_F(SpreadsheetDay, NamesTheCauseIfTwoTypesMayHaveBecomeOne) {
  rename("split", "2.10", "2.1");
  rename("short", "2.1", "2.1");
  EXPECT_THAT(saved_and_read().warnings,
              ::testing::ElementsAre(saved::Says("duty type \"2.1\"", "more than one")));
}

TEST_F(SpreadsheetDay, IsReadWholeWithNamesThatASpreadsheetWouldChangeIfNoneDid) {
  for (const auto& [old_name, name] : std::map<std::string, std::string>{
           {"t1", "01"}, {"t2", "1"}, {"t3", "1-1"}, {"t4", "1E5"}, {"A", "Musée"}}) {
    rename(old_name, name, name);
  }
  row(1, 12).end += 1;
  const RestoredSchedule read = saved_and_read();
  EXPECT_EQ(read.schedule, schedule);
  EXPECT_THAT(read.warnings, ::testing::IsEmpty());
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

TEST_F(SpreadsheetDay, GetsTimesBeforeMidnightBackUnlessTheyAreLost) {
  problem.places[garage].walk = 3;
  std::vector<Activity>& rows = schedule.duties[0].activities;
  rows.insert(rows.begin(), {ActivityKind::walk, 0, "", "", "Garage", "Garage", 342, 345});
  shift(-358);
  for (const std::string lost : {"#NAME?", "#VALUE!", "########", "Err:510"}) {
    saved_time = [&](Minutes time) { return time < 0 ? lost : format_clock(time); };
    expect_refused(lost, "spreadsheet", "before midnight");
  }
  saved_time = on_the_clock;
  expect_restored("5 times");
}

TEST_F(SpreadsheetDay, IsRefusedWithTheCauseIfATimeIsRounded) {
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
  rename("t2", "002", "2");
  rename("t4", "004", "4");
  saved_time = [](Minutes time) { return format_clock(time % 1440); };
  const Assessment found = check(problem, saved_and_read().schedule);
  EXPECT_TRUE(found.legal());
  EXPECT_EQ(found.shifts, (std::vector<Minutes>{0, 2, 0, -1}));
}

}  // namespace
}  // namespace runcut::testing
