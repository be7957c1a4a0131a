// Each table of the law at its limit and a minute past it, and the pauses that a duty counts on.
#include "check/checked_day.hpp"
#include "check/spelt_duty.hpp"

namespace runcut::testing {
namespace {

struct LawCheck : ::testing::Test {
  [[nodiscard]] Assessment assess(const std::string& words) const {
    return assess_duty(law, type, words, pay);
  }

  /// Each violation as "rule limit value;".
  [[nodiscard]] std::string broken(const std::string& words) const {
    std::string all;
    for (const std::string& fault : CheckedDay::brief(assess(words).violations)) {
      all += fault.substr(2) + ';';
    }
    return all;
  }

  [[nodiscard]] std::string message(const std::string& words) const {
    return assess(words).violations.at(0).message;
  }

  [[nodiscard]] std::vector<CountedPause> counted(const std::string& words) const {
    return assess(words).duties[0].counted_pauses;
  }

  Law law{LayoverPauses::anywhere};
  PayRules pay;
  DutyType type{.name = "day", .max_pieces = 8};
  const StretchRule european{.max = 270, .resets = {{45}, {15, 30}}};
};

TEST_F(LawCheck, NamesEachStretchThatIsTooLongWithItsTimes) {
  law.stretches = {european};
  EXPECT_EQ(broken("P10 D200 L14 E70 B45 D270 P5"), "");
  EXPECT_EQ(broken("D271 B45 D270 L45 D280"), "law.stretch 270 271;law.stretch 270 280;");
  EXPECT_EQ(message("D60 B45 P10 D200 L20 D90 P5"),
            "Duty 1 has 290 min of driving from 06:55 to 12:05; the law allows 270 before a pause "
            "of 45, or pauses of 15 then 30, which is reached at 11:45.");
}

TEST_F(LawCheck, AResetTakesItsPartsInOrderWithAnyOthersBetween) {
  law.stretches = {{.max = 100, .resets = {{20, 10, 20}}}};
  EXPECT_EQ(broken("D20 L20 D20 L9 D20 L10 D20 L19 D20 B20 D100"), "");
  EXPECT_EQ(broken("D20 L10 D20 L20 D20 B20 D100"), "law.stretch 100 160;");
  EXPECT_EQ(broken("D100 B50 D1"), "law.stretch 100 101;");
}

TEST_F(LawCheck, ALongerPauseCanBreakTheLawByBringingTheResetForward) {
  law.stretches = {european};
  EXPECT_EQ(broken("D50 L14 D50 L30 D100 L30 D200"), "");
  EXPECT_EQ(broken("D50 L15 D50 L30 D100 L30 D200"), "law.stretch 270 300;");
}

TEST_F(LawCheck, AStretchOfWorkCountsAllButTheLayoversThatArePausesToIt) {
  law.stretches = {{.of = StretchOf::work, .max = 100, .resets = {{15, 15}}}};
  EXPECT_EQ(broken("P6 D30 L14 D20 L15 D20 B14 D10"), "");
  EXPECT_EQ(broken("P7 D30 L14 D20 L15 D20 B14 D10"), "law.stretch 100 101;");
  law.stretches[0].resets.clear();
  EXPECT_EQ(broken("D30 L40 D20 B90 D10"), "");
  EXPECT_THAT(
      message("D30 L41 D20 B90 D10"),
      ::testing::HasSubstr("101 min of work from 05:00 to 08:11; the law allows 100 in the day"));
}

TEST_F(LawCheck, StepsAreOfNetWork) {
  law.totals = {{.min_part = 15, .steps = {{540, 45}, {360, 30}}}};
  EXPECT_EQ(broken("D180 L15 D180"), "");
  EXPECT_EQ(broken("D180 L14 D166"), "");
  EXPECT_EQ(broken("D180 L14 D167 B29 D0"), "law.total 30 29;");
  EXPECT_EQ(broken("D270 L15 D170 B15 D100"), "");
  EXPECT_EQ(message("D270 L15 D170 B29 D101"),
            "Duty 1 has 44 min of pauses of at least 15 min; the law asks for 45, since its net "
            "work of 541 min is over 540.");
}

TEST_F(LawCheck, AShareIsOfTheDriving) {
  law.totals = {{.min_part = 10, .one_in = 5.5}};
  EXPECT_EQ(broken("P20 D30 L10 D20 L9 D5"), "");
  EXPECT_EQ(message("P20 D30 L10 D20 L9 D6"),
            "Duty 1 has 10 min of pauses of at least 10 min; the law asks for 11, which is 1 in "
            "5.5 of its 56 min of driving.");
}

TEST_F(LawCheck, AMealIsOnePauseWithinItsHours) {
  law.meals = {{.length = 45, .start = 690, .end = 840}};
  EXPECT_EQ(broken("@11:31 D300"), "");
  EXPECT_EQ(broken("@11:30 D149"), "");
  EXPECT_EQ(broken("@11:30 D150"), "law.meal 45 0;");
  EXPECT_EQ(broken("@10:00 D60 L75 D200"), "");
  EXPECT_EQ(message("@10:00 D60 L74 D10 B40 D200"),
            "Duty 1 has at most 44 min of one pause between 11:30 and 14:00; the law asks for a "
            "meal of 45 min in that time.");
}

TEST_F(LawCheck, ALayoverIsAPauseOnlyBetweenTwoDrivesOfOneDriverAndLessTheTurnaround) {
  law.totals = {{.steps = {{0, 20}}}};
  EXPECT_EQ(broken("L20 D60 L20"), "law.total 20 0;");
  EXPECT_EQ(broken("D60 L20 E5"), "law.total 20 0;");
  EXPECT_EQ(broken("L20 E5 D60"), "");
  law.turnaround = 3;
  EXPECT_EQ(broken("D60 L23 D60"), "");
  EXPECT_EQ(broken("D60 L22 D60"), "law.total 20 19;");
  EXPECT_EQ(broken("D60 B20 D60"), "");
  law.layover_pauses = LayoverPauses::never;
  EXPECT_EQ(broken("D60 L60 D60"), "law.total 20 0;");
}

TEST_F(LawCheck, ABusDrivesFirstAndThenWaitsHoweverTheRowsAreWritten) {
  law.meals = {{.length = 20, .start = 370, .end = 390}};
  for (const char* words : {"D60 E10 L20 D60", "D60 L20 E10 D60", "D60 L5 E10 L15 D60"}) {
    EXPECT_THAT(counted(words), ::testing::ElementsAre(CountedPause{370, 390, 20, true}));
  }
}

TEST_F(LawCheck, ATableBindsOnlyTheTypesThatItNames) {
  law.stretches = {{.types = {"night"}, .max = 50}, {.types = {"night", "day"}, .max = 60}};
  EXPECT_EQ(broken("D60"), "");
  EXPECT_EQ(broken("D61"), "law.stretch 60 61;");
}

TEST_F(LawCheck, SigningOnAndOffAreWorkButNoDriving) {
  pay = {.sign_on = 10, .sign_off = 5, .allowance = 20};
  law.stretches = {{.of = StretchOf::work, .max = 100, .resets = {{30}}}, {.max = 185}};
  EXPECT_EQ(broken("D90 B30 D95"), "");
  EXPECT_EQ(broken("D91 B30 D90"), "law.stretch 100 101;");
  EXPECT_EQ(broken("D80 B30 D96"), "law.stretch 100 101;");
  law = {.totals = {{.steps = {{100, 30}}}}};
  EXPECT_EQ(broken("D85"), "");
  EXPECT_EQ(broken("D86"), "law.total 30 0;");
  law = {.meals = {{.length = 30, .start = 660, .end = 840}}};
  EXPECT_EQ(broken("@11:11 D300") + broken("@10:00 D234"), "");
  EXPECT_EQ(broken("@11:10 D300") + broken("@10:00 D235"), "law.meal 30 0;law.meal 30 0;");
}

TEST_F(LawCheck, PreparingForNoTimeMakesNoPause) {
  law.totals = {{.steps = {{0, 15}}}};
  EXPECT_EQ(broken("D10 L8 P0 L8 D10"), "");
  EXPECT_EQ(broken("P0 L20 D60") + broken("D60 L20 P0"), "law.total 15 0;law.total 15 0;");
  law = {LayoverPauses::anywhere, 0, {{.max = 100, .resets = {{10, 10}}}}};
  EXPECT_EQ(broken("D60 L10 P0 L10 D60"), "law.stretch 100 120;");
}

// Duty 1 hands the bus over at M. Here it goes on to B, and duty 2 begins with the layover there.
TEST_F(CheckedDay, ARowThatRunsNoPartOfItsTripIsRefused) {
  schedule.duties[0].activities[5].to = "B";
  row(1, 5).end = 475;
  erase(1, 7);
  erase(1, 6);
  erase(2, 0);
  row(2, 0).from = "B";
  row(2, 0).start = 475;
  problem.law = {.layover_pauses = LayoverPauses::anywhere, .totals = {{{"short"}, 1, {{0, 5}}}}};
  EXPECT_EQ(faults(), Faults{"2 row"});
  EXPECT_EQ(
      assess().violations[0].message,
      "Duty 2, bus 1: the row of trip t2 (07:55-07:55) runs no part of that trip; delete it.");
  const Schedule padded = schedule;
  erase(2, 0);
  EXPECT_EQ(faults(), Faults{"2 law.total 5 0"});

  // A trip that calls at B twice in that minute has such a part.
  schedule = padded;
  problem.trips[1].points.push_back(problem.trips[1].points.back());
  EXPECT_EQ(faults(), Faults{});
}

TEST_F(LawCheck, ATypeTakesAnyCountOfPiecesInItsRange) {
  type.pieces = 2;
  EXPECT_EQ(broken("D10"), "pieces 2 1;");
  EXPECT_EQ(broken("D10 B0 D10"), "");
  EXPECT_EQ(broken(repeated(7, "D10 B0") + "D10"), "");
  EXPECT_EQ(message(repeated(8, "D10 B0") + "D10"),
            "Duty 1 has 9 pieces; pieces is 2 to 8 for type day.");
}

TEST_F(LawCheck, CountsOnNoMorePausesThanTheDutyNeeds) {
  using ::testing::ElementsAre;
  law.stretches = {european};
  EXPECT_THAT(counted("D100 L50 D100"), ElementsAre());
  EXPECT_THAT(counted("D100 L20 D100 B60 D200"), ElementsAre(CountedPause{520, 580, 45, false}));
  EXPECT_THAT(counted("D100 L20 D100 L5 D10 B40 D200"),
              ElementsAre(CountedPause{400, 420, 15, true}, CountedPause{535, 575, 30, false}));
  EXPECT_THAT(counted("D100 L20 D171 B60 D200"), ElementsAre());
  law = {.layover_pauses = LayoverPauses::anywhere, .totals = {{.min_part = 10, .one_in = 6}}};
  EXPECT_THAT(counted("D50 L11 D50 L12 D25 L18 D25"),
              ElementsAre(CountedPause{411, 423, 10, true}, CountedPause{448, 466, 15, true}));
}

struct LawfulDay : CheckedDay {};

/// Duty 1 drives for 70 minutes, waits for 15 at A, and drives for 20 more.
TEST_F(LawfulDay, ALayoverAtARestPlaceIsAPauseAndTravelIsNone) {
  problem.law = {.layover_pauses = LayoverPauses::rest_places,
                 .stretches = {{.max = 80, .resets = {{15}}}},
                 .meals = {{.length = 131, .start = 450, .end = 600}}};
  problem.places[b].rest = true;
  EXPECT_EQ(faults(), Faults{"1 law.stretch 80 90"});
  problem.places[a].rest = true;
  EXPECT_EQ(faults(), Faults{});
  problem.law.meals[0].length = 132;
  EXPECT_EQ(faults(), Faults{"1 law.meal 132 131"});
}

}  // namespace
}  // namespace runcut::testing
