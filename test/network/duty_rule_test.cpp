#include "network/duty_rule.hpp"

#include <gtest/gtest.h>

#include <array>

namespace runcut {
namespace {

/// 200 and 240 minutes of work, a break of 45 from 09:30, and a spread of 505 from 05:55.
constexpr std::array<PieceTimes, 2> split_day{{{360, 560, 5, 10}, {620, 860, 5, 0}}};

Minutes breach_of(DutyType type, const Tolerance& tolerance = {}) {
  type.pieces = 2;
  return DutyRule(type, tolerance, {}, {}).breach(split_day);
}

/// At one for each paid minute and nothing for the duty itself.
double paid_minutes(const PayRules& pay, Minutes guarantee = 0) {
  return DutyRule({.pieces = 2, .cost = 0, .guarantee = guarantee}, {}, {.paid_hour = 60}, pay)
      .cost(split_day);
}

TEST(DutyRule, ADutyExactlyAtEveryLimitIsLegal) {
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

TEST(DutyRule, OneMinutePastAnyLimitIsABreach) {
  const std::vector<DutyType> types = {
      {.earliest_start = 356}, {.latest_end = 859},        {.max_spread = 504},
      {.work = {441, 500}},    {.work = {0, 439}},         {.piece = {201, 300}},
      {.piece = {0, 239}},     {.break_length = {46, 60}}, {.break_length = {0, 44}},
      {.earliest_break = 571}, {.latest_break = 614}};
  for (std::size_t index = 0; index < types.size(); ++index) {
    EXPECT_EQ(breach_of(types[index]), 1) << index;
  }
}

TEST(DutyRule, ToleranceWidensALimitAndCanBePriced) {
  const DutyType type{.pieces = 2, .work = {0, 430}, .break_length = {50, 90}};
  const Tolerance tolerance{.max_work = 10, .min_break = 5};
  EXPECT_EQ(breach_of(type), 15);
  EXPECT_EQ(breach_of(type, tolerance), 0);
  EXPECT_EQ(DutyRule(type, tolerance, {.tolerance_minute = 2}, {}).cost(split_day), 1 + 2 * 15);
}

TEST(DutyRule, PaysEachPart) {
  EXPECT_EQ(paid_minutes({}), 440);
  EXPECT_EQ(paid_minutes({}, 480), 480);
  EXPECT_EQ(paid_minutes({.sign_on = 10, .sign_off = 5}), 455);
  EXPECT_EQ(paid_minutes({.paid_walk = true}), 460);
  EXPECT_EQ(paid_minutes({.paid_break = 45}), 485);
  EXPECT_EQ(paid_minutes({.paid_break = 44}), 440);
  EXPECT_EQ(paid_minutes({.overtime_after = 400}), 460);
  EXPECT_EQ(paid_minutes({.spread_after = 495}, 480), 485);
}

TEST(DutyRule, TheMirrorJudgesTheMirroredDutyAlike) {
  const DutyRule rule({.pieces = 2, .earliest_start = 358, .latest_break = 605}, {}, {}, {});
  const std::array<PieceTimes, 2> mirrored{{{-860, -620, 0, 5}, {-560, -360, 10, 5}}};
  EXPECT_EQ(rule.breach(split_day), 3 + 10);
  EXPECT_EQ(rule.mirrored().breach(mirrored), 3 + 10);
}

}  // namespace
}  // namespace runcut
