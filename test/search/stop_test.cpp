// Each long step asks whether to give up, and the hasty ones that stand in for them.
#include "model/stop.hpp"

#include <gmock/gmock.h>

#include <atomic>

#include "model/movement.hpp"
#include "model/workers.hpp"
#include "network/build/problem_graph.hpp"
#include "search/blocks/bus_flow.hpp"
#include "search/blocks/fleet_choice.hpp"
#include "search/blocks/min_cost_flow.hpp"
#include "search/construct/bus_matching.hpp"
#include "search/overtime.hpp"
#include "support/line_network.hpp"

namespace runcut::testing {
namespace {

bool at_once() { return true; }

/// How often the work asks, if it is never told to stop.
template <class Work>
int looks_of(const Work& work) {
  int looks = 0;
  work([&looks] { return ++looks < 0; });
  return looks;
}

Problem line_of_vehicle_types(int types) {
  Problem problem = small_line();
  for (int type = 0; type < types; ++type) {
    problem.vehicles.push_back({.name = std::to_string(type), .cost = 100 - type, .count = 1});
  }
  return problem;
}

TEST(Stop, OvertimeCountsFromTheLimitOrFromACancellation) {
  const auto now = Overtime::Clock::now();
  const auto hour_ago = now - std::chrono::hours(1);
  EXPECT_TRUE(Overtime({.time_limit = 60}, hour_ago).after(600)());
  EXPECT_FALSE(Overtime({.time_limit = 60}, hour_ago).after(6000)());
  EXPECT_FALSE(Overtime({.time_limit = 6000}, hour_ago).after(0)());
  const Overtime cancelled({.time_limit = 6000, .cancelled = at_once}, hour_ago);
  EXPECT_FALSE(cancelled.after(600)());
  EXPECT_TRUE(cancelled.after(0)());
}

TEST(Stop, ShortWorkIsNeverGivenUp) {
  const Network network = build_network(small_line(), at_once);
  const auto blocks = best_blocks(Restrictions(network), no_limit, at_once);
  EXPECT_TRUE(network.objective(greedy_duties(network, blocks.value(), {}, at_once)));
}

TEST(Stop, EndsEachStepUpToAFirstSchedule) {
  Problem problem = busy_line();
  const Network network = build_network(problem);
  const Restrictions none(network);
  EXPECT_THROW(std::ignore = fewest_buses(none, no_limit, at_once), Stopped);
  EXPECT_THROW(std::ignore = cheapest_flow(none, at_once), Stopped);
  EXPECT_THROW(std::ignore = greedy_duties(network, hasty_blocks(none).value(), {}, at_once),
               Stopped);
  problem.shift.later = 3;
  EXPECT_THROW(std::ignore = build_network(problem, at_once), Stopped);
}

TEST(Stop, IsSeenBetweenThePivotsOfAFlow) {
  // Too few arcs for anything but the pivots to ask, and each must enter.
  constexpr int vertices = 3000;
  std::vector<int> supplies(vertices, -1);
  supplies[0] = vertices - 1;
  std::vector<FlowArc> arcs;
  for (int vertex = 1; vertex < vertices; ++vertex) {
    arcs.push_back({vertex - 1, vertex, 1, vertices});
  }
  EXPECT_THROW(std::ignore = min_cost_flow(supplies, arcs, at_once), Stopped);
}

TEST(Stop, EndsTheSearchForADutyOfManyPieces) {
  Problem problem = small_line();
  problem.duty_types = {{.name = "many", .pieces = 8}};
  const Network network = build_network(problem);
  const Restrictions none(network);
  int looks = 0;
  const auto pricer = make_piece_pricer(network, 1, 1, [&] { return ++looks > 20; });
  pricer->restrict_to(none);
  Duals duals(network.rows.size());
  for (const Copy& copy : network.copies) {
    duals[copy.cover] = 1;
  }
  EXPECT_THROW(
      std::ignore = pricer->price({.duals = duals, .effort = Effort::exact, .wanted = 100}),
      Stopped);
  EXPECT_EQ(looks, 21);
}

TEST(Stop, EndsTheMatchingOfBuses) {
  Problem problem = small_line(1);
  problem.buses.max_buses = 80;
  const Network network = build_network(problem);
  EXPECT_THROW(BusMatching(Restrictions(network), {}, at_once), Stopped);
}

TEST(Stop, AFaultInOneTaskLeavesTheLoopsOfTheOthersWhole) {
  std::atomic<int> begun = 0;
  std::atomic<int> done = 0;
  const auto task = [&](std::size_t index) {
    if (index == 0) {
      throw Stopped();
    }
    ++begun;
    Workers{2}.for_each(100, [&](std::size_t) { ++done; });
  };
  EXPECT_THROW(Workers{2}.for_each(64, task), Stopped);
  EXPECT_EQ(done, 100 * begun);
}

TEST(FleetChoice, TakesTheCheapestFleetsThatHaveBusesLeftInLinearTime) {
  const Network network = build_network(line_of_vehicle_types(50));
  Restrictions chosen(network);
  const std::vector<MoveIndex> flow = fewest_buses(chosen, no_limit).value();
  // Twice 2,400 copies are two looks' worth, and their squares would be a hundred.
  EXPECT_LE(looks_of([&](const Stop& stop) { choose_copies(chosen, flow, stop); }), 3);
  const std::vector<MoveIndex> blocks = best_blocks(chosen).value();
  EXPECT_TRUE(network.fits_yards(blocks));
  for (const MoveIndex move : blocks) {
    EXPECT_GE(network.fleet_of(network.moves[move]).value(), 50 - network.buses(blocks));
  }
}

TEST(Haste, GivesALegalScheduleOnSeveralFleetsAndFewConnections) {
  const Problem problem = line_of_vehicle_types(12);
  const Network network = network_on(build_graph(problem, copies_of_trips(problem), 2), problem);
  EXPECT_LE(static_cast<std::size_t>(network.connections().size()), 2 * network.copies.size());
  const std::vector<DutyPath> duties =
      hasty_duties(network, hasty_blocks(Restrictions(network)).value(), {});
  EXPECT_TRUE(check(problem, to_schedule(problem, network, duties)).legal());
  EXPECT_THAT(duties, ::testing::Contains(::testing::Field(&DutyPath::type, TypeIndex(1))));
}

}  // namespace
}  // namespace runcut::testing
