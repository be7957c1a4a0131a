#include <gmock/gmock.h>

#include <algorithm>
#include <limits>
#include <numeric>

#include "model/random.hpp"
#include "runcut/error.hpp"
#include "runcut/network.hpp"
#include "support/tiny_problem.hpp"

namespace runcut::testing {
namespace {

constexpr double no_way = std::numeric_limits<double>::infinity();

/// Connections lead from a trip to one of a lower number, so the trips are not in time order.
DepotNetwork random_depots(std::uint64_t seed) {
  Random random(seed);
  DepotNetwork network{.trips = 3 + random.below(4)};
  network.depots.resize(1 + random.below(3));
  for (Depot& depot : network.depots) {
    depot.buses = random.below(4) == 0 ? std::nullopt : std::optional(random.between(0, 3));
    for (TripIndex trip = 0; trip < network.trips; ++trip) {
      for (std::vector<Pull>* pulls : {&depot.pull_outs, &depot.pull_ins}) {
        if (random.below(8) > 0) {
          pulls->push_back({trip, 50.0 + random.between(0, 60)});
        }
      }
    }
  }
  for (TripIndex from = 0; from < network.trips; ++from) {
    for (TripIndex to = 0; to < from; ++to) {
      if (random.below(2) == 0) {
        network.connections.push_back({from, to, static_cast<double>(random.between(0, 40))});
      }
    }
  }
  return network;
}

double cost_of(const DepotNetwork& network, const std::vector<DepotBlock>& blocks) {
  const auto pull = [](const std::vector<Pull>& pulls, TripIndex trip) {
    const auto found = std::ranges::find(pulls, trip, &Pull::trip);
    return found == pulls.end() ? no_way : found->cost;
  };
  double sum = 0;
  for (const DepotBlock& block : blocks) {
    const Depot& depot = network.depots[block.depot];
    if (std::ranges::count(blocks, block.depot, &DepotBlock::depot) > depot.buses.value_or(99)) {
      return no_way;
    }
    sum += pull(depot.pull_outs, block.trips.front()) + pull(depot.pull_ins, block.trips.back());
    for (std::size_t next = 1; next < block.trips.size(); ++next) {
      const auto found = std::ranges::find_if(network.connections, [&](const Transition& link) {
        return link.from == block.trips[next - 1] && link.to == block.trips[next];
      });
      sum += found == network.connections.end() ? no_way : found->cost;
    }
  }
  return sum;
}

/// Each of the `left` trips in turn follows a block or begins one.
double cheapest_blocks(const DepotNetwork& network, std::size_t left,
                       const std::vector<DepotBlock>& blocks) {
  if (left == 0) {
    return cost_of(network, blocks);
  }
  double least = no_way;
  for (std::size_t choice = 0; choice < blocks.size() + network.depots.size(); ++choice) {
    std::vector<DepotBlock> more = blocks;
    if (choice >= blocks.size()) {
      more.push_back({choice - blocks.size()});
    }
    more[std::min(choice, blocks.size())].trips.push_back(left - 1);
    least = std::min(least, cheapest_blocks(network, left - 1, more));
  }
  return least;
}

TEST(SolveBlocks, AgreesWithBruteForce) {
  int possible = 0;
  int impossible = 0;
  for (std::uint64_t seed = 1; seed <= seeds(120) && !HasFailure(); ++seed) {
    SCOPED_TRACE("seed " + std::to_string(seed));
    const DepotNetwork network = random_depots(seed);
    const double optimum = cheapest_blocks(network, network.trips, {});
    const BlockResult result = solve_blocks(network, {.time_limit = 600, .gap = 0, .threads = 1});
    EXPECT_EQ(result.lower_bound, optimum);
    if (optimum == no_way) {
      EXPECT_EQ(result.status, BlockStatus::infeasible);
      ++impossible;
      continue;
    }
    ++possible;
    EXPECT_EQ(result.status, BlockStatus::optimal);
    EXPECT_EQ(result.objective, optimum);
    EXPECT_EQ(cost_of(network, result.blocks), optimum);
    std::vector<TripIndex> run;
    for (const DepotBlock& block : result.blocks) {
      run.insert(run.end(), block.trips.begin(), block.trips.end());
    }
    std::vector<TripIndex> all(network.trips);
    std::iota(all.begin(), all.end(), TripIndex{0});
    EXPECT_THAT(run, ::testing::UnorderedElementsAreArray(all));
  }
  EXPECT_GT(possible, static_cast<int>(seeds(40)));
  EXPECT_GT(impossible, 0);
}

TEST(SolveBlocks, RefusesAMalformedNetwork) {
  const Depot depot{.pull_outs = {{0, 1}, {1, 1}}, .pull_ins = {{0, 1}, {1, 1}}};
  const auto solved = [&](const std::vector<Transition>& connections) {
    return solve_blocks({2, {depot}, connections}).objective;
  };
  EXPECT_EQ(solved({{0, 1, 1}}), 3);
  EXPECT_THROW((void)solved({{0, 1, 1}, {1, 0, 1}}), InputError);
  EXPECT_THROW((void)solved({{0, 2, 1}}), InputError);
  EXPECT_THROW((void)solved({{0, 1, -1}}), InputError);
}

}  // namespace
}  // namespace runcut::testing
