#include "text/words.hpp"

#include <gtest/gtest.h>

#include <vector>

namespace runcut::text {
namespace {

TEST(Words, FoldIgnoresCaseAndSpacing) { EXPECT_EQ(fold("\u00A0Trip  ID\t"), "trip_id"); }

TEST(Words, SuggestTheNearestNameElseAllOfThem) {
  const std::vector<std::string> known{"max_work", "min_work", "guarantee"};
  EXPECT_EQ(suggest("max_wrok", known), "Did you mean \"max_work\"?");
  EXPECT_EQ(suggest("Guaranty", known), "Did you mean \"guarantee\"?");
  EXPECT_EQ(suggest("colour", known), "Choose from max_work, min_work and guarantee.");
  EXPECT_EQ(list(known, 1), "max_work and 2 more");
}

TEST(Words, QuoteCannotSteerATerminalOrCutALetter) {
  EXPECT_EQ(quote("a\x1B[2J\nb"), "\"a [2J b\"");
  EXPECT_EQ(quote(std::string(79, 'a') + "ééé"), '"' + std::string(79, 'a') + "é...\"");
}

}  // namespace
}  // namespace runcut::text
