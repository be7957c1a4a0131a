#include <gmock/gmock.h>

#include "network/from_tasks.hpp"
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
      [](TaskNetwork& network) { network.duty_types[0].pieces = 5; },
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

TEST(SolveCrews, AgreesWithBruteForce) {
  for (std::uint64_t seed = 1; seed <= seeds(40); ++seed) {
    SCOPED_TRACE("seed " + std::to_string(seed));
    Random random(seed);
    const TaskNetwork tasks = random_tasks(random);
    const Network network = network_of_tasks(tasks);
    const double truth = BruteForce(network, legal_runs(network)).optimum().objective;
    const CrewResult result =
        solve_crews(tasks, {.threads = 1, .pricing = seed % 2 ? Pricing::labels : Pricing::pieces});
    expect_same_objective(result.lower_bound, truth);
    expect_same_objective(result.objective.value_or(HUGE_VAL), truth);
  }
}

}  // namespace
}  // namespace runcut::testing
