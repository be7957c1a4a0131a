// Where drivers rest and change, and the table of their travel.
#include "loader/small_case.hpp"

namespace runcut::testing {
namespace {

using saved::Says;
using ::testing::ElementsAre;

SmallCase with_travel(const std::string& table) {
  return SmallCase("[drivers]\ntravel = 'travel.csv'\n").with("travel.csv", table);
}

TEST(Travel, TheKeysOfPlacesAndDutiesReachTheProblem) {
  const Problem problem =
      SmallCase(
          "[[place]]\nname = 'Gare'\nstops = ['A']\nrest = true\nrelief_on = 'arrival'\n"
          "relief_start = '6:00'\nrelief_end = '25:00'\n"
          "[[place]]\nname = 'Depot'\nkind = 'garage'\nprepare = 5\nstow = 0\n"
          "[[duty]]\nname = 'day'\npieces = 2\nbreak_at_garage = true\n")
          .under_basic()
          .load();
  const Place station = place_named(problem, "Gare");
  EXPECT_TRUE(station.rest);
  EXPECT_EQ(station.relief_on, ReliefOn::arrival);
  EXPECT_EQ(station.relief_hours, (Range{360, 1500}));
  EXPECT_EQ(place_named(problem, "Depot").stow, 0);
  EXPECT_FALSE(place_named(problem, "Musée").rest);
  EXPECT_TRUE(problem.duty_types[0].break_at_garage);
}

TEST(Travel, IsTheSameHoweverItWasSaved) {
  const std::string table =
      "from,to,minutes\nGarage,Musée,7\nMusée,Garage,9\nGare,Musée,12\nGare,Musée,12\n";
  const Problem plain = with_travel(table).load();
  const auto pair = [&](const char* from, const char* to) {
    return std::pair(place_index(plain, from), place_index(plain, to));
  };
  EXPECT_EQ(plain.travel, (TravelTable{{pair("Garage", "Musée"), 7},
                                       {pair("Musée", "Garage"), 9},
                                       {pair("Gare", "Musée"), 12}}));
  for (const auto& [form, bytes] : saved::table_forms(table)) {
    EXPECT_EQ(with_travel(bytes).load().travel, plain.travel) << form;
  }
}

TEST(Travel, ARowThatIsWrongIsRefusedWithItsLine) {
  const auto refusal = [](const char* row) {
    return with_travel(std::string("from,to,minutes\nGare,Musée,12\n") + row).refusal();
  };
  EXPECT_THAT(refusal("Gare,Musée,13"), Says("travel.csv:3", "13 min here, and 12 on line 2"));
  EXPECT_THAT(refusal("Gare,Musee,3"), Says("travel.csv:3", "mean \"Musée\""));
  EXPECT_THAT(refusal("Gare,Garage,-3"), Says("travel.csv:3", "-3"));
  EXPECT_THAT(refusal("Gare,Garage,"), Says("travel.csv:3", "minutes"));
  EXPECT_THAT(refusal("Gare,Gare,3"), Says("travel.csv:3", "to itself"));
}

TEST(Travel, WhatCanDoNothingGetsAWarning) {
  EXPECT_THAT(with_travel("from,to,minutes,start\nGare,Musée,12,6:00\n").load().source.warnings,
              ElementsAre(Says("unknown column", "start")));
  const auto warnings = [](const std::string& keys) {
    return SmallCase("[[place]]\nname = 'Gare'\nstops = ['A']\nrelief = 'none'\n" + keys)
        .load()
        .source.warnings;
  };
  EXPECT_THAT(warnings("rest = true"), ElementsAre(Says("No break can be taken", "Gare")));
  EXPECT_THAT(warnings("relief_on = 'arrival'"),
              ElementsAre(Says("relief_on on line 5", "no effect")));
  EXPECT_THAT(warnings("[[duty]]\nname = 'one'\nbreak_at_garage = true"),
              ElementsAre(Says("has no break")));
}

}  // namespace
}  // namespace runcut::testing
