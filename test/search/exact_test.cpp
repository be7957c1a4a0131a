#include "search/exact.hpp"

#include <gtest/gtest.h>

#include "master/dual_bound.hpp"
#include "network/from_problem.hpp"
#include "network/from_schedule.hpp"
#include "network/to_schedule.hpp"
#include "runcut/check.hpp"
#include "search/relaxation.hpp"
#include "search/thesis_dive.hpp"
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

/// A job of its own, with a few rounds behind it.
struct Attempt {
  Attempt(const Restrictions& restrictions, const Engines& engines)
      : root(job, engines, restrictions) {
    for (int round = 0; round < 3; ++round) {
      root.round({});
    }
  }

  SolveOptions options{.time_limit = 600};
  Job job{options};
  Generation root;
};

TEST(ExactSearch, ProvesWhatBruteForceFinds) {
  int impossible = 0;
  int branched = 0;
  for (std::uint64_t seed = 1; seed <= seeds(240) && !HasFailure(); ++seed) {
    SCOPED_TRACE("seed " + std::to_string(seed));
    const auto [problem, best, truth] = solved_mixed_problem(seed);
    const Network network = build_network(problem);
    Attempt attempt(Restrictions(network), every_engine[seed % every_engine.size()]);

    expect_same_objective(exact_search(attempt.root).bound, truth);
    expect_same_objective(attempt.job.bound(), truth);
    expect_same_objective(attempt.job.best().objective, truth);
    if (attempt.job.best().found()) {
      const Assessment checked =
          check(problem, to_schedule(problem, network, attempt.job.best().runs));
      EXPECT_TRUE(checked.legal());
      EXPECT_NEAR(checked.objective, truth, 1e-6);
    }
    impossible += truth == unbounded ? 1 : 0;
    branched += attempt.job.statistics().nodes > 1 ? 1 : 0;
  }
  EXPECT_GT(impossible, static_cast<int>(seeds(10)));
  EXPECT_GT(branched, static_cast<int>(seeds(30)));
}

/// Of the schedules that these runs make.
double least_objective(const Network& network, const std::vector<Run>& runs) {
  std::vector<CoverSet> sets;
  for (const Run& run : runs) {
    CoverSet& set = sets.emplace_back(CoverSet{ways_taken(network, run.moves), network.cost(run)});
    for (const auto [row, value] : network.column(run).entries) {
      set.hash += Random(row).next() * static_cast<std::uint64_t>(std::llround(value * 64e6));
    }
  }
  const auto judge = [&](const std::vector<std::size_t>& chosen) {
    std::vector<Run> schedule;
    schedule.reserve(chosen.size());
    for (const std::size_t run : chosen) {
      schedule.push_back(runs[run]);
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
    std::vector<runcut::Run> runs = legal_runs(network);
    if (runs.empty()) {
      continue;
    }
    Restrictions restrictions(network);
    restrictions.fix(runs[Random(seed).below(runs.size())]);
    std::erase_if(runs, [&](const auto& run) { return !restrictions.allows(run); });
    runs.push_back(restrictions.fixed().front());
    const double truth = least_objective(network, runs);
    Attempt attempt(restrictions, every_engine[seed % every_engine.size()]);

    expect_same_objective(exact_search(attempt.root).bound, truth);
    expect_same_objective(attempt.job.best().objective, truth);
    EXPECT_EQ(attempt.job.bound(), 0);
    EXPECT_TRUE(attempt.root.restrictions() == restrictions);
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

    const double bound = exact_search(attempt.root, 2).bound;
    EXPECT_LE(attempt.job.statistics().nodes, 2);
    EXPECT_LE(bound, truth + 1e-6);
    EXPECT_LE(attempt.job.bound(), truth + 1e-6);
    unfinished += bound < truth - 1e-6 ? 1 : 0;
  }
  EXPECT_GT(unfinished, static_cast<int>(seeds(5)));
}

/// The simplex master alone, given every legal run. Nothing if no weights meet the rows.
std::optional<double> relaxation_over_all_runs(const Network& network) {
  Attempt attempt(Restrictions(network), every_engine.front());
  attempt.root.seed(legal_runs(network));
  for (int solve = 0; solve < 10; ++solve) {
    if (const MasterState state = attempt.root.master().solve({}); state.exact) {
      return state.value;
    }
  }
  return std::nullopt;
}

TEST(Relaxation, IsThatOfAllRunsUnderEveryPricingMasterAndStabilization) {
  int solved = 0;
  for (std::uint64_t seed = 1; seed <= seeds(40) && !HasFailure(); ++seed) {
    const Network network = build_network(mixed_problem(seed));
    const std::optional<double> truth = relaxation_over_all_runs(network);
    for (std::size_t engine = 0; engine < every_engine.size(); ++engine) {
      SCOPED_TRACE("seed " + std::to_string(seed) + ", engine " + std::to_string(engine));
      Attempt attempt(Restrictions(network), every_engine[engine]);
      const std::optional<double> value = solve_relaxation(attempt.root);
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
      const std::vector<double> duals = random_duals(restrictions, random);
      best =
          std::max({best, attempt.root.round({Effort::exact}).bound.value_or(unbounded),
                    dual_bound(restrictions, duals, pricer->price({duals, Effort::exact}).least)});
    }
    EXPECT_LE(best, truth + 1e-9);
    telling += best > 0.95 * truth ? 1 : 0;
  }
  EXPECT_GT(telling, static_cast<int>(seeds(10)));
}

TEST(ThesisDive, MostlyEndsInTheBestScheduleUnderEachMaster) {
  // Over 600 seeds each master ends in the best schedule about three times in four. A sample of
  // this size strays from that by a tenth, so it stays whole however few seeds the other tests try.
  const std::uint64_t sample = std::max<std::uint64_t>(30, seeds(30));
  for (std::size_t engine = 0; engine < 3; ++engine) {
    int possible = 0;
    int best = 0;
    for (std::uint64_t seed = 1; seed <= sample; ++seed) {
      const auto [problem, best_schedule, truth] = solved_mixed_problem(seed);
      const Network network = build_network(problem);
      Attempt attempt(Restrictions(network), every_engine[engine]);
      const bool found = thesis_dive(attempt.root);
      EXPECT_EQ(found, attempt.job.best().found());
      EXPECT_TRUE(attempt.root.restrictions() == Restrictions(network));
      possible += truth < unbounded ? 1 : 0;
      best += found && attempt.job.best().objective < truth + 1e-6 ? 1 : 0;
    }
    EXPECT_GT(best, possible / 2) << "engine " << engine;
  }
}

}  // namespace
}  // namespace runcut::testing
