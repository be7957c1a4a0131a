#include "network/duty/evaluator.hpp"

#include <gtest/gtest.h>

#include <array>

namespace runcut {
namespace {

using Pieces = std::array<std::array<Minutes, 4>, 2>;
/// The start, the end, and the walks before and after. 200 and 240 minutes of work, a break of 45
/// from 09:30, and a spread of 505 from 05:55.
constexpr Pieces split_day{{{360, 560, 5, 10}, {620, 860, 5, 0}}};

Evaluation evaluate(const DutyRule& rule, const Pieces& pieces = split_day) {
  const DutyEvaluator evaluator(rule);
  const NodeIndex node(0);
  DutyState state = DutyEvaluator::start();
  for (const auto [start, end, before, after] : pieces) {
    evaluator.extend(state,
                     {MoveKind::foot_start, false, absent, node, absent, start, start, before});
    evaluator.extend(state, {MoveKind::segment, false, node, node + 1, absent, start, end});
    evaluator.extend(state, {MoveKind::foot_end, false, node + 1, absent, absent, end, end, after});
  }
  return evaluator.finish(state);
}

Minutes breach_of(DutyType type, const Tolerance& tolerance = {}) {
  type.pieces = 2;
  return evaluate({type, tolerance, {}, {}}).breach;
}

/// At one for each paid minute and nothing for the duty itself.
double paid_minutes(const PayRules& pay, Minutes guarantee = 0) {
  return evaluate({{.pieces = 2, .cost = 0, .guarantee = guarantee}, {}, {.paid_hour = 60}, pay})
      .cost;
}

TEST(DutyEvaluator, ADutyExactlyAtEveryLimitIsLegal) {
  EXPECT_EQ(breach_of({.earliest_start = 355,
                       .latest_end = 860,
                       .max_spread = 505,
                       .work = {440, 440},
                       .piece = {200, 240},
                       .break_length = {45, 45},
                       .earliest_break = 570,
                       .latest_break = 615}),
            0);
}

TEST(DutyEvaluator, OneMinutePastAnyLimitIsABreach) {
  const std::vector<DutyType> types = {
      {.earliest_start = 356}, {.latest_end = 859},        {.max_spread = 504},
      {.work = {441, 500}},    {.work = {0, 439}},         {.piece = {201, 300}},
      {.piece = {0, 239}},     {.break_length = {46, 60}}, {.break_length = {0, 44}},
      {.earliest_break = 571}, {.latest_break = 614}};
  for (std::size_t index = 0; index < types.size(); ++index) {
    EXPECT_EQ(breach_of(types[index]), 1) << index;
  }
}

TEST(DutyEvaluator, ToleranceWidensALimitAndCanBePriced) {
  const DutyType type{.pieces = 2, .work = {0, 430}, .break_length = {50, 90}};
  const Tolerance tolerance{.max_work = 10, .min_break = 5};
  EXPECT_EQ(breach_of(type), 15);
  EXPECT_EQ(breach_of(type, tolerance), 0);
  EXPECT_EQ(evaluate({type, tolerance, {.tolerance_minute = 2}, {}}).cost, 1 + 2 * 15);
}

TEST(DutyEvaluator, ADutyOfTheWrongNumberOfPiecesIsIllegal) {
  for (const int pieces : {1, 2, 3}) {
    EXPECT_EQ(evaluate({{.pieces = pieces}, {}, {}, {}}).legal(), pieces == 2);
  }
}

TEST(DutyEvaluator, PaysEachPart) {
  EXPECT_EQ(paid_minutes({}), 440);
  EXPECT_EQ(paid_minutes({}, 480), 480);
  EXPECT_EQ(paid_minutes({.sign_on = 10, .sign_off = 5}), 455);
  EXPECT_EQ(paid_minutes({.paid_walk = true}), 460);
  EXPECT_EQ(paid_minutes({.paid_break = 45}), 485);
  EXPECT_EQ(paid_minutes({.paid_break = 44}), 440);
  EXPECT_EQ(paid_minutes({.overtime_after = 400}), 460);
  EXPECT_EQ(paid_minutes({.spread_after = 495}, 480), 485);
}

TEST(DutyEvaluator, TheMirrorJudgesTheMirroredDutyAlike) {
  const DutyRule rule({.pieces = 2, .earliest_start = 358, .latest_break = 605}, {}, {}, {});
  const Pieces mirrored{{{-860, -620, 0, 5}, {-560, -360, 10, 5}}};
  EXPECT_EQ(evaluate(rule).breach, 3 + 10);
  EXPECT_EQ(evaluate(rule.mirrored(), mirrored).breach, 3 + 10);
}

}  // namespace
}  // namespace runcut
