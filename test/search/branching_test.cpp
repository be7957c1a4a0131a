#include "search/exact/branching.hpp"

#include <gmock/gmock.h>

#include "support/shuttle.hpp"

namespace runcut::testing {
namespace {

using ::testing::ElementsAre;
using ::testing::FieldsAre;
using ::testing::IsEmpty;

class BranchingTest : public ::testing::Test, protected Shuttle {
 protected:
  using Kind = Branch::Kind;

  /// With a quarter of the weight on `rival` and the rest on `path`.
  [[nodiscard]] std::vector<Branch> branches(Kind kind) const {
    const Column major = network.column(path);
    const Column minor = network.column(rival);
    return fractional_branches(network, {{&major, 0.75}, {&minor, 0.25}}, kind);
  }

  void expect_to_part_them(const Branch& branch) const {
    for (const bool up : {false, true}) {
      Restrictions restrictions(network);
      branch.decide(restrictions, up);
      const bool keeps_path = up == (branch.value > 0.5);
      EXPECT_EQ(restrictions.allows(path), keeps_path);
      EXPECT_EQ(restrictions.allows(rival), !keeps_path);
    }
  }

  DutyPath path = late(lot);
  DutyPath rival = path;
};

TEST_F(BranchingTest, PartsDutiesThatParkInDifferentYards) {
  rival = late(garage);
  ASSERT_EQ(branches(Kind::move).size(), 4);
  for (const Branch& branch : branches(Kind::move)) {
    expect_to_part_them(branch);
  }
}

TEST_F(BranchingTest, PartsDutiesThatDifferInABreak) {
  rival.moves.resize(5);  // Its first piece alone.
  ASSERT_THAT(
      branches(Kind::break_pair),
      ElementsAre(FieldsAre(Kind::break_pair, 0.75, absent, path.moves[4], path.moves[5], absent)));
  expect_to_part_them(branches(Kind::break_pair).front());
}

TEST_F(BranchingTest, PartsDutiesThatDifferInTypeAlone) {
  rival.type = straight;
  EXPECT_THAT(branches(Kind::move), IsEmpty());
  EXPECT_THAT(branches(Kind::break_pair), IsEmpty());
  ASSERT_EQ(branches(Kind::type).size(), 2);
  for (const Branch& branch : branches(Kind::type)) {
    expect_to_part_them(branch);
  }
}

TEST_F(BranchingTest, PartsACountAtTheWholeNumbersOnEitherSide) {
  const Branch branch{Kind::count, 2.5, network.duty_count};
  Restrictions fewer(network);
  Restrictions more(network);
  branch.decide(fewer, false);
  branch.decide(more, true);
  EXPECT_EQ(fewer.flow_bounds()[network.duty_count], (Bounds{0, 2}));
  EXPECT_EQ(more.flow_bounds()[network.duty_count], (Bounds{3, network.most_duties}));
}

}  // namespace
}  // namespace runcut::testing
