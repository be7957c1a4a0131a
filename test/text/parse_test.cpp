#include "text/parse.hpp"

#include <gtest/gtest.h>

namespace runcut::text {
namespace {

TEST(ParseClock, TakesTheUsualSpellings) {
  for (const char* written :
       {"6:05", "06:05", "06:05:00", " 6h05 ", "6H05", "6 h 05", "6:05 AM", "06:05:00.000"}) {
    EXPECT_EQ(parse_clock(written), 6 * 3600 + 5 * 60) << written;
  }
  EXPECT_EQ(parse_clock("6h"), 6 * 3600);
  EXPECT_EQ(parse_clock("25:10:30"), 25 * 3600 + 630);
  EXPECT_EQ(parse_clock("-00:10"), -600);
  EXPECT_EQ(parse_clock("12:30 am"), 1800);
  EXPECT_EQ(parse_clock("12:30:00 p.m."), 12 * 3600 + 1800);
}

TEST(ParseClock, GuessesAtNothingElse) {
  for (const char* written : {"", "6", "605", "6.05", "6:5", "6:60", "6:05:60",
                              "6:05:", "6:", "0,25", "13:00 PM", "6:05x", "1000:00", "6:05:00.5"}) {
    EXPECT_EQ(parse_clock(written), std::nullopt) << written;
  }
}

TEST(ParseClock, MinutesAreCutTowardTheEarlierTime) {
  EXPECT_EQ(minute_of(119), 1);
  EXPECT_EQ(minute_of(-1), -1);
  EXPECT_EQ(minute_of(-60), -1);
}

TEST(ParseNumber, TakesEitherDecimalMarkButNoThousands) {
  EXPECT_EQ(parse_number("43,25"), 43.25);
  EXPECT_EQ(parse_number(" +1.5e1"), 15);
  EXPECT_EQ(parse_number("−5,5"), -5.5);
  for (const char* written : {"", "1,234.5", "1 234", "nan", "inf", "1e999", "12 min", "+-1"}) {
    EXPECT_EQ(parse_number(written), std::nullopt) << written;
  }
}

TEST(ParseInteger, TakesZeroDecimalsUnlessTheyMayBeThousands) {
  EXPECT_EQ(parse_integer("012"), 12);
  EXPECT_EQ(parse_integer("12,00"), 12);
  EXPECT_EQ(parse_integer("1e+05"), 100000);
  for (const char* written :
       {"", "12.5", "12.05", "1.25e1", "1e99", "1,000", "1.000", "99999999999999999999"}) {
    EXPECT_EQ(parse_integer(written), std::nullopt) << written;
  }
}

TEST(ParseDate, TakesOnlyRealDatesWithTheYearFirst) {
  for (const char* written : {"20270304", "2027-03-04", "2027/3/4"}) {
    EXPECT_EQ(format_date(parse_date(written).value()), "2027-03-04") << written;
  }
  for (const char* written : {"03/04/2027", "20270229", "2027-0304", "202703041", ""}) {
    EXPECT_FALSE(parse_date(written)) << written;
  }
}

}  // namespace
}  // namespace runcut::text
