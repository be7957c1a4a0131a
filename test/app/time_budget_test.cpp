#include "app/time_budget.hpp"

#include <gtest/gtest.h>

namespace runcut::app {

TEST(TimeBudget, LoadingAndWritingComeOutOfTheLimit) {
  const WriteOptions bare{.outputs = {}};
  EXPECT_DOUBLE_EQ(seconds_to_solve(60, 2, 0, bare), 58);
  EXPECT_LT(seconds_to_solve(60, 2, 10'000, bare), 58);
  EXPECT_LT(seconds_to_solve(60, 2, 10'000, {}), seconds_to_solve(60, 2, 10'000, bare));
}

TEST(TimeBudget, AShortLimitLeavesTheSolverHalfOfWhatIsLeft) {
  EXPECT_DOUBLE_EQ(seconds_to_solve(3, 2, 10'000, {}), 0.5);
  EXPECT_DOUBLE_EQ(seconds_to_solve(1, 2, 10'000, {}), 0);
}

}  // namespace runcut::app
