// Other prices and limits on one graph.
#include <gtest/gtest.h>

#include "network/build/from_problem.hpp"
#include "support/line_network.hpp"
#include "support/small_line.hpp"
#include "support/tiny_problem.hpp"

namespace runcut::testing {
namespace {

TEST(NetworkOn, SharesTheMovesAndLeavesTheFirstNetworkAsItWas) {
  Problem problem = busy_line();
  const Network first = build_network(problem);
  problem.costs.deadhead_hour = 6;
  const Network second = network_on(first, problem);
  EXPECT_EQ(&second.moves.back(), &first.moves.back());
  EXPECT_EQ(second.rows.size(), first.rows.size());
  const Move& pull_out = *std::ranges::find(first.moves, MoveKind::pull_out, &Move::kind);
  EXPECT_EQ(first.cost(pull_out), 0);
  EXPECT_EQ(second.cost(pull_out), 1);
}

TEST(NetworkOn, PricesAScheduleAsTheCheckerDoesWhateverTheGraphWasBuiltFor) {
  int legal = 0;
  for (std::uint64_t seed = 1; seed <= seeds(200); ++seed) {
    Problem priced = problem_under_all_rules(seed, 6);
    priced.duty_types.push_back({.name = "spare", .cost = 50});
    priced.costs = {7, 11, 13, 3, 2, 5, 17, 19};
    Problem free = priced;
    free.costs = {};
    LineNetwork tiny(priced);
    tiny.network = network_on(build_network(free), priced);
    if (const auto blocks = best_blocks(Restrictions(tiny.network))) {
      const std::vector<DutyPath> duties = greedy_duties(tiny.network, *blocks, {});
      const Assessment checked = tiny.checked(duties);
      const std::optional<double> objective = tiny.network.objective(duties);
      ASSERT_EQ(objective.has_value(), checked.legal()) << seed;
      EXPECT_NEAR(objective.value_or(checked.objective), checked.objective, 1e-6) << seed;
      legal += checked.legal() ? 1 : 0;
    }
  }
  EXPECT_GT(legal, static_cast<int>(seeds(50)));
}

}  // namespace
}  // namespace runcut::testing
