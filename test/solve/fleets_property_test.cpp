// Garages, vehicle types and quotas, with duties and without, against brute force.
#include <gtest/gtest.h>

#include <set>
#include <span>

#include "runcut/solve.hpp"
#include "support/solved_problem.hpp"

namespace runcut::testing {
namespace {

SolveOptions for_buses(SolveOptions options) {
  options.buses_only = true;
  return options;
}

TEST(FleetProperty, EveryMethodEqualsBruteForce) {
  std::uint64_t possible = 0;
  for (std::uint64_t seed = 8001; seed <= 8000 + seeds(72) && !HasFailure(); ++seed) {
    SCOPED_TRACE("seed " + std::to_string(seed));
    const SolvedProblem solved = solved_fleet_problem(seed);
    SolveOptions options = nth_method(seed);
    options.search = seed % 12 < 6 ? Search::exact : Search::dive;
    options.polish = seed % 24 < 12 ? options.polish : std::nullopt;
    expect_settled(solved, solve(solved.problem, options));
    possible += solved.possible() ? 1 : 0;
  }
  EXPECT_GT(possible, seeds(12));
}

TEST(FleetProperty, BusesAloneEqualBruteForce) {
  std::uint64_t possible = 0;
  for (std::uint64_t seed = 9001; seed <= 9000 + seeds(30) && !HasFailure(); ++seed) {
    SCOPED_TRACE("seed " + std::to_string(seed));
    const auto make = [seed](int trips) {
      Problem problem =
          seed % 4 == 0 ? mixed_problem(seed, trips) : mixed_fleet_problem(seed, trips);
      if (seed % 5 == 0) {
        problem.duty_types.clear();
        problem.quotas.clear();
      }
      return problem;
    };
    const SolvedProblem solved = largest_solved(make, 5, plan_buses_by_brute_force);
    const Result result = solve(solved.problem, for_buses(nth_method(seed)));
    EXPECT_TRUE(result.schedule.buses_only());
    expect_settled(solved, result);
    if (solved.possible()) {
      ++possible;
      const Result again =
          solve(solved.problem, for_buses({.time_limit = 0, .start = solved.best}));
      EXPECT_TRUE(again.assessment.legal());
      expect_same_objective(again.assessment.objective, solved.optimum);
    }
  }
  EXPECT_GT(possible, seeds(15));
}

/// The same buses with no drivers.
Schedule without_duties(const Schedule& schedule) {
  Schedule blocks;
  for (const Duty& duty : schedule.duties) {
    for (Activity activity : duty.activities) {
      if (std::exchange(activity.piece, 0) > 0) {
        blocks.blocks.push_back(activity);
      }
    }
  }
  std::ranges::stable_sort(blocks.blocks, {}, [](const Activity& activity) {
    return std::tuple(activity.bus, activity.start, activity.end);
  });
  return blocks;
}

/// The garage of the duty of that name, and each of its rides with the type of the bus.
auto work_of(const Problem& problem, const Schedule& schedule, const std::string& name) {
  const auto duty = std::ranges::find(schedule.duties, name, &Duty::name);
  std::set<std::tuple<std::string, Minutes, Minutes, std::string>> rides;
  for (const Activity& activity : schedule.duties.at(duty - schedule.duties.begin()).activities) {
    if (activity.kind == ActivityKind::trip) {
      rides.emplace(activity.trip, activity.start, activity.end, activity.vehicle);
    }
  }
  return std::pair(check(problem, schedule).duties[duty - schedule.duties.begin()].garage, rides);
}

void expect_best(const SolvedProblem& solved, const Result& result, const char* how) {
  SCOPED_TRACE(how);
  expect_honest(solved, result);
  EXPECT_TRUE(check(solved.problem, result.schedule).legal());
  expect_same_objective(result.assessment.objective, solved.optimum);
}

TEST(FleetProperty, AStartKeptDutiesAndGivenBlocksHoldTheirGaragesAndTypes) {
  std::uint64_t tried = 0;
  for (std::uint64_t seed = 10001; tried < seeds(12) && !HasFailure(); ++seed) {
    SCOPED_TRACE("seed " + std::to_string(seed));
    const SolvedProblem solved = solved_fleet_problem(seed);
    if (!solved.possible()) {
      continue;
    }
    const Problem& problem = solved.problem;
    expect_best(solved, solve(problem, {.time_limit = 0, .start = solved.best}), "from the best");

    SolveOptions keeping = nth_method(tried++);
    keeping.start = solved.best;
    for (Duty& duty : std::span(keeping.start->duties).first(solved.best.duties.size() - 1)) {
      duty.type = "unknown";  // So that the search must find the rest again.
    }
    keeping.keep = {solved.best.duties.back().name};
    const Result kept = solve(problem, keeping);
    expect_best(solved, kept, "with a kept duty");
    EXPECT_EQ(work_of(problem, kept.schedule, keeping.keep[0]),
              work_of(problem, solved.best, keeping.keep[0]));

    SolveOptions apart = nth_method(tried);
    apart.method = Method::sequential;
    const Result own_blocks = solve(problem, apart);
    expect_honest(solved, own_blocks);
    EXPECT_EQ(own_blocks.status != Status::illegal, check(problem, own_blocks.schedule).legal());

    apart.start = without_duties(solved.best);
    EXPECT_TRUE(check(problem, *apart.start).legal());
    expect_best(solved, solve(problem, apart), "on the best blocks");
    apart.method = Method::integrated;
    expect_settled(solved, solve(problem, apart));
  }
}

struct FleetRule {
  const char* name;
  Extra extra;
  bool buses_only = false;
};

/// Two problems that differ in the rule alone. An older rule is set among several fleets.
std::pair<Problem, Problem> fleet_rule_pair(const FleetRule& rule, std::uint64_t seed) {
  Problem plain = tiny_problem(seed, 4);
  if (rule.extra == Extra::max_buses) {
    plain.costs = {.paid_hour = 30, .deadhead_hour = 60};
  } else if (plain.costs.deadhead_hour == 0) {
    plain.costs.deadhead_hour = 6;  // So that garages differ.
  }
  const Problem without = with_fleets_for(plain, std::max(rule.extra, Extra::garages), seed);
  Problem ruled = with(without, rule.extra, seed);
  if (rule.extra != Extra::garages) {
    return {without, ruled};
  }
  Problem closed = ruled;
  closed.places[tiny::north].capacity = 0;
  return {closed, ruled};
}

class EachFleetRule : public ::testing::TestWithParam<FleetRule> {};

/// Runs through seeds until the rule has changed an optimum, and solves that in every method.
TEST_P(EachFleetRule, ChangesTheAnswerAsBruteForceSays) {
  const FleetRule& rule = GetParam();
  const auto oracle = rule.buses_only ? plan_buses_by_brute_force : solve_by_brute_force;
  std::uint64_t changed = 0;
  for (std::uint64_t seed = 1; seed <= seeds(600) && changed < seeds(1) && !HasFailure(); ++seed) {
    SCOPED_TRACE("seed " + std::to_string(seed));
    const auto [without, ruled] = fleet_rule_pair(rule, seed);
    const std::optional<SolvedProblem> after = oracle(ruled);
    if (!after || !after->possible()) {
      continue;
    }
    const std::optional<SolvedProblem> before = oracle(without);
    if (before && std::abs(before->optimum - after->optimum) > 1e-6) {
      for (std::uint64_t method = 0; method < 6; ++method) {
        SolveOptions options = nth_method(method);
        options.buses_only = rule.buses_only;
        expect_settled(*after, solve(ruled, options));
      }
      ++changed;
    }
  }
  EXPECT_EQ(changed, seeds(1));
}

std::vector<FleetRule> fleet_rules(bool buses_only) {
  using enum Extra;
  std::vector<FleetRule> rules{{"garages", garages},
                               {"garage_capacity", garage_capacity},
                               {"garage_routes", garage_routes},
                               {"garage_vehicles", garage_vehicles},
                               {"vehicle_count", vehicle_count},
                               {"vehicle_cost", vehicle_cost},
                               {"vehicle_routes", vehicle_routes},
                               {"trip_vehicles", trip_vehicles},
                               {"max_buses", max_buses},
                               {"lot_capacity", capacity},
                               {"kept_blocks", kept_blocks}};
  if (buses_only) {
    rules.insert(rules.end(),
                 {{"wished_recovery", wished_recovery}, {"route_change", route_change}});
  } else {
    rules.insert(rules.end(), {{"garage_travel", garage_travel},
                               {"duty_garages", duty_garages},
                               {"quota_counts", quota_counts},
                               {"quota_shares", quota_shares},
                               {"garage_quota_counts", garage_quota_counts},
                               {"garage_quota_shares", garage_quota_shares}});
  }
  for (FleetRule& rule : rules) {
    rule.buses_only = buses_only;
  }
  return rules;
}

std::string name_of_fleet_rule(const ::testing::TestParamInfo<FleetRule>& rule) {
  return rule.param.name;
}

INSTANTIATE_TEST_SUITE_P(WithDuties, EachFleetRule, ::testing::ValuesIn(fleet_rules(false)),
                         name_of_fleet_rule);
INSTANTIATE_TEST_SUITE_P(BusesAlone, EachFleetRule, ::testing::ValuesIn(fleet_rules(true)),
                         name_of_fleet_rule);

}  // namespace
}  // namespace runcut::testing
