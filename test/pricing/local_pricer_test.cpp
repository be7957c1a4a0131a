// The local search, and the harvest that proves what it has missed, against every legal duty.
#include <gtest/gtest.h>
#include <hwy/targets.h>

#include <algorithm>
#include <set>

#include "master/dual_bound.hpp"
#include "network/build/from_problem.hpp"
#include "pricing/pricer.hpp"
#include "support/network_paths.hpp"
#include "support/random_decisions.hpp"
#include "support/shuttle.hpp"
#include "support/tiny_problem.hpp"

namespace runcut::testing {
namespace {

/// Paid, and under each kind of rule in turn.
Network paid_network(std::uint64_t seed) {
  Problem problem = seed % 4 == 0   ? problem_under_all_rules(seed, 3)
                    : seed % 4 == 1 ? mixed_law_problem(seed)
                                    : with(mixed_problem(seed), Extra::overtime, seed);
  problem.costs.paid_hour = 30;
  if (seed % 4 == 2) {  // So that the whole spread is paid.
    problem.pay.paid_walk = true;
    problem.pay.paid_break = 1000;
  }
  return build_network(problem);
}

std::vector<Column> allowed_columns(const Restrictions& restrictions) {
  std::vector<Column> columns;
  for (const DutyPath& path : legal_duties(restrictions.network())) {
    if (restrictions.allows(path)) {
      columns.push_back(restrictions.network().column(path));
    }
  }
  return columns;
}

double least_of(const std::vector<Column>& columns, const Duals& duals) {
  double least = 0;
  for (const Column& column : columns) {
    least = std::min(least, column.reduced_cost(duals));
  }
  return least;
}

/// Gives each round what the earlier ones have found. Returns the least reduced cost of all that.
double search_locally(Pricer& pricer, const Restrictions& restrictions, const Duals& duals) {
  const Network& network = restrictions.network();
  std::set<DutyPath> found;
  double least = 0;
  for (int round = 0; round < 10; ++round) {
    std::vector<const DutyPath*> known;
    known.reserve(found.size());
    for (const DutyPath& path : found) {
      known.push_back(&path);
    }
    const Priced priced = pricer.price({.duals = duals, .wanted = 40, .known = known});
    for (const Column& column : priced.columns) {
      EXPECT_TRUE(network.legal(column.path) && restrictions.allows(column.path));
      EXPECT_EQ(column.cost, network.column(column.path).cost);
      EXPECT_LT(column.reduced_cost(duals), 1e-6);
      found.insert(column.path);
    }
    least = std::min(least, least_of(priced.columns, duals));
  }
  return least;
}

class LocalSearch : public ::testing::TestWithParam<std::int64_t> {
 protected:
  LocalSearch() { hwy::SetSupportedTargetsForTest(GetParam()); }
  ~LocalSearch() override { hwy::SetSupportedTargetsForTest(0); }
};

TEST_P(LocalSearch, GivesOnlyAllowedDutiesAndMostlyTheBest) {
  int searches = 0;
  int best_found = 0;
  for (std::uint64_t seed = 1; seed <= seeds(80) && !HasFailure(); ++seed) {
    SCOPED_TRACE("seed " + std::to_string(seed));
    const Network network = paid_network(seed);
    const auto pricer = make_local_pricer(network, seed % 5 == 0 ? 3 : 1, seed);
    Random random(seed);
    Restrictions restrictions(network);
    pricer->restrict_to(restrictions);
    for (int step = 0; step < 2; ++step) {
      const std::vector<Column> all = allowed_columns(restrictions);
      const Duals duals = random_duals(restrictions, random);
      const double truth = least_of(all, duals);
      searches += truth < 0 ? 1 : 0;
      best_found += search_locally(*pricer, restrictions, duals) < 0.999 * truth ? 1 : 0;
      if (const Column* column = all.empty() ? nullptr : &all[random.below(all.size())];
          column != nullptr && restrictions.can_fix(column->path)) {
        restrictions.fix(*column);
        pricer->narrow_to(restrictions);
      }
    }
  }
  EXPECT_GT(searches, static_cast<int>(seeds(40)));
  EXPECT_GT(best_found, 0.8 * searches);
}

INSTANTIATE_TEST_SUITE_P(EveryTarget, LocalSearch,
                         ::testing::ValuesIn(hwy::SupportedAndGeneratedTargets()),
                         [](const auto& target) { return hwy::TargetName(target.param); });

/// The least that is listed for a spot at which the duty ends a piece, or else its type's floor.
double vouched_for(const Network& network, const Outliers& outliers, const DutyPath& path) {
  Outliers own;
  for (const MoveIndex move : path.moves) {
    if (network.moves[move].is_end()) {
      own.add(network, move, 0);
    }
  }
  double least = outliers.floors[path.type];
  for (const Outliers::Spot& listed : outliers.spots) {
    for (const Outliers::Spot& spot : own.spots) {
      least = listed.trip == spot.trip && listed.place == spot.place ? std::min(least, listed.least)
                                                                     : least;
    }
  }
  return least;
}

TEST(Harvest, ListsASpotOfEveryDutyUnderTheFloor) {
  int outliers = 0;
  for (std::uint64_t seed = 1; seed <= seeds(300) && !HasFailure(); ++seed) {
    SCOPED_TRACE("seed " + std::to_string(seed));
    const Network network = paid_network(seed);
    const Restrictions none(network);
    const std::vector<Column> all = allowed_columns(none);
    const auto pricer = make_local_pricer(network, seed % 5 == 0 ? 3 : 1, seed);
    pricer->restrict_to(none);
    Random random(seed);
    const Duals duals = random_duals(none, random);
    const double precision = 1e-4 * network.cost_unit;
    const Priced priced = pricer->price({duals, Effort::exact, precision});
    ASSERT_EQ(priced.outliers.floors.size(), network.rules.size());
    for (const Column& column : all) {
      const double reduced_cost = column.reduced_cost(duals);
      ASSERT_LE(vouched_for(network, priced.outliers, column.path), reduced_cost);
      ASSERT_LE(priced.least[column.path.type], reduced_cost);
      outliers += reduced_cost < priced.outliers.floors[column.path.type] ? 1 : 0;
    }
    EXPECT_NEAR(least_of(priced.columns, duals), least_of(all, duals), 2 * precision);
  }
  EXPECT_GT(outliers, static_cast<int>(seeds(1000)));
}

TEST(OutlierBound, ChargesEachSpotOnceAndTheFloorToEveryDuty) {
  const Network network = build_network(Shuttle::problem());
  const Restrictions none(network);
  Duals duals(network.rows.size());
  for (const Copy& copy : network.copies) {
    duals[copy.cover] = 1;
  }
  const double value = dual_value(none, duals);
  const LeastReducedCosts zero(network.rules.size());
  const LeastReducedCosts tenth(network.rules.size(), -0.1);
  const LeastReducedCosts half(network.rules.size(), -0.5);
  const std::vector<Outliers::Spot> spots{{0, 0, -0.25}, {0, 1, -0.125}, {0, 0, -0.5}};
  EXPECT_NEAR(dual_bound(none, duals, Outliers{zero, spots}), value - 0.625, 1e-6);
  EXPECT_GT(value - 0.625, dual_bound(none, duals, half));
  EXPECT_EQ(dual_bound(none, duals, Outliers{tenth, {}}), dual_bound(none, duals, tenth));
  EXPECT_LT(dual_bound(none, duals, Outliers{tenth, spots}), dual_bound(none, duals, tenth));
}

}  // namespace
}  // namespace runcut::testing
