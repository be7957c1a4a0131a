#include "master/peak.hpp"

#include <gtest/gtest.h>

#include "master/dual_bound.hpp"
#include "search/blocks/bus_flow.hpp"
#include "support/shuttle.hpp"
#include "support/tiny_problem.hpp"

namespace runcut::testing {
namespace {

TEST(Peak, CountsTheBusesThatLayoverKeepsApart) {
  Problem problem = Shuttle::problem();
  problem.costs.bus = 1;
  EXPECT_EQ(find_peak(Shuttle(problem).network, 1).value().buses, 1);

  problem.buses.layover.min = 6;
  const Shuttle day(problem);
  const Peak peak = find_peak(day.network, 2).value();
  EXPECT_EQ(peak.buses, 2);
  EXPECT_EQ(peak.duals[day.cover(0)], 1);
  EXPECT_EQ(peak.duals[day.cover(1)], 1);
  EXPECT_EQ(peak.duals[day.cover(2)], 0);
}

TEST(Peak, NeverExceedsTheFleetOfAFlowAndItsDualsAddUpToIt) {
  int equal = 0;
  for (std::uint64_t seed = 1; seed <= seeds(100); ++seed) {
    SCOPED_TRACE("seed " + std::to_string(seed));
    Problem problem = mixed_problem(seed);
    problem.costs.bus = 1;
    const Network network = build_network(problem);
    const Restrictions none(network);
    if (fewest_buses(none, no_limit)) {
      const Peak peak = find_peak(network, 1).value();
      EXPECT_LE(peak.buses, least_fleet(network));
      EXPECT_NEAR(dual_value(none, peak.duals), peak.buses, 1e-9);
      equal += peak.buses == least_fleet(network) ? 1 : 0;
    }
  }
  EXPECT_GT(equal, static_cast<int>(seeds(60)));
}

TEST(DualBound, ChargesATypeWithAQuotaOnlyForSoManyDuties) {
  Problem problem = Shuttle::problem();
  problem.duty_types[1].max_count = 1;
  const Shuttle day(problem);
  Duals duals(day.network.rows.size());
  for (const TripIndex trip : {0, 1, 2}) {
    duals[day.cover(trip)] = 1;
  }
  LeastReducedCosts least(2);
  least[Shuttle::split] = -0.75;
  EXPECT_NEAR(dual_bound(Restrictions(day.network), duals, least), 3 - 0.75, 1e-9);
  least[Shuttle::straight] = -0.25;
  EXPECT_NEAR(dual_bound(Restrictions(day.network), duals, least), (3 - 0.5) / 1.25, 1e-9);
}

}  // namespace
}  // namespace runcut::testing
