#include "network/sub_network.hpp"

#include <gtest/gtest.h>

#include "network/schedule/from_schedule.hpp"
#include "search/exact/branch_and_price.hpp"
#include "support/line_network.hpp"
#include "support/network_paths.hpp"
#include "support/solved_problem.hpp"

namespace runcut::testing {
namespace {

/// Duties of the best schedule stay, so the best of the part must be that of the whole.
TEST(SubNetwork, HasTheDutiesAndTheOptimumThatTheStayingDutiesLeave) {
  int parts = 0;
  for (std::uint64_t seed = 1; seed <= seeds(200) && !HasFailure(); ++seed) {
    SCOPED_TRACE("seed " + std::to_string(seed));
    const auto [problem, best, truth] = solved_mixed_problem(seed);
    if (best.duties.size() < 2) {
      continue;
    }
    const Network whole = build_network(problem);
    std::vector<std::optional<DutyPath>> duties = from_schedule(problem, whole, best);
    Random random(seed);
    random.shuffle(duties);
    duties.resize(1 + random.below(duties.size() - 1));
    Restrictions staying(whole);
    for (const std::optional<DutyPath>& path : duties) {
      staying.fix(path.value());
    }
    const SubNetwork part(Restrictions(whole), staying.coverage());

    std::vector<DutyPath> expected = legal_duties(whole);
    std::erase_if(expected, [&](const DutyPath& path) { return !staying.allows(path); });
    std::vector<DutyPath> found;
    for (const DutyPath& path : legal_duties(part.network())) {
      EXPECT_EQ(part.to_part(found.emplace_back(part.to_whole(path))), path);
    }
    std::ranges::sort(expected);
    std::ranges::sort(found);
    EXPECT_EQ(found, expected);

    Attempt attempt(Restrictions(part.network()),
                    {.master = seed % 2 == 0 ? Master::simplex : Master::proximal});
    EXPECT_NEAR(exact_search(attempt.generation).bound, truth, 1e-9 * truth);
    std::vector<DutyPath> together = staying.fixed();
    for (const DutyPath& path : attempt.job.best().duties) {
      together.push_back(part.to_whole(path));
    }
    const Assessment checked = check(problem, to_schedule(problem, whole, together));
    EXPECT_TRUE(checked.legal());
    EXPECT_NEAR(checked.objective, truth, 1e-9 * truth);
    ++parts;
  }
  EXPECT_GT(parts, static_cast<int>(seeds(60)));
}

TEST(SubNetwork, IsAsSmallAsTheWorkThatIsFreed) {
  Problem problem = small_line();
  problem.costs.bus = 1;
  const LineNetwork line(problem);
  const std::vector<DutyPath> duties = line.greedy();
  Coverage staying(line.network);
  for (const DutyPath& path : std::span(duties).subspan(1)) {
    staying.add(line.network.column(path));
  }
  const SubNetwork part(Restrictions(line.network), staying);
  const std::size_t moves = duties.front().moves.size();
  EXPECT_LE(part.network().nodes.size(), moves);
  EXPECT_LE(part.network().rows.size(), 2 * moves + 3);
  EXPECT_EQ(part.network().objective(std::vector{part.to_part(duties.front()).value()}),
            line.network.objective(duties));
  EXPECT_FALSE(part.to_part(duties.back()));
}

}  // namespace
}  // namespace runcut::testing
