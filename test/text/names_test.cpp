#include "text/names.hpp"

#include <gmock/gmock.h>

#include "text/cell_values.hpp"
#include "text/originals.hpp"
#include "text/spelling.hpp"

namespace runcut::text {
namespace {

using NamePairs = std::vector<std::pair<std::string, std::string>>;

TEST(Names, LookTheSameInAnyFormOfTheirAccentsAndSpaces) {
  for (const char* name : {"Muse\u0301e d-Art", "Musée\u00A0d-Art", "Mu\u00ADsée  d\u2011Art",
                           "\u200EMusée\u202Fd-\u200BArt\u3000"}) {
    EXPECT_EQ(appearance(name), "Musée d-Art");
  }
  EXPECT_EQ(appearance("\u1112\u1161\u11AB"), "한");
  for (const char* name : {"Musee", "MUSÉE", "Musèe", "Mus\xE9\x65"}) {
    EXPECT_NE(appearance(name), appearance("Musée"));
  }
}

TEST(Names, AreFoundByTheirBytesFirst) {
  const NameFinder finder(std::vector<std::string>{"é", "e\u0301", "A \"B\""});
  EXPECT_EQ(finder.find("e\u0301"), 1U);
  EXPECT_EQ(finder.find("é\u200B"), 0U);
  EXPECT_EQ(finder.find("\"A \"B\"\""), 2U);
  EXPECT_EQ(finder.find("e"), std::nullopt);
}

TEST(Spelling, KnowsASlipOfTheHand) {
  for (const auto& [a, b] : NamePairs{{"Harbor", "Harbour"},
                                      {"STATION", "Station"},
                                      {"Musee", "Musée"},
                                      {"Gaer", "Gare"},
                                      {"St. Jean", "St-Jean"},
                                      {"Kings Cross", "King’s Cross"},
                                      {"Bay1", "Bay 1"},
                                      {"Markit Square", "Market Square"},
                                      {"Town Hall", "Townhall"},
                                      {"Вокзал", "Вокзл"},
                                      {"Nrth Gate", "North Gate"}}) {
    EXPECT_TRUE(Spelling(a).nearly(Spelling(b))) << a;
  }
}

TEST(Spelling, SparesPlacesThatAreNamedAlike) {
  for (const auto& [a, b] : NamePairs{{"Bay 1", "Bay 2"},
                                      {"Bay 1", "Bay 11"},
                                      {"Stand A", "Stand B"},
                                      {"StandA", "StandB"},
                                      {"North Gate", "South Gate"},
                                      {"Main Eastbound", "Main Westbound"},
                                      {"Gate VII", "Gate VIII"},
                                      {"Stop 10011", "Stop 10012"},
                                      {"1-12", "11-2"},
                                      {"Platform 1a", "Platform 1b"},
                                      {"Station", "Station 2"}}) {
    EXPECT_FALSE(Spelling(a).nearly(Spelling(b))) << a;
    EXPECT_EQ(nearest_place(a, std::vector{b}), std::nullopt) << a;
  }
  for (const auto& [a, b] : NamePairs{{"Mill Road", "Hill Road"},
                                      {"Easton", "Weston"},
                                      {"東京駅北口", "東京駅南口"},
                                      {"Station", "Station Road"}}) {
    EXPECT_FALSE(Spelling(a).nearly(Spelling(b))) << a;
  }
}

TEST(Originals, AreFoundBehindWhatSpreadsheetsSave) {
  for (const auto& [name, cell] : NamePairs{{"00101", "101"},
                                            {"123456789012345", "1.23457E+14"},
                                            {"123456789012345", "1,23457E+14"},
                                            {"123456500000", "1.23457E+11"},
                                            {"123456789012345678", "123456789012345000"},
                                            {"123456789012345678", "1.23456789012346E+017"},
                                            {"1E5", "1.00E+05"},
                                            {"1e5", "100000"},
                                            {"12345E3", "1.23E+07"},
                                            {"1.10", "1.1"},
                                            {"1.0", "1"},
                                            {"1.10", "01. Okt"},
                                            {"(12)", "-12"},
                                            {"+5", "5"},
                                            {"5%", "5.00%"},
                                            {"true", "TRUE"},
                                            {"1-1", "1-Jan"},
                                            {"3/4", "04-mars"},
                                            {"1-2", "1月2日"},
                                            {"MAR1", "1-Mar"},
                                            {"Sept2", "2-Sep"},
                                            {"12-45", "Dec-45"},
                                            {"7-2024", "Jul-24"},
                                            {"1-2-3", "1/2/2003"},
                                            {"3/4", "03/04/26"},
                                            {"2027-03-04", "3/4/2027"},
                                            {"2027-03-04 06:05:00", "3/4/2027 6:05"},
                                            {"06:05", "6:05"},
                                            {"6:5", "06:05:00 AM"},
                                            {"101:1", "101:01:00"},
                                            {"25:10", "1:10"},
                                            {"25:10", "1/1/1900 1:10"}}) {
    EXPECT_TRUE(may_be_saved_as(name, cell)) << name << " as " << cell;
  }
}

TEST(Originals, AreNotFoundBehindOtherMistakes) {
  for (const auto& [name, cell] : NamePairs{{"00101", "102"},
                                            {"00101", "1010"},
                                            {"t01", "t1"},
                                            {"1-2", "t1"},
                                            {"1_2_3", "1_2"},
                                            {"1-234567", "1-234567-2"},
                                            {"a", "A"},
                                            {"1-2", "2-1"},
                                            {"1-2", "3-Jan"},
                                            {"123456789012345", "1.25E+14"},
                                            {"123456789012345678", "123456789012345679"},
                                            {"123456789012345", "123456789012346"},
                                            {"06:05", "6:06"},
                                            {"Musée", "Musee"},
                                            {"t1", "#NAME?"},
                                            {"Market 1", "Marina 1"},
                                            {"1.5", "2"}}) {
    EXPECT_FALSE(may_be_saved_as(name, cell)) << name << " as " << cell;
  }
}

TEST(Originals, LoseLeadingZerosOnlyAsNumbersOrTimes) {
  for (const auto& [name, cell] : NamePairs{{"00101", "101"},
                                            {"000", "0"},
                                            {"00.5", "0.5"},
                                            {"06:05", "6:05"},
                                            {"01A", "01A"},
                                            {"100", "100"}}) {
    EXPECT_EQ(without_leading_zeros(name), cell);
  }
}

TEST(Originals, AreFoundBehindLettersOfAnotherEncoding) {
  for (const auto& [name, cell] : NamePairs{
           {"Musée", "MusÃ©e"}, {"Musée", "Mus√©e"}, {"Plzeň", "Plze?"}, {"Plzeň", "Plzeò"}}) {
    EXPECT_TRUE(may_be_garbled_as(name, cell)) << cell;
  }
  EXPECT_FALSE(may_be_garbled_as("Musée", "Musee"));
}

TEST(SpreadsheetTimes, AreReadOnlyIfTheyNameAMinute) {
  EXPECT_EQ(parse_spreadsheet_time("1.048611111"), 1510);
  EXPECT_EQ(parse_spreadsheet_time("0,2535"), 365);
  EXPECT_EQ(parse_spreadsheet_time("-0.006944444"), -10);
  EXPECT_EQ(parse_spreadsheet_time("12/31/1899 1:10:00 AM"), 70);
  EXPECT_EQ(parse_spreadsheet_time("01.01.1900 01:10"), 70);
  EXPECT_EQ(parse_spreadsheet_time("1/1/1900"), 0);
  EXPECT_EQ(parse_dated_time("02-Jan-1900 01:10").value().days, 2);
  for (const char* cell : {"0.23", "6.05", "605", "3/4/2027", "1/1/1900 1:10:30", "soon"}) {
    EXPECT_EQ(parse_spreadsheet_time(cell), std::nullopt) << cell;
  }
}

}  // namespace
}  // namespace runcut::text
