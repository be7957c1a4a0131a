// Breaks and travel are shown where they are.
#include "output/exported_day.hpp"
#include "output/workbook/sheets.hpp"

namespace runcut::testing {
namespace {

using ::testing::ElementsAre;
using ::testing::HasSubstr;

struct RestingDay : Export {
  /// Duty 1's events between its pieces.
  [[nodiscard]] std::vector<std::string> off_the_bus() const {
    write_out();
    expect_valid_tods();
    std::vector<std::string> events;
    for (const Record& event : read_records(out / "tods/run_events.txt")) {
      if (event("run_id") == "1" && event("piece_id").empty() &&
          !event("event_type").starts_with("sign")) {
        events.push_back(event("event_type") + " " + event("start_time") + " " +
                         event("end_location"));
      }
    }
    return events;
  }
};

TEST_F(RestingDay, TodsTravelsToAStopOfTheRestPlace) {
  rest_at(b);
  EXPECT_THAT(off_the_bus(),
              ElementsAre("walk 07:35:00 b", "break 07:37:00 b", "walk 09:54:00 plan20270303-Lot"));
}

TEST_F(RestingDay, TodsHasNoWalkToABreakWhereThePieceEnds) {
  rest_at(m);
  EXPECT_THAT(off_the_bus(), ElementsAre("break 07:35:00 m", "walk 09:54:00 plan20270303-Lot"));
}

TEST_F(RestingDay, TodsAddsAStopForARestPlaceThatHasNone) {
  problem.places.push_back({.name = "Canteen", .position = Position{50.5, 8}});
  rest_at(problem.places.size() - 1);
  EXPECT_EQ(off_the_bus().at(1), "break 07:37:00 plan20270303-Canteen");
  EXPECT_THAT(contents(out / "tods/stops_supplement.txt"),
              HasSubstr("Canteen,50.500000,8.000000,0,rest place"));
}

TEST_F(RestingDay, TheRunGuideHasTravelAndBreaks) {
  rest_at(b);
  const Result result = checked();
  const auto sheets = output::schedule_sheets(output::Plan(problem, result));
  const auto titles = std::span(sheets[1].rows[0].cells).last(6);
  const auto cells = std::span(sheets[1].rows[1].cells).last(6);
  ASSERT_EQ(sheets[1].rows[0].cells.size(), sheets[1].rows[1].cells.size());
  EXPECT_EQ(std::get<std::string>(titles[1]), "Break 1 place");
  EXPECT_EQ(std::get<output::Duration>(cells[0]).minutes, 5);
  EXPECT_EQ(std::get<std::string>(cells[1]), "B");
  EXPECT_EQ(std::get<output::ClockTime>(cells[2]).minutes, 457);
  EXPECT_EQ(std::get<output::ClockTime>(cells[3]).minutes, 594);
}

}  // namespace
}  // namespace runcut::testing
