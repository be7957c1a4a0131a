#include "runcut/crew_rule.hpp"

#include <gmock/gmock.h>

#include "runcut/error.hpp"
#include "support/solved_problem.hpp"

namespace runcut::testing {
namespace {

/// No more than so many tasks in a row without a gap of 20, and the second type has one more.
struct FewInARow {
  struct State {
    int left = 0;
    int most = 0;
    int tasks = 0;
  };

  [[nodiscard]] std::optional<State> start(std::size_t type, TaskIndex /*task*/) const {
    const int most = in_a_row + static_cast<int>(type);
    return State{most - 1, most, 1};
  }
  [[nodiscard]] std::optional<State> extend(State state, TaskIndex from, TaskIndex to) const {
    state.left = (tasks[to].start - tasks[from].end >= 20 ? state.most : state.left) - 1;
    ++state.tasks;
    return state.left >= 0 ? std::optional(state) : std::nullopt;
  }
  [[nodiscard]] bool finish(State state, TaskIndex /*last*/) const { return state.tasks >= fewest; }
  [[nodiscard]] static bool dominates(State a, State b) {
    return a.left >= b.left && a.tasks == b.tasks;
  }

  std::vector<Task> tasks;
  int in_a_row = 2;
  int fewest = 1;
};

/// A duty also costs the square of its tasks.
struct PricedRule : FewInARow {
  [[nodiscard]] static int cost(State state, TaskIndex /*last*/) {
    return state.tasks * state.tasks;
  }
};

/// And has its own bounds, which know that cost but not the limit.
struct BoundedRule : PricedRule {
  [[nodiscard]] auto completion_bounds(std::span<const Transition> steps) const {
    std::vector<double> by_tasks(tasks.size() + 2);
    for (std::size_t count = 0; count < by_tasks.size(); ++count) {
      by_tasks[count] = static_cast<double>(count * count);
    }
    std::vector<std::vector<double>> least(tasks.size(), by_tasks);
    for (const auto& [from, to, cost] : steps) {
      for (std::size_t count = 0; count + 1 < by_tasks.size(); ++count) {
        least[from][count] = std::min(least[from][count], cost + least[to][count + 1]);
      }
    }
    return [least](State state, TaskIndex last) { return least[last][state.tasks] - 1e-9; };
  }
};

TaskNetwork tasks_for_rule(Random& random) {
  TaskNetwork network{.duty_types = {{.cost = 30, .work = {0, 170}, .max_driving = 110}}};
  if (random.below(2) == 0) {
    network.duty_types.push_back({.cost = 34, .work = {50, no_limit}, .max_count = 1});
  }
  for (TaskIndex to = 0; to < 12; ++to) {
    const Minutes start = 15 * static_cast<Minutes>(to);
    network.tasks.push_back({start, start + 5 * random.between(2, 8)});
    for (TaskIndex from = 0; from < to; ++from) {
      if (network.tasks[from].end <= start && random.below(3) > 0) {
        network.transitions.push_back({from, to, 1.0 * random.between(0, 9)});
      }
    }
  }
  return network;
}

/// Every legal duty, with a hash of 1 if it is of the second type.
std::vector<CoverSet> duties_under(const TaskNetwork& network, const FewInARow& rule, bool priced) {
  struct Chain {
    CoverSet set;
    FewInARow::State state;
    TaskIndex first = 0;
    TaskIndex last = 0;
    Minutes driving = 0;
  };
  const auto length = [&](TaskIndex task) {
    return network.tasks[task].end - network.tasks[task].start;
  };
  std::vector<Chain> chains;
  for (std::size_t type = 0; type < network.duty_types.size(); ++type) {
    for (TaskIndex task = 0; task < network.tasks.size(); ++task) {
      chains.push_back({{std::uint64_t{1} << task, network.duty_types[type].cost, type},
                        rule.start(type, task).value(),
                        task,
                        task,
                        length(task)});
    }
  }
  std::vector<CoverSet> duties;
  for (std::size_t index = 0; index < chains.size(); ++index) {
    const auto [set, state, first, last, driving] = chains[index];
    const DutyType& type = network.duty_types[set.hash];
    if (rule.finish(state, last) && driving <= type.max_driving &&
        type.work.contains(network.tasks[last].end - network.tasks[first].start)) {
      duties.push_back(
          {set.elements, set.cost + (priced ? PricedRule::cost(state, last) : 0), set.hash});
    }
    for (const auto& [from, to, cost] : network.transitions) {
      if (const auto next = from == last ? rule.extend(state, from, to) : std::nullopt) {
        chains.push_back({{set.elements | std::uint64_t{1} << to, set.cost + cost, set.hash},
                          *next,
                          first,
                          to,
                          driving + length(to)});
      }
    }
  }
  return duties;
}

double least_cost_under(const TaskNetwork& network, const FewInARow& rule, bool priced) {
  const std::vector<CoverSet> duties = duties_under(network, rule, priced);
  const auto judge = [&](const std::vector<std::size_t>& chosen) {
    CoverSet sum;
    for (const std::size_t duty : chosen) {
      sum = {0, sum.cost + duties[duty].cost, sum.hash + duties[duty].hash};
    }
    return sum.hash <= 1 ? sum.cost : never;
  };
  return cheapest_cover((std::uint64_t{1} << network.tasks.size()) - 1, duties, judge)
      .value()
      .objective;
}

TEST(CustomRule, AgreesWithBruteForceAndChangesSomeOptimum) {
  int changed = 0;
  for (std::uint64_t seed = 1; seed <= seeds(60); ++seed) {
    SCOPED_TRACE("seed " + std::to_string(seed));
    Random random(seed);
    TaskNetwork network = tasks_for_rule(random);
    const FewInARow rule{network.tasks, random.between(1, 2), random.between(1, 2)};
    const bool priced = seed % 3 != 0;
    network.rule = seed % 3 == 0   ? custom_rule(rule)
                   : seed % 3 == 1 ? custom_rule(PricedRule{rule})
                                   : custom_rule(BoundedRule{{rule}});
    const double truth = least_cost_under(network, rule, priced);
    changed += truth != least_cost_under(network, {network.tasks, no_limit}, priced) ? 1 : 0;
    const CrewResult result =
        solve_crews(network, {.time_limit = 600,
                              .gap = 0,
                              .threads = 1 + static_cast<int>(seed % 2),
                              .master = seed % 5 == 0 ? Master::simplex : Master::proximal});
    expect_same_objective(result.objective.value_or(HUGE_VAL), truth);
    if (truth < never || !priced) {
      EXPECT_EQ(result.status, truth < never ? CrewStatus::optimal : CrewStatus::infeasible);
      expect_same_objective(result.lower_bound, truth);
    }
  }
  EXPECT_GT(changed, 0);
}

TaskNetwork three_in_a_row() {
  return {{{0, 60}, {60, 120}, {120, 180}}, {{0, 1, 0}, {1, 2, 1}}, {{.cost = 10}}};
}

TEST(CustomRule, SplitsAChainThatItRefuses) {
  TaskNetwork network = three_in_a_row();
  EXPECT_EQ(solve_crews(network).objective, 11);
  network.rule = custom_rule(FewInARow{network.tasks});
  const CrewResult result = solve_crews(network);
  EXPECT_EQ(result.objective, 20);
  EXPECT_THAT(result.crews,
              ::testing::Contains(::testing::Field(
                  &Crew::pieces, ::testing::ElementsAre(::testing::ElementsAre(0, 1)))));
}

TEST(CustomRule, ProvesNoSchedulePossibleOnlyIfItHasNoCost) {
  TaskNetwork network = three_in_a_row();
  const FewInARow pairs_only{network.tasks, 2, 2};
  network.rule = custom_rule(pairs_only);
  EXPECT_EQ(solve_crews(network).status, CrewStatus::infeasible);
  network.rule = custom_rule(PricedRule{pairs_only});
  EXPECT_EQ(solve_crews(network).status, CrewStatus::unknown);
}

TEST(CustomRule, RefusesSeveralPiecesAndANegativeCost) {
  struct Rebate : FewInARow {
    [[nodiscard]] static int cost(State /*state*/, TaskIndex /*last*/) { return -1; }
  };
  TaskNetwork network = three_in_a_row();
  network.rule = custom_rule(Rebate{{network.tasks}});
  EXPECT_THROW((void)solve_crews(network), InputError);
  network.rule = custom_rule(FewInARow{network.tasks});
  network.duty_types[0].max_pieces = 2;
  EXPECT_THROW((void)solve_crews(network), InputError);
}

TEST(SolveCrews, TakesARangeOfPieces) {
  TaskNetwork network = three_in_a_row();
  network.transitions.clear();
  network.duty_types[0].max_pieces = 3;
  const CrewResult result = solve_crews(network);
  ASSERT_EQ(result.crews.size(), 1U);
  EXPECT_EQ(result.crews[0].type, 0U);
  EXPECT_EQ(result.crews[0].pieces.size(), 3U);
}

}  // namespace
}  // namespace runcut::testing
