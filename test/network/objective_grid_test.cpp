#include "network/objective_grid.hpp"

#include <gtest/gtest.h>

#include <numbers>

namespace runcut {
namespace {

TEST(ObjectiveGrid, FindsTheStepOfPricesOfAnySize) {
  EXPECT_DOUBLE_EQ(ObjectiveGrid({250, 37.0 / 60, 0, 37.0 / 120}, 300).step(), 1.0 / 120);
  EXPECT_DOUBLE_EQ(ObjectiveGrid({6e-15, 9e-15}, 6e-15).step(), 3e-15);
  EXPECT_EQ(ObjectiveGrid({1, 1e12}, 5e11).step(), 1);
  EXPECT_EQ(ObjectiveGrid({1, std::numbers::pi, std::numbers::e}, 1).step(), 0);
}

TEST(ObjectiveGrid, ADearPriceDoesNotWidenAProof) {
  const ObjectiveGrid grid({1, 1e8}, 5e7);
  EXPECT_FALSE(grid.proves(1e8 + 1, 1e8 + 2));
  EXPECT_TRUE(grid.proves(1e8 + 1.01, 1e8 + 2));
  EXPECT_TRUE(is_cheaper(1e12 + 1, 1e12 + 2));
  EXPECT_FALSE(is_cheaper(0.3, 0.1 + 0.2));
}

TEST(ObjectiveGrid, WithNoStepAProofNeedsAllButAFractionOfTheFinestDifference) {
  const ObjectiveGrid grid({1, 1 + 1e-8, std::numbers::pi}, 1);
  EXPECT_FALSE(grid.proves(2, 2 + 1e-8));
  EXPECT_TRUE(grid.proves(2 - 1e-13, 2));
}

}  // namespace
}  // namespace runcut
