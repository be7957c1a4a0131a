// Where drivers rest and change. Duty 1 of the small day leaves its bus at M at 07:35 and takes it
// from the lot at 09:57; M is 7 minutes from the garage and the lot 4.
#include "check/checked_day.hpp"
#include "check/layout.hpp"

namespace runcut::testing {
namespace {

class Travel : public CheckedDay {
 protected:
  Travel() {
    for (Duty& duty : schedule.duties) {
      std::erase_if(duty.activities, [](const Activity& activity) { return activity.piece == 0; });
    }
  }

  /// The place of duty 1's break, and the travel there and back.
  [[nodiscard]] std::tuple<std::optional<PlaceIndex>, Minutes, Minutes> its_break() const {
    const std::vector<checker::Piece> pieces = checker::arrange(problem, schedule).pieces[0];
    return {pieces[1].rest_place, pieces[0].walk_after, pieces[1].walk_before};
  }
};

TEST_F(Travel, ARowReplacesTheWalkBothWaysUnlessTheWayBackHasItsOwn) {
  problem.travel[{garage, m}] = 20;
  EXPECT_EQ(assess().duties[1].start, 435);
  EXPECT_EQ(its_break(), std::tuple(std::nullopt, 20, 4));
  problem.travel[{m, garage}] = 9;
  EXPECT_EQ(assess().duties[1].start, 435);
  EXPECT_EQ(its_break(), std::tuple(std::nullopt, 9, 4));
}

TEST_F(Travel, ABreakIsWhereItTakesTheLeastTravel) {
  problem.places[m].rest = problem.places[a].rest = true;
  EXPECT_EQ(its_break(), std::tuple(std::nullopt, 7, 4));  // No row leads on from M.
  problem.travel[{lot, m}] = 11;
  EXPECT_EQ(its_break(), std::tuple(std::nullopt, 7, 4));  // A tie goes to the garage.
  problem.travel[{lot, m}] = 10;
  EXPECT_EQ(its_break(), std::tuple(m, 0, 10));
  problem.travel[{m, a}] = 8;
  problem.travel[{a, lot}] = 2;
  EXPECT_EQ(its_break(), std::tuple(a, 8, 2));  // Then to the rest place that is listed first.
  problem.duty_types[0].break_length = {132, 132};
  EXPECT_EQ(faults(), Faults{});
  problem.duty_types[0].break_at_garage = true;
  EXPECT_EQ(faults(), Faults{"1 min_break 132 131"});
}

TEST_F(Travel, AReliefKeepsToItsHours) {
  problem.places[m].relief_hours = {455, 455};
  problem.places[m].relief_on = ReliefOn::arrival;  // In the middle of a trip there is no side.
  EXPECT_EQ(faults(), Faults{});
  problem.places[m].relief_hours = {456, 500};
  EXPECT_EQ(faults(), Faults{"2 relief_start"});
  problem.places[m].relief_hours = {0, 454};
  EXPECT_EQ(faults(), Faults{"2 relief_end"});
}

TEST_F(Travel, AReliefKeepsToItsEndOfTheLayover) {
  row(1, 5).to = "B";  // Duty 1 drives on to the arrival at B.
  row(1, 5).end = 475;
  erase(2, 0);
  problem.places[b].relief_on = ReliefOn::arrival;
  EXPECT_EQ(faults(), Faults{});
  problem.places[b].relief_on = ReliefOn::departure;
  EXPECT_EQ(faults(), Faults{"2 relief_on"});
}

TEST_F(Travel, StowingMayTakeAnotherTimeThanPreparing) {
  problem.places[garage].stow = 3;
  EXPECT_EQ(faults(), Faults{"1 stow 3 5"});
  schedule.duties[0].activities.back().end -= 2;
  EXPECT_EQ(faults(), Faults{});
}

}  // namespace
}  // namespace runcut::testing
