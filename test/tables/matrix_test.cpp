#include "loader/table_case.hpp"
#include "output/web/report/signage.hpp"
#include "text/by_name.hpp"

namespace runcut::testing {
namespace {

using saved::Says;
using ::testing::Contains;
using ::testing::ElementsAre;
using ::testing::IsEmpty;

const std::string stops_across =
    "Trip,Route,Station,Market,Harbour\n101,1,6:00,6:15,6:35\n103,1,6:45,7:00,7:20\n";

auto is_the_two_trips() {
  return ElementsAre("101 on 1: Station 06:00, Harbour 06:35",
                     "103 on 1: Station 06:45, Harbour 07:20");
}

TEST(Matrix, IsTheSameProblemAsAListHoweverItIsSaved) {
  const Problem list = text_case(
                           "trip,route,from,departure,to,arrival\n101,1,Station,6:00,Harbour,6:"
                           "35\n103,1,Station,6:45,Harbour,7:20\n")
                           .load();
  expect_same_problem(text_case(stops_across).load(), list);
  for (const auto& [form, bytes] : saved::table_forms(stops_across)) {
    if (form != "capitals in the header") {
      EXPECT_THAT(trips_in_words(text_case(bytes).load()), is_the_two_trips()) << form;
    }
  }
}

TEST(Matrix, EveryFormOfTimeReadsAlike) {
  for (const char* rows : {
           "n101,@0.25,@0.2604166667,@0.2743055556\nn103,@0.28125,,@0.3055555556",
           "n101,n0.25,n0.2604166667,n0.2743055556\nn103,n0.28125,-,n0.3055555556",
           "n101,@46449.25,,@46449.27430556\nn103,@46449.28125,,@46449.30555556",
           "101, 6:00 ,|,@0.2743055556\n103,6:45 AM,…,7h20",
           "n101,n600,n615,n635\nn103,n645,,n720",
       }) {
    const Problem problem =
        book_case({{"Sheet1",
                    std::string("Route 1 to Harbour\n\nTrip no.,Station,Market,Harbour\n") + rows,
                    R"(<mergeCell ref="A1:D1"/>)"}})
            .load();
    EXPECT_THAT(trips_in_words(problem), is_the_two_trips()) << rows;
    EXPECT_THAT(problem.source.warnings, IsEmpty()) << rows;
  }
}

TEST(Matrix, AShortTripRunsFromItsFirstTimeToItsLastAndIsNamedForThem) {
  SmallCase input = text_case("Station,Market,Harbour\n6:00,6:15,\n,6:30,6:50\n,6:30,6:51\n");
  input.with("drives.csv", "from/to,Garage,Station,Market,Harbour\nGarage,,5,5,5\n");
  EXPECT_THAT(trips_in_words(input.load()),
              ElementsAre("1:Station>Market@06:00 on 1: Station 06:00, Market 06:15",
                          "1:Market>Harbour@06:30 on 1: Market 06:30, Harbour 06:50",
                          "1:Market>Harbour@06:30 (2) on 1: Market 06:30, Harbour 06:51"));
}

TEST(Matrix, DriversChangeAtAStopOnTheWayOnlyIfTheRulesAllowIt) {
  const Problem plain = text_case(stops_across).load();
  EXPECT_EQ(plain.places.size(), 3);
  const output::Signage signage = output::signage_of(plain);
  EXPECT_THAT(signage.trips[1].stops,
              ElementsAre(::testing::FieldsAre("Market", plain.trips[1].departs / 60 + 15)));
  EXPECT_THAT(plain.source.assumptions, Contains(Says("do not change at 1 stop", "\"Market\"")));
  EXPECT_THAT(trips_in_words(text_case(stops_across, "[[place]]\nname = 'Market'\n").load()),
              is_the_two_trips());
  EXPECT_EQ(trips_in_words(
                text_case(stops_across, "[[place]]\nname = 'Market'\nrelief = 'any'\n").load())[0],
            "101 on 1: Station 06:00, Market 06:15, Harbour 06:35");
}

TEST(Matrix, AStopMayHaveAnArrivalAndADeparture) {
  const std::string rules = "[[place]]\nname = 'Market'\nrelief = 'any'\n";
  const std::string times = "101,5:55,6:00,6:15,6:18,6:35,6:40\n";
  for (const char* header : {"Trip,Station,,Market,,Harbour,\n,Arr,Dep,Arr,Dep,Arr,Dep\n",
                             "Trip,Station (arr),Station (dep),Market arr.,Market dep.,Arr "
                             "Harbour,\"Dep\nHarbour\"\n"}) {
    EXPECT_THAT(trips_in_words(text_case(header + times, rules).load()),
                ElementsAre("101 on 1: Station 06:00, Market 06:18, Harbour 06:35"))
        << header;
  }
}

TEST(Matrix, TimesThatStartAgainAtMidnightGoOnFromTheEvening) {
  const Problem problem =
      text_case("Trip,Station,Harbour\na,0:10,0:45\nb,23:50,0:25\nc,0:30,1:05\n").load();
  EXPECT_THAT(trips_in_words(problem), ElementsAre("a on 1: Station 00:10, Harbour 00:45",
                                                   "b on 1: Station 23:50, Harbour 24:25",
                                                   "c on 1: Station 24:30, Harbour 25:05"));
  EXPECT_THAT(problem.source.assumptions, Contains(Says("next day", "C3 is 24:25")));
  const auto last = [](const std::string& rows) {
    return format_clock(text_case("Station,Harbour\n" + rows).load().trips.back().departs / 60);
  };
  EXPECT_EQ(last("23:30,23:55\n0:30,1:00\n3:00,3:30\n6:00,6:30\n"), "30:00");
  EXPECT_EQ(last("6:00,6:30\n21:00,21:30\n1:00,1:30\n"), "25:00");
  EXPECT_EQ(last("5:00,5:30\n23:30,23:55\n4:30,5:00\n9:00,9:30\n"), "23:30");
  // In the order of its buses, a morning follows an evening.
  EXPECT_EQ(text_case("Trip,Station,Harbour\na,21:00,21:35\nb,5:00,5:35\n").load().trips[0].id,
            "b");
}

TEST(Matrix, SheetsAndStackedTablesGiveTheirRoutesAndDirections) {
  const Problem problem =
      book_case({{"Red - inbound", "Harbour,Station\n7:00,7:35"},
                 {"Red to Harbour", "Station,Harbour\n6:00,6:35"},
                 {"12A NB",
                  "Trip,Station,Harbour\n1,8:00,8:35\n\nBack\nTrip,Harbour,Station\n2,9:00,9:35"},
                 {"Sheet4", "Line 7\nTrip,Station,Harbour\n1,10:00,10:35"},
                 {"Old", "Trip,Station,Harbour\n9,10:00,10:35", "", true},
                 {"Notes", "Drawn up in May"}})
          .load();
  EXPECT_THAT(trips_in_words(problem), ElementsAre(Says("on Red: Station"), Says("on Red: Harbour"),
                                                   "12A NB:1 on 12A: Station 08:00, Harbour 08:35",
                                                   "2 on 12A: Harbour 09:00, Station 09:35",
                                                   "Sheet4:1 on 7: Station 10:00, Harbour 10:35"));
  EXPECT_THAT(problem.source.warnings,
              ElementsAre(Says("1 hidden sheet", "\"Old\""), Says("no trips: \"Notes\"")));
}

TEST(Matrix, ColumnsAboutATripAreReadOrElseWarnedOf) {
  const std::string table =
      "Block,Trip,Station,Harbour,Running time,Crew,\n201,101,6:00,6:35,0:35,415,late\n* "
      "schooldays\n";
  const Problem plain = text_case(table).load();
  EXPECT_THAT(trips_in_words(plain), ElementsAre("101 on 1: Station 06:00, Harbour 06:35"));
  EXPECT_THAT(plain.source.warnings,
              ElementsAre(Says("3 columns", "\"Crew\""), Says("1 row", "A3: * schooldays")));
  EXPECT_EQ(plain.trips[0].agency_block, "201");
}

TEST(Matrix, WhatHasTwoReadingsIsRefusedByItsSheetAndCell) {
  struct Doubt {
    const char* cells;
    const char* cell;
    const char* words;
  };
  for (const auto& [cells, cell, words] : {
           Doubt{"Station,Harbour\n6.05,6.40", "A2", "such as 06:05"},
           Doubt{"Station,Harbour\n0:10,0.30", "B2", "fraction of a day for 07:12"},
           Doubt{"Station,Harbour\n6:00,6:35s", "B2", "\"6:35s\""},
           Doubt{"Station,Harbour\n12:40,1:15", "B2", "is earlier than \"Station\" at 12:40"},
           Doubt{"Station,Harbour\n6:00,6:35\n12:00,12:35\n1:00,1:35", "A4", "Write 13:00"},
           Doubt{"Station,Harbour\n7:00,7:30\n4:30,5:00", "A3", "Write 16:30"},
           Doubt{"Station,Harbour\n6:00,6:30\nPM\n6:10,6:40", "A4", "Write 18:10"},
           Doubt{"Station,Harbour\n6:00,6:30\n*7:00,*7:30\n8:00,8:30", "A3", "\"*7:00\""},
           Doubt{"Station,Market,Harbour\n6:00,6:15,a6:40", "C2", "\"a6:40\""},
           Doubt{"Station,Harbour\nn2320,n2350\nn15,n45", "A3", "three or four digits"},
           Doubt{"Station,Harbour,Notes\n6:00,6:30,then every 10 min", "C2", "have no row"},
           Doubt{"Station,Harbour\n6:00,6:30\nuntil\n9:00,9:30", "A3", "have no row"},
           Doubt{"Station,Harbour,,Mill,Quay\n6:00,6:35,,6:45,7:20", "D1", "second timetable"},
           Doubt{"Stop,First,Last\nStation,6:00,7:00\nHarbour,6:35,7:35", "B1", "Transpose"},
           Doubt{"Days,Station,Harbour\nM-F,6:00,6:35\nSat,7:00,7:35", "A3", "other days"},
           Doubt{"Mon to Sat\nStation,Harbour\n6:00,6:35\nSundays\n7:00,7:35", "A4", "other days"},
           Doubt{"Station,Harbour\n6:00,6:35\n7:00", "A3", "a time only at \"Station\""},
           Doubt{"Station,Harbour\n6:00,6:35\nthen every,10,min\n9:00,9:35", "A3",
                 "trips that have no row"},
           Doubt{"Station,,Harbour\n6:00,6:15,6:35", "B2", "Name its stop in cell B1"},
           Doubt{"Trip,101,103\nStation,6:00,6:45\nHarbour,6:35,7:20", "B1", "Transpose"},
           Doubt{"Station,Harbour,,Harbour,Station\n6:00,6:35,,6:45,7:20", "D1",
                 "second timetable"},
           Doubt{"Route 2\nStation,Harbour\n6:00,6:35", "A1", "names route \"2\""},
           Doubt{"Trip,Station,Harbour\n1,6:00,6:35\n1,7:00,7:35", "A3", "also on line 2"},
           Doubt{"Station,Harbour\n@46449.25,@46449.3\n@46452.25,@46452.3", "A3",
                 "one service day"},
           Doubt{"Station,6:00,7:00,8:00\nHarbour,6:35,7:35,8:35", "D2",
                 "not laid out as a timetable"},
       }) {
    EXPECT_THAT(book_case({{"Route 1", cells}}).refusal(),
                Says("plan.xlsx#Route 1:", std::string("in cell ") + cell, words))
        << cells;
  }
}

TEST(Matrix, SheetsOfOtherDaysAndCopiesAreNotPlannedTogether) {
  const std::vector<saved::Book::Tab> days{{"1 weekday", stops_across},
                                           {"1 Sunday", "Station,Harbour\n9:00,9:35"}};
  EXPECT_THAT(book_case(days).refusal(), Says("plan.xlsx#1 Sunday", "other days", "#*weekday*"));
  EXPECT_THAT(trips_in_words(book_case(days, "#*weekday*").load()), is_the_two_trips());
  EXPECT_THAT(book_case({{"1", stops_across}, {"1 (2)", stops_across}}).refusal(),
              Says("plan.xlsx#1 (2):2", "also on line 2 of plan.xlsx#1", "hide it"));
}

TEST(Matrix, SheetsMayShareADayOrOnlySeemToNameAnother) {
  const auto refusal = [](const char* first, const char* second) {
    return book_case(
               {{first, "Station,Harbour\n6:00,6:35"}, {second, "Station,Harbour\n7:00,7:35"}})
        .refusal();
  };
  EXPECT_THAT(refusal("1 Mon-Fri", "1 Sat-Sun"), Says("other days"));
  EXPECT_THAT(refusal("1 Montag-Freitag", "1 Samstag"), Says("other days"));
  EXPECT_EQ(refusal("1 Mon-Fri", "2 Mon-Sat"), "(accepted)");
  EXPECT_EQ(refusal("1 weekdays", "2 to Sun Valley"), "(accepted)");
  EXPECT_EQ(refusal("1 weekdays", "2 not on Sundays"), "(accepted)");
}

TEST(Matrix, RowsAndColumnsThatOnlyLookLikeTimesAreNoTrips) {
  const Problem problem = text_case(
                              "Trip,Station,,Harbour,Next departure\nkm,0,,12\nRunning "
                              "time,0:00,,0:35\n101,6:00,,6:35,6:45\n,↓,,↓\n"
                              "103,6:45,,7:20,7:30\nValid until further notice\n")
                              .load();
  EXPECT_THAT(trips_in_words(problem), is_the_two_trips());
  EXPECT_THAT(problem.source.warnings, ElementsAre(Says("Next departure"), Says("2 rows")));
}

TEST(Matrix, SheetsNamedOnlyForDirectionsAreOneRouteUntilARowNamesAnother) {
  const Problem problem =
      book_case({{"Outbound", "Station,Harbour\n6:00,6:30\nMeets route 9\n6:10,6:40"},
                 {"Sheet2", "Harbour,Station\n7:00,7:30\nRoute 2\n8:00,8:30"}})
          .load();
  EXPECT_THAT(text::names_of(problem.trips, &Trip::route),
              ElementsAre("plan", "plan", "plan", "2"));
}

TEST(Matrix, AStackedTimetableTakesItsOwnTitleAndStops) {
  const Problem problem = book_case({{"Weekday",
                                      "1 A - B\nStation,Harbour\n6:00,6:30\n2 B - "
                                      "A\nHarbour,Station\nMorning\nPeak\nSchool\n7:00,7:30\n"
                                      "Route 3 (every 60 minutes)\nStation,Harbour\n8:00,8:30"}})
                              .load();
  EXPECT_THAT(trips_in_words(problem),
              ElementsAre(Says("on 1: Station"), Says("on 2: Harbour"), Says("on 3: Station")));
}

TEST(Matrix, ALaterFaultNamesTheSheetOfItsTrip) {
  EXPECT_THAT(
      book_case({{"1", stops_across}, {"2", "Trip,Station,Harbor\n\n7,6:00,6:35"}}).refusal(),
      Says("plan.xlsx#2:3", "trip \"7\"", "Did you mean \"Harbour\""));
}

TEST(Matrix, AListWithAMistakeInItsHeaderIsNotTakenForOne) {
  EXPECT_THAT(
      text_case("trip,route,form,departure,to,arrival\n1,1,Station,6:00,Harbour,6:35\n").refusal(),
      Says("no column \"from\""));
  EXPECT_THAT(text_case("Fahrt,Von,Nach,Abfahrt,Ankunft\n1,Station,Harbour,6:00,6:35\n").refusal(),
              Says("no column \"trip\""));
}

}  // namespace
}  // namespace runcut::testing
