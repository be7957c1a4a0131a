#include "text/clock.hpp"

#include <gtest/gtest.h>

namespace runcut {
namespace {

TEST(Clock, RunsPastMidnightInBothDirections) {
  EXPECT_EQ(format_clock(365), "06:05");
  EXPECT_EQ(format_clock(1510), "25:10");
  EXPECT_EQ(format_clock(-10), "-00:10");
}

}  // namespace
}  // namespace runcut
