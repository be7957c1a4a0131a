#include "search/branching.hpp"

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

  /// With a quarter of the weight on `rival` and the rest on `run`.
  [[nodiscard]] std::vector<Branch> branches(Kind kind) const {
    const Column major = network.column(run);
    const Column minor = network.column(rival);
    return fractional_branches(network, {{&major, 0.75}, {&minor, 0.25}}, kind);
  }

  void expect_to_part_them(const Branch& branch) const {
    for (const bool up : {false, true}) {
      Restrictions restrictions(network);
      branch.decide(restrictions, up);
      const bool keeps_run = up == (branch.value > 0.5);
      EXPECT_EQ(restrictions.allows(run), keeps_run);
      EXPECT_EQ(restrictions.allows(rival), !keeps_run);
    }
  }

  runcut::Run run = late(lot);
  runcut::Run rival = run;
};

TEST_F(BranchingTest, PartsRunsThatParkInDifferentYards) {
  rival = late(garage);
  ASSERT_EQ(branches(Kind::move).size(), 4);
  for (const Branch& branch : branches(Kind::move)) {
    expect_to_part_them(branch);
  }
}

TEST_F(BranchingTest, PartsRunsThatDifferInABreak) {
  rival.moves.resize(5);  // Its first piece alone.
  ASSERT_THAT(branches(Kind::rest),
              ElementsAre(FieldsAre(Kind::rest, run.moves[4], run.moves[5], 0.75)));
  expect_to_part_them(branches(Kind::rest).front());
}

TEST_F(BranchingTest, PartsRunsThatDifferInTypeAlone) {
  rival.type = straight;
  EXPECT_THAT(branches(Kind::move), IsEmpty());
  EXPECT_THAT(branches(Kind::rest), IsEmpty());
  ASSERT_EQ(branches(Kind::type).size(), 2);
  for (const Branch& branch : branches(Kind::type)) {
    expect_to_part_them(branch);
  }
}

TEST_F(BranchingTest, PartsACountAtTheWholeNumbersOnEitherSide) {
  const Branch branch{Kind::count, network.duty_count, 0, 2.5};
  Restrictions fewer(network);
  Restrictions more(network);
  branch.decide(fewer, false);
  branch.decide(more, true);
  EXPECT_EQ(fewer.link_bounds()[network.duty_count], (Bounds{0, 2}));
  EXPECT_EQ(more.link_bounds()[network.duty_count], (Bounds{3, network.most_duties}));
}

}  // namespace
}  // namespace runcut::testing
