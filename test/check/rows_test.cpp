// The rows that a violation points at, and a schedule's rows by bus.
#include "check/checked_day.hpp"

namespace runcut::testing {
namespace {

using ::testing::ElementsAre;

struct BlamedRows : CheckedDay {
  /// Of the only violation of that rule, as "duty:row".
  [[nodiscard]] std::vector<std::string> rows_of(std::string_view rule) const {
    const std::vector<Violation> violations = assess().violations;
    EXPECT_EQ(std::ranges::count(violations, rule, &Violation::rule), 1) << rule;
    const auto found = std::ranges::find(violations, rule, &Violation::rule);
    return found == violations.end() ? Faults{} : spelt(found->rows);
  }

  [[nodiscard]] std::vector<std::string> spelt(const std::vector<RowRef>& rows) const {
    std::vector<std::string> names;
    names.reserve(rows.size());
    for (const RowRef& at : rows) {
      names.push_back(fmt::format("{}:{}", at.duty ? schedule.duties[*at.duty].name : "", at.row));
    }
    return names;
  }
};

TEST_F(BlamedRows, OfALimitAreThePartOfTheDutyThatPassesIt) {
  DutyType& split = problem.duty_types[0];
  split.piece.min = 64;
  split.break_length.max = 130;
  split.earliest_start = 346;
  split.latest_end = 659;
  problem.duty_types[1].work.max = 67;
  problem.law.stretches = {{.types = {"split"}, .max = 89, .resets = {{45}}}};
  EXPECT_THAT(rows_of("min_piece"), ElementsAre("1:9", "1:10", "1:11", "1:12"));
  EXPECT_THAT(rows_of("max_break"), ElementsAre("1:5", "1:6", "1:7", "1:8", "1:9"));
  EXPECT_THAT(rows_of("earliest_start"), ElementsAre("1:0"));
  EXPECT_THAT(rows_of("latest_end"), ElementsAre("1:12"));
  EXPECT_THAT(rows_of("max_work"), ElementsAre("2:0", "2:1", "2:2", "2:3", "2:4", "2:5"));
  EXPECT_THAT(rows_of("law.stretch"), ElementsAre("1:1", "1:2", "1:3", "1:4", "1:5"));
}

TEST_F(BlamedRows, OfAMistakeInOneRowAreThatRow) {
  row(2, 3).trip = "t9";
  row(1, 7).end = 590;
  EXPECT_THAT(rows_of("trip"), ElementsAre("2:3"));
  EXPECT_THAT(rows_of("row"), ElementsAre("1:7"));
  EXPECT_THAT(rows_of("cover"), ::testing::IsEmpty());
}

TEST_F(BlamedRows, OfBlocksWithNoDutiesAreAmongThose) {
  schedule = {.blocks = {row(1, 0), row(1, 1), row(1, 2)}};
  schedule.blocks[2].trip = "t9";
  EXPECT_THAT(rows_of("trip"), ElementsAre(":2"));
}

TEST_F(BlamedRows, ABusDayHasTheRowsOfAllItsDriversInTimeOrder) {
  for (const std::size_t index : {9U, 10U, 11U, 12U}) {
    row(1, index).bus = "10";
  }
  const std::vector<BusDay> days = schedule.bus_days();
  ASSERT_EQ(days.size(), 2U);
  EXPECT_EQ(days[0].name, "1");
  EXPECT_THAT(spelt(days[0].rows),
              ElementsAre("1:0", "1:1", "1:2", "1:3", "1:4", "1:5", "2:1", "2:2", "2:3", "2:4"));
  EXPECT_EQ(schedule[days[1].rows[1]].trip, "t4");
}

}  // namespace
}  // namespace runcut::testing
