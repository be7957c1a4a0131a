#include "check/checked_day.hpp"

namespace runcut::testing {
namespace {

// Duty 1 runs 345-660 with pieces of 110 and 63 and a break 462-593. Duty 2 runs 448-527 and
// works 68.
struct DutyRule : CheckedDay {
  DutyType& split = problem.duty_types[0];
};

TEST_F(DutyRule, LimitsIncludeTheirEnds) {
  split = {.name = "split",
           .pieces = 2,
           .earliest_start = 345,
           .latest_end = 660,
           .max_spread = 315,
           .work = {173, 173},
           .piece = {63, 110},
           .break_length = {131, 131},
           .earliest_break = 462,
           .latest_break = 593};
  EXPECT_EQ(faults(), Faults{});
}

TEST_F(DutyRule, EachLimitIsNamedWithItsValue) {
  split = {.name = "split",
           .pieces = 3,
           .earliest_start = 346,
           .latest_end = 659,
           .max_spread = 314,
           .work = {0, 172},
           .piece = {64, 109},
           .break_length = {132, 200},
           .earliest_break = 463,
           .latest_break = 592};
  EXPECT_EQ(faults(), (Faults{"1 pieces 3 2", "1 earliest_start 346 345", "1 latest_end 659 660",
                              "1 max_spread 314 315", "1 max_work 172 173", "1 max_piece 109 110",
                              "1 min_piece 64 63", "1 min_break 132 131",
                              "1 earliest_break 463 462", "1 latest_break 592 593"}));
  EXPECT_EQ(assess().violations[4].message,
            "Duty 1 has work of 173 min; max_work is 172 for type split.");
  EXPECT_FALSE(assess().duties[0].legal);
  EXPECT_TRUE(assess().duties[1].legal);
}

/// Duty 1 also has the work of duty 2, as a piece that meets its first at M.
struct OneDriver : DutyRule {
  OneDriver() {
    std::vector<Activity>& rows = schedule.duties[0].activities;
    rows.erase(rows.begin() + 6, rows.begin() + 9);
    for (std::size_t index = 6; index < 10; ++index) {
      rows[index].piece = 3;
    }
    for (Activity activity : schedule.duties[1].activities) {
      if (activity.piece > 0) {
        activity.piece = 2;
        rows.push_back(activity);
      }
    }
    schedule.duties.pop_back();
  }
};

TEST_F(OneDriver, PiecesThatMeetOnOneBlockAreOne) {
  split.break_length.min = 30;
  problem.places[m].relief = Relief::none;
  EXPECT_EQ(faults(), Faults{});
  EXPECT_EQ(assess().street_reliefs, 0U);
  split.pieces = 3;
  split.piece.max = 177;
  split.break_length.min = 0;
  problem.places[m].walk = 0;
  EXPECT_EQ(faults(), (Faults{"1 pieces 3 2", "1 max_piece 177 178"}));
  EXPECT_EQ(assess().violations[1].message,
            "Duty 1 has a piece of 178 min (pieces 1 and 2 meet on one block with no break, and so "
            "are one); max_piece is 177 for type split.");
}

TEST_F(OneDriver, BreakLimitsHoldForEachBreakOfThreePieces) {
  // The bus pulls out again as soon as it has pulled in, which begins another block.
  problem.places[lot].walk = 0;
  problem.deadheads[{lot, a}] = {{77}};
  row(1, 6).start = 523;
  // Another driver has it for a layover, while this one walks to the garage and back.
  problem.places[b].walk = 2;
  std::vector<Activity>& rows = schedule.duties[0].activities;
  schedule.duties.push_back({"2", "short", {rows[11]}});
  rows[10].piece = 1;
  rows.erase(rows.begin() + 11);
  split.pieces = 3;
  EXPECT_EQ(faults(), Faults{});
  split.break_length = {2, 65};
  EXPECT_EQ(faults(), (Faults{"1 min_break 2 1", "1 min_break 2 0"}));
  split.break_length = {0, 0};
  EXPECT_EQ(faults(), Faults{"1 max_break 0 1"});
  split.break_length = {};
  problem.tolerance.min_break = 30;
  problem.places[lot].walk = 1;  // No tolerance lets a driver be in two places.
  EXPECT_EQ(faults(), Faults{"1 min_break 0 -2"});
}

TEST_F(DutyRule, SigningOnAndOffLengthenTheDutyButNotItsWork) {
  problem.pay = {.sign_on = 10, .sign_off = 5, .allowance = 7, .spread_after = 320};
  split.earliest_start = 335;
  split.latest_end = 665;
  split.max_spread = 330;
  split.work = {173, 173};
  EXPECT_EQ(faults(), Faults{});
  const DutyFigures figures = assess().duties[0];
  EXPECT_EQ((Range{figures.start, figures.end}), (Range{335, 665}));
  EXPECT_EQ(figures.pay.total(), 173 + 22 + 5);
  ++problem.pay.sign_on;
  EXPECT_EQ(faults(), (Faults{"1 earliest_start 335 334", "1 max_spread 330 331"}));
  problem.pay = {.sign_off = 6};
  EXPECT_EQ(faults(), Faults{"1 latest_end 665 666"});
}

TEST_F(DutyRule, DrivingLeavesOutLayoversAndPreparing) {
  split.max_driving = 148;
  EXPECT_EQ(faults(), Faults{});
  EXPECT_EQ(assess().duties[1].driving, 63);
  split.max_driving = 147;
  EXPECT_EQ(faults(), Faults{"1 max_driving 147 148"});
}

TEST_F(DutyRule, ToleranceIsLegalShownAndPriced) {
  split.work.min = 180;
  split.piece = {65, 100};
  split.break_length.max = 130;
  problem.tolerance = {.min_piece = 2, .max_piece = 10, .min_work = 9, .max_break = 5};
  problem.costs.tolerance_minute = 0.5;
  EXPECT_EQ(faults(), Faults{});
  EXPECT_EQ(brief(assess().tolerated), (Faults{"1 min_work 180 173", "1 max_piece 100 110",
                                               "1 min_piece 65 63", "1 max_break 130 131"}));
  EXPECT_EQ(assess().objective, 2 + 0.5 * (7 + 10 + 2 + 1));
  problem.tolerance.max_piece = 4;
  EXPECT_EQ(faults(), Faults{"1 max_piece 100 110"});
  EXPECT_EQ(assess().tolerance_minutes, 7 + 4 + 2 + 1);
}

TEST_F(DutyRule, PayComesInParts) {
  problem.pay = {0, 0, 15, true, 131, 300, 0.5, 305, 0.25};
  problem.duty_types[1].guarantee = 120;
  problem.costs = {.bus = 100, .paid_hour = 30, .deadhead_hour = 60};
  const Assessment found = assess();
  const Pay& pay = found.duties[0].pay;
  EXPECT_EQ((std::vector{pay.work, pay.allowances, pay.walking, pay.breaks, pay.guarantee}),
            (std::vector{173, 15, 11, 131, 0}));
  EXPECT_EQ(pay.overtime, 15);  // Half of the base of 330 past 300.
  EXPECT_EQ(pay.spread, 2.5);
  EXPECT_EQ(found.duties[1].pay.guarantee, 120 - 68 - 15 - 11);
  EXPECT_EQ(found.objective, 2 + 100 + (347.5 + 120) / 2 + 51);
  problem.pay.paid_break = 130;
  EXPECT_EQ(assess().duties[0].pay.breaks, 0);
}

TEST_F(DutyRule, QuotasCountTheDutiesOfAType) {
  split.min_share = split.max_share = 0.5;
  split.max_count = split.min_count = 1;
  EXPECT_EQ(faults(), Faults{});
  split.min_share = 0.6;
  split.max_count = 0;
  problem.duty_types[1].min_count = 2;
  problem.duty_types[1].max_share = 0.4;
  EXPECT_EQ(faults(),
            (Faults{"max_count 0 1", "min_share 0.6 0.5", "min_count 2 1", "max_share 0.4 0.5"}));
}

TEST_F(DutyRule, AveragesBindOnlyTypesThatAreUsed) {
  problem.duty_types.push_back({.name = "unused", .average_work = {400, 500}});
  problem.average_work = {120, 121};
  EXPECT_EQ(faults(), Faults{});
  problem.average_work.max = 120;
  problem.duty_types[1].average_work.min = 69;
  EXPECT_EQ(faults(), (Faults{"min_average_work 69 68", "average.max_work 120 120.5"}));
}

TEST_F(DutyRule, ATypeHasAMeanAndADeviation) {
  schedule.duties[1].type = "split";
  const TypeFigures figures = assess().types[0];
  EXPECT_EQ(figures.duties, 2);
  EXPECT_EQ(figures.mean_work, 120.5);
  EXPECT_EQ(figures.work_deviation, 52.5);
}

TEST_F(DutyRule, ADutyHasOneKnownTypeItsOwnNameAndSomeWork) {
  schedule.duties[0].other_types = {"short"};
  schedule.duties[1].type = "night";
  schedule.duties.push_back({"2", "short"});
  EXPECT_EQ(faults(), (Faults{"2 duty", "1 type", "2 type", "2 pieces 1 0"}));
}

}  // namespace
}  // namespace runcut::testing
