// The outputs of a schedule that moves trips.
#include <nlohmann/json.hpp>

#include "output/exported_day.hpp"
#include "output/workbook/sheets.hpp"

namespace runcut::testing {
namespace {

using ::testing::AllOf;
using ::testing::Contains;
using ::testing::ElementsAre;
using ::testing::HasSubstr;
using ::testing::Not;

/// The schedule runs t2 two minutes late, and t4 a minute early.
struct ShiftedExport : Export {
  ShiftedExport() {
    problem.shift = {.earlier = 2, .later = 2};
    run_late(1, 2);
    run_late(3, -1);
    change("stop_times.txt", "t2,07:15:00,07:15:00", "t2,07:12:30,07:13:00");
    change("stop_times.txt", "07:35:00,07:35:00", "07:33:00,07:33:00");
    change("stop_times.txt", "07:55:00,07:55:00", "07:53:00,07:53:00");
    change("stop_times.txt", "10:00:00,10:00:00", "10:01:00,10:01:00");
    change("stop_times.txt", "10:40:00,10:40:00", "10:41:00,10:41:00");
  }

  [[nodiscard]] std::string described_with(const std::string& transfers) {
    feed["transfers.txt"] =
        "from_stop_id,to_stop_id,transfer_type,from_trip_id,to_trip_id,min_transfer_time\n" +
        transfers;
    read_feed();
    return describe(problem, checked());
  }
};

TEST_F(ShiftedExport, HasTheNewTimesAtEveryStopOnThePlannedDateOnly) {
  write_out();
  const auto trips = exported().trips_on(march(3));
  EXPECT_EQ(trips.at("t2"), "plan20270303-B1-1: a 07:15:00 m 07:35:00 b 07:55:00");
  EXPECT_EQ(trips.at("t4"), "plan20270303-B1-2: a 10:00:00 b 10:40:00");
  EXPECT_THAT(packed("stop_times.txt"), HasSubstr("t2,07:14:30,07:15:00"));
  EXPECT_THAT(contents(out / "tods/stop_times_supplement.txt"),
              AllOf(HasSubstr("t2,07:35:00,07:35:00"), HasSubstr("t4,10:40:00,10:40:00")));
  expect_other_dates_as_before();
  expect_valid_tods();
}

TEST_F(ShiftedExport, MovesADepartureOfAHeadwayAndKeepsItsName) {
  run_late(3, 1);
  use_headways();
  change("frequencies.txt", "14400", "14460");
  run_late(3, -1);
  problem.trips[3].id = row(1, 10).trip = "h@10:01:00";
  write_out();
  EXPECT_EQ(exported().trips_on(march(3)).at("h@10:01:00"),
            "plan20270303-B1-2: b 10:40:00 m  a 10:00:00");
  expect_other_dates_as_before();
  expect_valid_tods();
}

TEST_F(ShiftedExport, StartsAtMidnightATripThatMovesBeforeIt) {
  run_late(0, 360);
  change("stop_times.txt", "06:00:00,06:00:00", "00:00:00,00:00:00");
  change("stop_times.txt", "06:40:00,06:40:00", "00:40:00,00:40:00");
  for (const std::size_t index : {0, 1, 2, 3}) {
    row(1, index).start -= 361;
    row(1, index).end -= 361;
  }
  row(1, 4).start = row(1, 3).end;
  problem.deadheads[{b, a}] = {{20}};
  problem.buses.layover.max = no_limit;
  EXPECT_THAT(write_out(), Contains(HasSubstr("gtfs.zip has 00:00:00 for those of 1 trip")));
  EXPECT_EQ(exported().trips_on(march(3)).at("t1"), "plan20270303-B1-1: a 00:00:00 b 00:39:00");
  expect_valid_tods();
}

TEST_F(ShiftedExport, WarnsOfATimedTransferThatAShiftBreaks) {
  const auto warned = HasSubstr("timed transfer");
  feed["trips.txt"] += "tram,week,y,,\n";
  feed["stop_times.txt"] += "y,07:55:00,07:55:00,b2,1\ny,08:10:00,08:10:00,m,2\n";
  EXPECT_THAT(described_with("b,b2,1,,,\n"), Not(warned));
  EXPECT_THAT(described_with("b,b2,1,,,1\n"), AllOf(HasSubstr("break 1 timed transfer"),
                                                    HasSubstr(R"(fixed = ["t2"] under [shift])")));
  EXPECT_THAT(described_with("b,b2,2,,,1\nb,b2,1,t1,,1\nb,b,1,t2,t3,300\n"), Not(warned));
  EXPECT_THAT(described_with("b,b,1,t2,t3,301\n"), HasSubstr(R"(fixed = ["t2", "t3"])"));
  write_out({{}});
  const auto summary = nlohmann::json::parse(contents(out / "summary.json"));
  EXPECT_THAT(summary["warnings"][0].get<std::string>(), warned);
  const nlohmann::json& notice = summary["notices"][0];
  EXPECT_EQ(notice["code"], "broken-transfers");
  EXPECT_THAT(notice["file"].get<std::string>(), ::testing::EndsWith("transfers.txt"));
  EXPECT_EQ(notice["line"], 2);
  EXPECT_EQ(notice["message"], summary["warnings"][0]);
}

TEST_F(ShiftedExport, GivesBothResultsAndCallsProvenOnlyWhatTheFixedBoundProves) {
  save_feed();
  Result result = checked();
  result.fixed_timetable = {4, 2.5, 4, 2};
  EXPECT_THAT(describe(problem, result),
              AllOf(HasSubstr("2 trips are moved, by 3 min in all"), HasSubstr("2 less, or 50%"),
                    HasSubstr("With and without shifts"), HasSubstr("at least 0.5 is proven")));
  write(problem, result, out, {{}});
  const auto summary = nlohmann::json::parse(contents(out / "summary.json"));
  EXPECT_EQ(summary["shifted_trips"], 2);
  EXPECT_EQ(summary["shifted_minutes"], 3);
  EXPECT_EQ(summary["fixed_timetable"].dump(),
            R"({"buses":2,"duties":4,"lower_bound":2.5,"objective":4})");
  result.fixed_timetable = {4, 2, 4, 2};
  EXPECT_THAT(describe(problem, result), HasSubstr("It is not proven that the fixed timetable"));
  result.fixed_timetable.emplace();
  EXPECT_THAT(describe(problem, result), HasSubstr("fixed, this run found no legal schedule"));
}

TEST_F(ShiftedExport, TheWorkbookListsOldAndNewTimes) {
  const Result result = checked();
  const output::Sheet sheet = output::schedule_sheets(output::Plan(problem, result)).at(5);
  EXPECT_EQ(sheet.name, "Moved trips");
  ASSERT_EQ(sheet.rows.size(), 3);
  std::vector<Minutes> times;
  for (const output::Cell& cell : sheet.rows[1].cells) {
    if (const auto* time = std::get_if<output::ClockTime>(&cell)) {
      times.push_back(time->minutes);
    }
  }
  EXPECT_THAT(times, ElementsAre(433, 435, 473, 475));
}

}  // namespace
}  // namespace runcut::testing
