#include "network/restrictions.hpp"

#include <gtest/gtest.h>

#include "support/shuttle.hpp"

namespace runcut::testing {
namespace {

class RestrictionsTest : public ::testing::Test, protected Shuttle {
 protected:
  using enum MoveKind;

  Restrictions restrictions{network};
  /// The first trip with no change of drivers.
  DutyPath through{straight,
                   {move(pull_out, 360, garage), move(segment, 360), move(segment, 380),
                    move(pull_in, 400, garage)}};
};

TEST_F(RestrictionsTest, AFixedDutyTakesItsTasksAndLeavesABusAtItsRelief) {
  restrictions.fix(early());
  EXPECT_FALSE(restrictions.allows(early()));
  EXPECT_FALSE(restrictions.allows(through));
  EXPECT_TRUE(restrictions.allows(late(lot)));
  EXPECT_EQ(restrictions.coverage().cost(), 1);
  EXPECT_FALSE(restrictions.live(cover(0)));
  EXPECT_EQ(restrictions.coverage().needs()[relief(380)], -1);
  EXPECT_FALSE(restrictions.coverage().complete());

  restrictions.fix(late(lot));
  EXPECT_TRUE(restrictions.coverage().complete());
  EXPECT_EQ(restrictions.coverage().remaining(), 0);
}

TEST_F(RestrictionsTest, BanningAFootGateKeepsTheDriverAboard) {
  restrictions.ban(move(foot_end, 380));
  EXPECT_FALSE(restrictions.allows(early()));
  EXPECT_FALSE(restrictions.allows(late(lot)));
  EXPECT_TRUE(restrictions.allows(through));
}

TEST_F(RestrictionsTest, ForcingAFootGateMakesDriversChange) {
  restrictions.force(move(foot_end, 380));
  EXPECT_TRUE(restrictions.allows(early()));
  EXPECT_TRUE(restrictions.allows(late(lot)));
  EXPECT_FALSE(restrictions.allows(through));
}

TEST_F(RestrictionsTest, ForcingAConnectionRulesOutItsRivalsAtBothEnds) {
  restrictions.force(move(connection, 400));
  EXPECT_FALSE(restrictions.allows(move(pull_in, 400, garage)));
  EXPECT_FALSE(restrictions.allows(move(pull_out, 405, garage)));
  EXPECT_TRUE(restrictions.allows(move(foot_end, 400)));
  EXPECT_TRUE(restrictions.allows(late(lot)));
}

TEST_F(RestrictionsTest, ABannedBreakLeavesItsGatesToOtherDuties) {
  restrictions.ban_break(move(pull_in, 445, lot), move(pull_out, 540, lot));
  EXPECT_FALSE(restrictions.allows(late(lot)));
  EXPECT_TRUE(restrictions.allows_break(move(pull_in, 445, lot), absent));
  EXPECT_TRUE(restrictions.allows(late(garage)));
}

TEST_F(RestrictionsTest, AForcedBreakTiesItsGatesToEachOther) {
  restrictions.force_break(move(pull_in, 445, lot), move(pull_out, 540, lot));
  EXPECT_TRUE(restrictions.allows(late(lot)));
  EXPECT_TRUE(restrictions.allows(late(garage)));
  EXPECT_FALSE(restrictions.allows_break(move(pull_in, 445, lot), absent));
  EXPECT_FALSE(restrictions.allows_break(absent, move(pull_out, 540, lot)));
}

TEST_F(RestrictionsTest, ATypeIsBannedAtOneGateOnly) {
  restrictions.ban_type(move(pull_out, 540, lot), split);
  restrictions.ban_type(move(foot_start, 380), straight);
  EXPECT_FALSE(restrictions.allows(late(lot)));
  EXPECT_TRUE(restrictions.allows(late(garage)));
}

TEST_F(RestrictionsTest, TheCountOfDutiesComesAliveWhenItIsNarrowed) {
  const RowIndex row = network.flows[network.duty_count].from;
  EXPECT_FALSE(restrictions.live(row));
  restrictions.bound(network.duty_count, {2, 4});
  restrictions.bound(network.duty_count, {1, 3});
  EXPECT_TRUE(restrictions.live(row));
  EXPECT_EQ(restrictions.flow_bounds()[network.duty_count], (Bounds{2, 3}));
}

}  // namespace
}  // namespace runcut::testing
