#include "master/simplex/simplex.hpp"

#include <gmock/gmock.h>

#include "master/dual_bound.hpp"
#include "master/simplex/box.hpp"
#include "support/network_paths.hpp"
#include "support/shuttle.hpp"
#include "support/tiny_problem.hpp"

namespace runcut::testing {
namespace {

using ::testing::DoubleEq;
using ::testing::FieldsAre;

class SimplexTest : public ::testing::Test, protected Shuttle {
 protected:
  SimplexTest() { master->restrict_to(restrictions); }

  Restrictions restrictions{network};
  std::unique_ptr<RestrictedMaster> master = make_simplex_master(network, Stabilization::none, {});
};

TEST_F(SimplexTest, MeetsTheRowsOnceItHasTheColumns) {
  EXPECT_EQ(master->add({network.column(early()), network.column(early())}), 1);
  EXPECT_FALSE(master->solve({}).exact);

  master->add({network.column(late(lot))});
  const MasterState state = master->solve({});
  EXPECT_TRUE(state.exact);
  EXPECT_NEAR(state.value, 2, 1e-9);
  EXPECT_NEAR(dual_value(restrictions, master->duals()), 2, 1e-9);
  EXPECT_NEAR(master->flow_value(network.duty_count), 2, 1e-9);
  EXPECT_EQ(master->weights().size(), 2);
}

TEST_F(SimplexTest, ForbiddenColumnsComeBackWithTheRestrictionsThatAllowThem) {
  master->add({network.column(early()), network.column(late(lot))});
  Restrictions narrower = restrictions;
  narrower.ban(move(MoveKind::pull_in, 445, lot));
  master->restrict_to(narrower);
  EXPECT_FALSE(master->solve({}).exact);
  master->restrict_to(restrictions);
  EXPECT_TRUE(master->solve({}).exact);
}

TEST_F(SimplexTest, TheDualsOfAnInfeasibleProblemGrowPastEveryObjective) {
  master->add({network.column(early())});
  for (int solve = 0; solve < 5; ++solve) {
    master->solve({});
  }
  EXPECT_GT(dual_value(restrictions, master->duals()), 100 * network.dearest);
}

TEST(Simplex, GivesUpInTheMiddleOfASolveWhenStopped) {
  const Network network = build_network(tiny_problem(3, 9));
  const Restrictions restrictions(network);
  for (const bool stopped : {false, true}) {
    const auto master = make_simplex_master(network, Stabilization::none, [=] { return stopped; });
    master->restrict_to(restrictions);
    // The master does not ask whether a column is legal.
    for (const Piece& piece : all_pieces(network)) {
      master->add({network.column({TypeIndex(0), piece})});
    }
    EXPECT_EQ(master->solve({}).exact, !stopped);
  }
}

TEST(Box, HoldsTheSegmentsUnderWayAtThePeakAtOne) {
  Problem problem = Shuttle::problem();
  problem.trips[1].points.front().time = 390;  // While the first trip is past its relief.
  problem.trips[1].departs = 60 * 390;
  const Shuttle day(problem);
  const Box box(day.network);

  Duals centres(day.network.rows.size());
  for (const Box::Region& region : box.regions()) {
    EXPECT_NE(day.network.rows[region.row].kind, RowKind::stock);
    EXPECT_EQ(region.radius, region.centre == 0 ? 0.9 : 0.1);
    centres[region.row] = region.centre;
  }
  EXPECT_EQ(centres[day.cover(1)], 1);
  EXPECT_EQ(centres[day.cover(2)], 0);
  // The first segment of the first trip is over by then, so a duty gains nothing by it.
  EXPECT_EQ(centres[day.cover(0)], 1);
  EXPECT_EQ(day.network.column(day.early()).reduced_cost(centres), 1);
}

TEST(Box, AlwaysMovesButNarrowsOnlyWhenTheEstimateRises) {
  const Shuttle day;
  const Restrictions restrictions(day.network);
  Box box(day.network);
  Duals duals(day.network.rows.size());
  const auto follow = [&](double dual, double least_reduced_cost) {
    duals[day.cover(2)] = dual;
    box.follow(restrictions, duals, least_reduced_cost);
    return box.regions()[2];
  };
  EXPECT_THAT(follow(0.5, -1), FieldsAre(day.cover(2), 0.5, DoubleEq(0.9 / 1.1), DoubleEq(0.015)));
  EXPECT_THAT(follow(-3, -1), FieldsAre(day.cover(2), -1, DoubleEq(0.9 / 1.1), DoubleEq(0.015)));
  for (int round = 1; round <= 30; ++round) {
    follow(2, -1.0 / round);
  }
  EXPECT_THAT(box.regions()[2], FieldsAre(day.cover(2), 1, 0.1, 1.1));
  box.loosen();
  EXPECT_THAT(follow(2, -1), FieldsAre(day.cover(2), 2, 0.4, 1.1));
}

}  // namespace
}  // namespace runcut::testing
