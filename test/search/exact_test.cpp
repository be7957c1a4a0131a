#include <gtest/gtest.h>

#include "master/dual_bound.hpp"
#include "network/build/from_problem.hpp"
#include "network/schedule/from_schedule.hpp"
#include "network/schedule/to_schedule.hpp"
#include "runcut/check.hpp"
#include "search/construct/thesis_dive.hpp"
#include "search/exact/branch_and_price.hpp"
#include "search/relaxation/linear_relaxation.hpp"
#include "support/attempt.hpp"
#include "support/network_paths.hpp"
#include "support/random_decisions.hpp"
#include "support/solved_problem.hpp"

namespace runcut::testing {
namespace {

const std::vector<Engines> every_engine = {
    {Pricing::pieces, Master::simplex, Stabilization::none},
    {Pricing::pieces, Master::simplex, Stabilization::box},
    {Pricing::pieces, Master::proximal, Stabilization::none},
    {Pricing::labels, Master::simplex, Stabilization::none},
    {Pricing::labels, Master::simplex, Stabilization::box},
    {Pricing::labels, Master::proximal, Stabilization::none}};

TEST(ExactSearch, ProvesWhatBruteForceFinds) {
  int impossible = 0;
  int branched = 0;
  for (std::uint64_t seed = 1; seed <= seeds(240) && !HasFailure(); ++seed) {
    SCOPED_TRACE("seed " + std::to_string(seed));
    const auto [problem, best, truth] = solved_mixed_problem(seed);
    const Network network = build_network(problem);
    Attempt attempt(Restrictions(network), every_engine[seed % every_engine.size()]);

    expect_same_objective(exact_search(attempt.generation).bound, truth);
    expect_same_objective(attempt.job.bound(), truth);
    expect_same_objective(attempt.job.best().objective, truth);
    if (attempt.job.best().found()) {
      const Assessment checked =
          check(problem, to_schedule(problem, network, attempt.job.best().duties));
      EXPECT_TRUE(checked.legal());
      EXPECT_NEAR(checked.objective, truth, 1e-6);
    }
    impossible += truth == unbounded ? 1 : 0;
    branched += attempt.job.statistics().nodes > 1 ? 1 : 0;
  }
  EXPECT_GT(impossible, static_cast<int>(seeds(10)));
  EXPECT_GT(branched, static_cast<int>(seeds(30)));
}

/// Of the schedules that these duties make.
double least_objective(const Network& network, const std::vector<DutyPath>& duties) {
  std::vector<CoverSet> sets;
  for (const DutyPath& path : duties) {
    CoverSet& set =
        sets.emplace_back(CoverSet{ways_taken(network, path.moves), network.evaluate(path).cost});
    for (const auto [row, value] : network.column(path).entries) {
      set.hash +=
          Random(row.value()).next() * static_cast<std::uint64_t>(std::llround(value * 64e6));
    }
  }
  const auto judge = [&](const std::vector<std::size_t>& chosen) {
    std::vector<DutyPath> schedule;
    schedule.reserve(chosen.size());
    for (const std::size_t path : chosen) {
      schedule.push_back(duties[path]);
    }
    return network.objective(schedule).value_or(never);
  };
  return cheapest_cover(all_ways(network), sets, judge).value().objective;
}

TEST(ExactSearch, KeepsToTheRootsRestrictionsAndLeavesTheJobsBoundAlone) {
  int solved = 0;
  for (std::uint64_t seed = 1; seed <= seeds(150) && !HasFailure(); ++seed) {
    SCOPED_TRACE("seed " + std::to_string(seed));
    const Network network = build_network(mixed_problem(seed, 4));
    std::vector<DutyPath> duties = legal_duties(network);
    if (duties.empty()) {
      continue;
    }
    Restrictions restrictions(network);
    restrictions.fix(duties[Random(seed).below(duties.size())]);
    std::erase_if(duties, [&](const auto& path) { return !restrictions.allows(path); });
    duties.push_back(restrictions.fixed().front());
    const double truth = least_objective(network, duties);
    Attempt attempt(restrictions, every_engine[seed % every_engine.size()]);

    expect_same_objective(exact_search(attempt.generation).bound, truth);
    expect_same_objective(attempt.job.best().objective, truth);
    EXPECT_EQ(attempt.job.bound(), 0);
    EXPECT_TRUE(attempt.generation.restrictions() == restrictions);
    solved += truth < unbounded ? 1 : 0;
  }
  EXPECT_GT(solved, static_cast<int>(seeds(15)));
}

TEST(ExactSearch, ClaimsNoMoreThanItProvedWhenCutShort) {
  int unfinished = 0;
  for (std::uint64_t seed = 1; seed <= seeds(60) && !HasFailure(); ++seed) {
    SCOPED_TRACE("seed " + std::to_string(seed));
    const auto [problem, best, truth] = solved_mixed_problem(seed);
    const Network network = build_network(problem);
    Attempt attempt(Restrictions(network), every_engine.front());
    std::uint64_t polls = 0;
    attempt.options.cancelled = [&] { return seed % 2 == 0 && ++polls > 3 * seed; };

    const double bound = exact_search(attempt.generation, 2).bound;
    EXPECT_LE(attempt.job.statistics().nodes, 2);
    EXPECT_LE(bound, truth + 1e-6);
    EXPECT_LE(attempt.job.bound(), truth + 1e-6);
    unfinished += bound < truth - 1e-6 ? 1 : 0;
  }
  EXPECT_GT(unfinished, static_cast<int>(seeds(5)));
}

/// The simplex master alone, given every legal duty. Nothing if no weights meet the rows.
std::optional<double> relaxation_over_all_duties(const Network& network) {
  Attempt attempt(Restrictions(network), every_engine.front());
  attempt.generation.seed(legal_duties(network));
  for (int solve = 0; solve < 10; ++solve) {
    if (const MasterState state = attempt.generation.master().solve({}); state.exact) {
      return state.value;
    }
  }
  return std::nullopt;
}

TEST(Relaxation, IsThatOfAllDutiesUnderEveryPricingMasterAndStabilization) {
  int solved = 0;
  for (std::uint64_t seed = 1; seed <= seeds(40) && !HasFailure(); ++seed) {
    const Network network = build_network(mixed_problem(seed));
    const std::optional<double> truth = relaxation_over_all_duties(network);
    for (std::size_t engine = 0; engine < every_engine.size(); ++engine) {
      SCOPED_TRACE("seed " + std::to_string(seed) + ", engine " + std::to_string(engine));
      Attempt attempt(Restrictions(network), every_engine[engine]);
      Root root(attempt.generation);
      const std::optional<double> value = every_engine[engine].master == Master::simplex
                                              ? solve_relaxation(attempt.generation)
                                              : solve_relaxation(root);
      ASSERT_EQ(value.has_value(), truth.has_value());
      if (value && truth) {
        EXPECT_NEAR(*value, *truth, 1e-4 * *truth + 1e-6);
        EXPECT_LE(attempt.job.bound(), network.grid.round_up(*truth + 1e-9));
        EXPECT_GE(attempt.job.bound(), *truth * (1 - 1e-4) - 1e-6);
        ++solved;
      } else {
        EXPECT_EQ(attempt.job.bound(), unbounded);
      }
    }
  }
  EXPECT_GT(solved, static_cast<int>(seeds(100)));
}

TEST(DualBound, NeverPassesTheOptimum) {
  int telling = 0;
  for (std::uint64_t seed = 1; seed <= seeds(60) && !HasFailure(); ++seed) {
    SCOPED_TRACE("seed " + std::to_string(seed));
    const auto [problem, best_schedule, truth] = solved_mixed_problem(seed);
    const Network network = build_network(problem);
    if (truth == unbounded) {
      continue;
    }
    EXPECT_LE(truth, network.dearest);
    EXPECT_LE(best_schedule.duties.size(), network.most_duties);
    // Fixing part of the best schedule leaves the optimum as it is.
    Restrictions restrictions(network);
    if (seed % 2 == 0) {
      restrictions.fix(from_schedule(problem, network, best_schedule).front().value());
    }
    Attempt attempt(restrictions, every_engine[seed % 3]);
    const std::unique_ptr<Pricer> pricer = make_piece_pricer(network, 1, seed);
    pricer->restrict_to(restrictions);
    Random random(seed);
    double best = 0;
    for (int round = 0; round < 8; ++round) {
      const Duals duals = random_duals(restrictions, random);
      best =
          std::max({best, attempt.generation.iterate({Effort::exact}, {.most_rounds = 1}).bound,
                    dual_bound(restrictions, duals, pricer->price({duals, Effort::exact}).least)});
    }
    EXPECT_LE(best, truth + 1e-9);
    telling += best > 0.95 * truth ? 1 : 0;
  }
  EXPECT_GT(telling, static_cast<int>(seeds(10)));
}

TEST(ThesisDive, EndsInTheBestScheduleTwoTimesInThreeUnderEachMaster) {
  // The true rate is about three in four. A sample of this size strays from that by three in a
  // hundred, so it stays whole however few seeds the other tests try.
  const std::uint64_t sample = std::max<std::uint64_t>(240, seeds(240));
  int possible = 0;
  std::array<int, 3> best{};
  for (std::uint64_t seed = 1; seed <= sample; ++seed) {
    // The first test holds the exact search against brute force, which would take far longer.
    const Network network = build_network(mixed_problem(seed));
    Attempt exact(Restrictions(network), every_engine.front());
    const double truth = exact_search(exact.generation).bound;
    possible += truth < unbounded ? 1 : 0;
    for (std::size_t engine = 0; engine < best.size(); ++engine) {
      Attempt attempt(Restrictions(network), every_engine[engine]);
      const bool found = thesis_dive(attempt.generation);
      EXPECT_FALSE(found && truth == unbounded);
      EXPECT_TRUE(attempt.generation.restrictions().none());
      best[engine] += attempt.job.best().objective < truth + 1e-6 && found ? 1 : 0;
    }
  }
  for (const int times : best) {
    EXPECT_GT(3 * times, 2 * possible);
  }
}

}  // namespace
}  // namespace runcut::testing
