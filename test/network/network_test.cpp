#include "network/network.hpp"

#include <gmock/gmock.h>

#include "model/movement.hpp"
#include "network/schedule/to_schedule.hpp"
#include "runcut/check.hpp"
#include "support/network_paths.hpp"
#include "support/shuttle.hpp"
#include "support/tiny_problem.hpp"

namespace runcut::testing {
namespace {

using ::testing::ElementsAre;
using ::testing::FieldsAre;
using ::testing::IsEmpty;

/// Pieces that take each way once, strung into duties with little regard for the labour rules or
/// the yards. Empty if the choices lead nowhere.
std::vector<DutyPath> haphazard_duties(const Network& network, std::vector<Piece> pieces,
                                       Random& random) {
  random.shuffle(pieces);
  if (random.below(4) > 0) {
    // Whole blocks from the garage are the likeliest to be legal.
    std::stable_partition(pieces.begin(), pieces.end(), [&](const Piece& piece) {
      return network.moves[piece.front()].yard == network.moves[piece.back()].yard &&
             network.at_garage(network.moves[piece.front()]);
    });
  }
  std::uint64_t left = all_ways(network);
  std::erase_if(pieces, [&](const Piece& piece) {
    const std::uint64_t ways = ways_taken(network, piece);
    const bool taken = (ways & ~left) == 0 && length_of(network, piece) > 0;
    left &= taken ? ~ways : left;
    return !taken;
  });
  std::ranges::sort(pieces, {}, [&](const Piece& piece) { return network.moves[piece[0]].start; });
  std::vector<DutyPath> duties;
  for (const Piece& piece : pieces) {
    const auto follows = [&](const DutyPath& path) {
      return !network.evaluate(path).right_pieces &&
             hours_of(network, path.moves).max <= hours_of(network, piece).min;
    };
    auto path = std::ranges::find_if(duties, follows);
    if (path == duties.end()) {
      path = duties.insert(path, {TypeIndex(random.below(network.rules.size())), {}});
    }
    path->moves.insert(path->moves.end(), piece.begin(), piece.end());
  }
  for (DutyPath& path : duties) {
    for (std::size_t tried = 0; tried < network.rules.size() && !network.legal(path); ++tried) {
      path.type = TypeIndex((path.type.value() + 1) % network.rules.size());
    }
  }
  return left == 0 ? duties : std::vector<DutyPath>();
}

TEST(Network, JudgesAndCostsSchedulesAsTheCheckerDoes) {
  int legal = 0;
  int illegal = 0;
  for (std::uint64_t seed = 1; seed <= seeds(150) && !HasFailure(); ++seed) {
    SCOPED_TRACE("seed " + std::to_string(seed));
    const Problem problem = mixed_problem(seed, 3);
    const Network network = build_network(problem);
    const std::vector<Piece> pieces = all_pieces(network);
    Random random(seed);
    for (int attempt = 0; attempt < 30; ++attempt) {
      const auto duties = haphazard_duties(network, pieces, random);
      if (duties.empty()) {
        continue;
      }
      const std::optional<double> objective = network.objective(duties);
      const Assessment checked = check(problem, to_schedule(problem, network, duties));
      ASSERT_EQ(objective.has_value(), checked.legal())
          << (checked.legal() ? "" : checked.violations.front().message);
      if (objective) {
        EXPECT_NEAR(*objective, checked.objective, 1e-9);
        EXPECT_NEAR(network.grid.round_up(*objective), *objective, 1e-9);
      }
      ++(objective ? legal : illegal);
    }
  }
  EXPECT_GT(legal, static_cast<int>(seeds(100)));
  EXPECT_GT(illegal, static_cast<int>(seeds(100)));
}

TEST(Network, HasNoObjectiveForDutiesThatLeaveATripOutOrDriveItTwice) {
  const Shuttle day;
  const auto late = day.late(Shuttle::lot);
  EXPECT_EQ(day.network.objective(std::vector{day.early(), late}), 2);
  EXPECT_FALSE(day.network.objective(std::vector{late}));
  EXPECT_FALSE(day.network.objective(std::vector{day.early(), day.early(), late}));
}

TEST(Network, RoundsABoundUpToTheStepOfItsCosts) {
  Problem problem = Shuttle::problem();
  problem.duty_types[0].cost = 6;
  problem.duty_types[1].cost = 9;
  const Network network = build_network(problem);
  EXPECT_EQ(network.grid.round_up(12.01), 15);
  EXPECT_EQ(network.grid.round_up(12), 12);
  EXPECT_TRUE(network.grid.proves(12.01, 15));
  EXPECT_FALSE(network.grid.proves(12, 15));
}

TEST(ToSchedule, KeepsOneBusThroughAReliefAndAStayInTheLot) {
  const Shuttle day;
  const Schedule schedule = to_schedule(Shuttle::problem(), day.network,
                                        std::vector{day.late(Shuttle::lot), day.early()});
  using enum ActivityKind;
  const std::vector<Duty> expected = {{"1",
                                       "straight",
                                       {{pull_out, 1, "1", "", "Garage", "A", 350, 360},
                                        {trip, 1, "1", "t0", "A", "Middle", 360, 380}}},
                                      {"2",
                                       "split",
                                       {{trip, 1, "1", "t0", "Middle", "B", 380, 400},
                                        {layover, 1, "1", "", "B", "B", 400, 405},
                                        {trip, 1, "1", "t1", "B", "A", 405, 445},
                                        {pull_in, 1, "1", "", "A", "Lot", 445, 447},
                                        {rest, 0, "", "", "Garage", "Garage", 447, 538},
                                        {pull_out, 2, "1", "", "Lot", "A", 538, 540},
                                        {trip, 2, "1", "t2", "A", "B", 540, 580},
                                        {pull_in, 2, "1", "", "B", "Garage", 580, 590}}}};
  EXPECT_EQ(schedule.duties, expected);
}

std::vector<Connection> connections_of(const Problem& problem) {
  return connections(problem, one_copy_of_each_trip(problem));
}

TEST(Connections, TestTheLeastLayoverOnSecondsAndTheMostOnMinutes) {
  Problem problem = Shuttle::problem();
  problem.buses.layover = {5, 95};
  EXPECT_THAT(connections_of(problem), ElementsAre(FieldsAre(0, 1, 0, 0), FieldsAre(1, 2, 0, 0)));
  problem.trips[0].arrives += 1;
  problem.trips[2].departs += 59;
  EXPECT_THAT(connections_of(problem), ElementsAre(FieldsAre(1, 2, 0, 0)));
  problem.buses.layover.max = 94;
  EXPECT_THAT(connections_of(problem), IsEmpty());
}

TEST(Connections, DriveEmptyByTheRowThatHoldsAtTheArrival) {
  Problem problem = Shuttle::problem();
  problem.buses.layover = {100, 125};
  EXPECT_THAT(connections_of(problem), IsEmpty());
  problem.deadheads[{Shuttle::b, Shuttle::a}] = {{25, 0, 400}, {15, 400, 500}};
  EXPECT_THAT(connections_of(problem), ElementsAre(FieldsAre(0, 2, 15, 0)));
}

TEST(Connections, KeepToOneRouteWithoutInterliningUnlessTheTripsAreLinked) {
  Problem problem = Shuttle::problem();
  problem.buses.interline = false;
  problem.trips[1].route = "other";
  EXPECT_THAT(connections_of(problem), IsEmpty());
  problem.trips[1].continues_as = 2;
  EXPECT_THAT(connections_of(problem), ElementsAre(FieldsAre(1, 2, 0, 0)));
}

TEST(Network, ADutyTypeOfAnotherGarageMakesNoDutyLegal) {
  int tried = 0;
  for (std::uint64_t seed = 1; seed <= seeds(80); ++seed) {
    const Problem problem =
        with(with(tiny_problem(seed, 4), Extra::garages, seed), Extra::travel, seed);
    const Network network = build_network(problem);
    for (DutyPath path : legal_duties(network)) {
      const YardIndex own = network.rules[path.type].garage;
      for (const TypeIndex type : network.rules.indices()) {
        if (path.type = type; network.rules[type].garage != own) {
          ASSERT_FALSE(network.evaluate(path).right_pieces) << seed;
          tried += network.rules[type].rest_ways ? 1 : 0;
        }
      }
    }
  }
  EXPECT_GT(tried, 0);
}

}  // namespace
}  // namespace runcut::testing
