// The small day's bus with no duties.
#include <algorithm>

#include "check/checked_day.hpp"

namespace runcut::testing {
namespace {

class BlocksAlone : public CheckedDay {
 protected:
  BlocksAlone() {
    for (const Duty& duty : std::exchange(schedule.duties, {})) {
      for (Activity activity : duty.activities) {
        if (std::exchange(activity.piece, 0) > 0) {
          schedule.blocks.push_back(activity);
        }
      }
    }
    std::ranges::sort(schedule.blocks, {}, &Activity::start);
  }
};

TEST_F(BlocksAlone, AreHeldToTheRulesForBusesOnly) {
  problem.duty_types[0].min_count = 1;
  problem.quotas = {{.min_count = 1}};
  problem.places[m].relief = Relief::none;
  EXPECT_EQ(faults(), Faults{});
  problem.duty_types.clear();
  problem.buses.layover = {5, 15};
  problem.buses.max_buses = problem.places[lot].capacity = 1;
  EXPECT_EQ(faults(), Faults{});
  problem.buses.layover = {6, 14};
  problem.buses.max_buses = problem.places[lot].capacity = 0;
  EXPECT_EQ(faults(),
            (Faults{"max_buses 0 1", "capacity 0 1", "max_layover 14 15", "min_layover 6 5"}));
  EXPECT_THAT(assess().violations[2].message, ::testing::StartsWith("Bus 1: the layover"));
}

TEST_F(BlocksAlone, CostWhatNeedsNoDutyOrElseTheirBuses) {
  problem.costs = {.paid_hour = 30, .street_relief = 5};
  EXPECT_EQ(assess().objective, 1);
  problem.costs.deadhead_hour = 60;
  EXPECT_EQ(assess().objective, 51);
  problem.costs = {100, 30, 60, 0, 2, 7};
  problem.buses.target_layover = 6;
  problem.trips[0].route = "s";
  EXPECT_EQ(assess().objective, 100 + 51 + 2 + 7);
}

TEST_F(BlocksAlone, PreparationBetweenTwoBlocksBelongsWhereTheRulesAskForIt) {
  schedule.blocks.push_back({ActivityKind::prepare, 0, "1", "", "Lot", "Lot", 523, 597});
  for (const auto& [prepare, stow] : {std::pair(74, 0), std::pair(0, 74)}) {
    problem.places[lot].prepare = prepare;
    problem.places[lot].stow = stow;
    EXPECT_EQ(faults(), Faults{}) << prepare;
  }
  problem.places[lot].stow = 73;
  EXPECT_EQ(faults(), Faults{"stow 73 74"});
}

TEST_F(BlocksAlone, HaveNoGapsNoDriversRowsAndNoTripTwice) {
  const Schedule sound = schedule;
  --schedule.blocks[4].end;
  EXPECT_EQ(faults(), Faults{"block"});
  schedule = sound;
  schedule.blocks.push_back({ActivityKind::walk, 0, "", "", "Garage", "M", 448, 455});
  EXPECT_EQ(faults(), Faults{"row"});
  schedule = sound;
  for (Activity activity : sound.blocks) {
    activity.bus = "2";
    schedule.blocks.push_back(activity);
  }
  EXPECT_EQ(assess().violations.at(0).message, "Bus 2: trip t1 is also run by bus 1.");
}

}  // namespace
}  // namespace runcut::testing
