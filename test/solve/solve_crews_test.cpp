#include <gmock/gmock.h>

#include "runcut/error.hpp"
#include "runcut/network.hpp"
#include "support/solved_problem.hpp"

namespace runcut::testing {
namespace {

using ::testing::ElementsAre;
using ::testing::Field;
using ::testing::UnorderedElementsAre;

/// Two tasks at once and then two more. The cheapest transition is in the dearer pairing.
TaskNetwork two_by_two(int crews) {
  return {{{0, 60}, {0, 60}, {60, 120}, {60, 130}},
          {{0, 2, 1}, {1, 3, 10}, {0, 3, 4}, {1, 2, 5}},
          {{.cost = 0, .min_count = crews, .max_count = crews}}};
}

TEST(SolveCrews, FindsTheCheapestChainsForTheNumberOfCrews) {
  const CrewResult two = solve_crews(two_by_two(2));
  EXPECT_EQ(two.status, CrewStatus::optimal);
  EXPECT_EQ(two.objective, 9);
  EXPECT_EQ(two.lower_bound, 9);
  EXPECT_THAT(two.crews,
              UnorderedElementsAre(Field(&Crew::pieces, ElementsAre(ElementsAre(0, 3))),
                                   Field(&Crew::pieces, ElementsAre(ElementsAre(1, 2)))));
  EXPECT_EQ(solve_crews(two_by_two(3)).objective, 1);
}

TEST(SolveCrews, ProvesTooFewOrTooManyCrewsInfeasible) {
  EXPECT_EQ(solve_crews(two_by_two(1)).status, CrewStatus::infeasible);
  EXPECT_EQ(solve_crews(two_by_two(5)).status, CrewStatus::infeasible);
  TaskNetwork short_days = two_by_two(2);
  short_days.duty_types[0].work.max = 129;
  EXPECT_EQ(solve_crews(short_days).status, CrewStatus::infeasible);
}

TEST(SolveCrews, ClaimsNothingWhenCancelled) {
  const CrewResult result = solve_crews(two_by_two(1), {.cancelled = [] { return true; }});
  EXPECT_EQ(result.status, CrewStatus::unknown);
  EXPECT_EQ(result.lower_bound, 0);
}

TEST(SolveCrews, RefusesAMalformedNetwork) {
  const std::vector<void (*)(TaskNetwork&)> faults = {
      [](TaskNetwork& network) { network.duty_types.clear(); },
      [](TaskNetwork& network) { network.duty_types[0].pieces = 9; },
      [](TaskNetwork& network) { network.tasks[0].start = 60; },
      [](TaskNetwork& network) { network.transitions[0].to = 4; },
      [](TaskNetwork& network) { network.transitions[0].to = 1; },
      [](TaskNetwork& network) { network.transitions[0].cost = -1; }};
  for (const auto spoil : faults) {
    TaskNetwork network = two_by_two(2);
    spoil(network);
    EXPECT_THROW((void)solve_crews(network), InputError);
  }
}

TaskNetwork random_tasks(Random& random) {
  const int crews = random.between(3, 8);
  TaskNetwork network{.duty_types = {{.cost = 0, .work = {0, 150}, .max_count = crews}}};
  if (random.below(2) == 0) {
    network.duty_types.push_back({.pieces = 2, .cost = 40, .work = {60, 120}});
  }
  for (TaskIndex to = 0; to < 12; ++to) {
    const Minutes start = 20 * static_cast<Minutes>(to);
    network.tasks.push_back({start, start + 10 * random.between(1, 5)});
    for (TaskIndex from = 0; from < to; ++from) {
      if (network.tasks[from].end <= start && random.below(2) == 0) {
        network.transitions.push_back({from, to, 1.0 * random.between(0, 50)});
      }
    }
  }
  return network;
}

/// Of such a network, whose first type has one piece and a count, and whose second has two pieces.
double least_cost(const TaskNetwork& network) {
  struct Chain {
    CoverSet set;
    TaskIndex last = 0;
    Minutes start = 0;
  };
  std::vector<Chain> chains;
  for (TaskIndex task = 0; task < network.tasks.size(); ++task) {
    chains.push_back({{std::uint64_t{1} << task}, task, network.tasks[task].start});
  }
  for (std::size_t index = 0; index < chains.size(); ++index) {
    for (const auto& [from, to, cost] : network.transitions) {
      if (const Chain chain = chains[index]; from == chain.last) {
        chains.push_back({{chain.set.elements | std::uint64_t{1} << to, chain.set.cost + cost},
                          to,
                          chain.start});
      }
    }
  }
  const auto end = [&](const Chain& chain) { return network.tasks[chain.last].end; };
  const DutyType& two = network.duty_types.back();
  std::vector<CoverSet> crews;
  for (const Chain& first : chains) {
    if (network.duty_types[0].work.contains(end(first) - first.start)) {
      crews.push_back({first.set.elements, first.set.cost, 1});
    }
    for (const Chain& second : chains) {
      if (two.pieces == 2 && second.start >= end(first) &&
          two.work.contains(end(first) - first.start + end(second) - second.start)) {
        crews.push_back({first.set.elements | second.set.elements,
                         first.set.cost + second.set.cost + two.cost});
      }
    }
  }
  const auto judge = [&](const std::vector<std::size_t>& chosen) {
    double cost = 0;
    int counted = 0;
    for (const std::size_t crew : chosen) {
      cost += crews[crew].cost;
      counted += static_cast<int>(crews[crew].hash);
    }
    return counted <= network.duty_types[0].max_count ? cost : never;
  };
  return cheapest_cover((std::uint64_t{1} << network.tasks.size()) - 1, crews, judge)
      .value()
      .objective;
}

TEST(SolveCrews, AgreesWithBruteForce) {
  for (std::uint64_t seed = 1; seed <= seeds(40); ++seed) {
    SCOPED_TRACE("seed " + std::to_string(seed));
    Random random(seed);
    const TaskNetwork tasks = random_tasks(random);
    const double truth = least_cost(tasks);
    const CrewResult result =
        solve_crews(tasks, {.threads = 1, .pricing = seed % 2 ? Pricing::labels : Pricing::pieces});
    expect_same_objective(result.lower_bound, truth);
    expect_same_objective(result.objective.value_or(HUGE_VAL), truth);
  }
}

}  // namespace
}  // namespace runcut::testing
