#include "search/construct/greedy.hpp"

#include <gmock/gmock.h>

#include "search/blocks/greedy_blocks.hpp"
#include "support/line_network.hpp"
#include "support/shuttle.hpp"
#include "support/tiny_problem.hpp"

namespace runcut::testing {
namespace {

using ::testing::Each;
using ::testing::Field;
using ::testing::IsSupersetOf;

TEST(Greedy, CutsTheBlocksLegallyAndPairsThePieces) {
  const LineNetwork line;
  const Assessment checked = line.checked(line.greedy());
  EXPECT_TRUE(checked.legal());
  EXPECT_EQ(checked.buses, 4U);
  EXPECT_GT(checked.types[1].duties, 0U);
}

TEST(Greedy, WorksAroundKeptDuties) {
  const LineNetwork line;
  Attempt attempt{Restrictions(line.network)};
  const std::vector<DutyPath> kept{attempt.generation.master().weights().front().column->path};
  const std::vector<DutyPath> duties = line.greedy(kept);
  EXPECT_THAT(duties, IsSupersetOf(kept));
  EXPECT_TRUE(line.checked(duties).legal());
}

TEST(Greedy, ChoosesTheCheaperTypeAndPairsOnlyWhereThatSaves) {
  Problem problem = Shuttle::problem();
  problem.buses.layover.max = 30;
  const auto types = [&](double split_cost) {
    problem.duty_types[1].cost = split_cost;
    std::vector<TypeIndex> found;
    for (const DutyPath& path : LineNetwork(problem).greedy()) {
      found.push_back(path.type);
    }
    return found;
  };
  EXPECT_EQ(types(1.9), std::vector{Shuttle::split});
  EXPECT_EQ(types(2.1), (std::vector{Shuttle::straight, Shuttle::straight}));
}

TEST(Greedy, BreaksOnlyLabourRulesWhereItFindsNoLegalDuties) {
  int illegal = 0;
  for (std::uint64_t seed = 1; seed <= seeds(100); ++seed) {
    const LineNetwork tiny(tiny_problem(seed));
    const Assessment checked = tiny.checked(tiny.greedy());
    EXPECT_THAT(checked.violations, Each(Field(&Violation::duty, ::testing::Ne("")))) << seed;
    illegal += checked.legal() ? 0 : 1;
  }
  EXPECT_GT(illegal, 0);
}

TEST(GreedyBlocks, TakeNoMoreBusesUnlessADutyTypeHasThemCutByAPullIn) {
  for (std::uint64_t seed = 1; seed <= seeds(200); ++seed) {
    const LineNetwork tiny(mixed_problem(seed));
    const auto blocks = greedy_blocks(Restrictions(tiny.network));
    if (!blocks || !tiny.network.fits_yards(*blocks)) {
      continue;
    }
    const auto planned = std::ranges::count(
        *blocks, MoveKind::pull_out, [&](MoveIndex move) { return tiny.network.moves[move].kind; });
    const Assessment checked =
        tiny.checked(greedy_duties(tiny.network, with_segments(tiny.network, *blocks), {}));
    const bool cut = std::cmp_greater(checked.blocks, planned);
    for (const Violation& violation : checked.violations) {
      if (violation.duty.empty() && !(cut && violation.rule == "max_buses")) {
        EXPECT_THAT(violation.rule, ::testing::ContainsRegex("count|share|average")) << seed;
      }
    }
  }
}

TEST(GreedyBlocks, KeepEveryRuleOnBuses) {
  int found = 0;
  for (std::uint64_t seed = 1; seed <= seeds(200); ++seed) {
    // Any block is a legal duty, so none is cut by a pull-in that would take another bus.
    Problem problem = mixed_problem(seed);
    problem.duty_types = {{.name = "any", .cost = 1000}};
    problem.average_work = {};
    const LineNetwork tiny(problem);
    const auto blocks = greedy_blocks(Restrictions(tiny.network));
    if (blocks && tiny.network.fits_yards(*blocks)) {
      ++found;
      const Assessment checked =
          tiny.checked(greedy_duties(tiny.network, with_segments(tiny.network, *blocks), {}));
      EXPECT_THAT(checked.violations, ::testing::IsEmpty()) << seed;
    }
  }
  EXPECT_GT(found, static_cast<int>(seeds(100)));
}

TEST(GreedyBlocks, NeedAtMostOneBusMoreThanTheFlowOnALine) {
  const Network network = build_network(small_line(10));
  const Restrictions none(network);
  EXPECT_LE(network.buses(greedy_blocks(none).value()),
            network.buses(best_blocks(none).value()) + 1);
}

}  // namespace
}  // namespace runcut::testing
