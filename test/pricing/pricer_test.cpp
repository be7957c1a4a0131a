#include "pricing/pricer.hpp"

#include <gtest/gtest.h>

#include <algorithm>
#include <cmath>
#include <limits>

#include "network/build/from_problem.hpp"
#include "pricing/labels/label_pricer.hpp"
#include "support/network_paths.hpp"
#include "support/random_decisions.hpp"
#include "support/shuttle.hpp"
#include "support/small_line.hpp"
#include "support/tiny_problem.hpp"

namespace runcut::testing {
namespace {

constexpr double nothing_found = std::numeric_limits<double>::infinity();

using ByType = IndexedVector<TypeIndex, double>;

/// The least reduced cost of the columns that are allowed.
ByType least_by_type(const std::vector<Column>& columns, const Restrictions& restrictions,
                     const Duals& duals) {
  ByType least(restrictions.network().rules.size(), nothing_found);
  for (const Column& column : columns) {
    const double reduced_cost = column.reduced_cost(duals);
    if (reduced_cost < least[column.path.type] && restrictions.allows(column.path)) {
      least[column.path.type] = reduced_cost;
    }
  }
  return least;
}

/// Prices one network under more and more decisions. Returns how many types had a duty to find.
int expect_agreement(Pricer& pricer, const Network& network, std::uint64_t seed, double accuracy,
                     Effort proof = Effort::exact) {
  std::vector<DutyPath> duties = legal_duties(network);
  std::ranges::sort(duties);
  std::vector<Column> all;
  all.reserve(duties.size());
  for (const DutyPath& path : duties) {
    all.push_back(network.column(path));
  }
  const double precision = accuracy * network.cost_unit;
  Random random(seed);
  Restrictions restrictions(network);
  int findings = 0;
  for (int step = 0; step < 5; ++step) {
    SCOPED_TRACE("step " + std::to_string(step));
    pricer.restrict_to(restrictions);
    const Duals duals = random_duals(restrictions, random);
    const ByType truth = least_by_type(all, restrictions, duals);
    for (const Effort effort : {Effort::quick, Effort::thorough, proof}) {
      const Priced priced = pricer.price({duals, effort, precision, random.below(20)});
      for (const Column& column : priced.columns) {
        EXPECT_TRUE(std::ranges::binary_search(duties, column.path)) << "not a legal duty";
        EXPECT_TRUE(restrictions.allows(column.path));
      }
      if (effort != proof) {
        continue;
      }
      const ByType found = least_by_type(priced.columns, restrictions, duals);
      EXPECT_EQ(priced.least.size(), truth.size());
      for (const TypeIndex type : priced.least.indices()) {
        SCOPED_TRACE(std::to_string(network.rules[type].pieces) + " pieces");
        EXPECT_LE(priced.least[type], truth[type]);
        EXPECT_GE(priced.least[type], std::min(0.0, truth[type]) - 100 * precision);
        if (truth[type] < -2 * precision) {
          EXPECT_NEAR(found[type], truth[type], precision);
          ++findings;
        }
      }
    }
    decide(restrictions, duties, random);
    decide(restrictions, duties, random);
  }
  return findings;
}

TEST(PiecePricer, FindsTheLeastReducedCostOfAllDuties) {
  int findings = 0;
  for (std::uint64_t seed = 1; seed <= seeds(400) && !HasFailure(); ++seed) {
    SCOPED_TRACE("seed " + std::to_string(seed));
    const Network network = build_network(mixed_problem(seed));
    const int threads = seed % 8 == 0 ? 4 : 1;
    findings += expect_agreement(*make_piece_pricer(network, threads, seed), network, seed, 1e-4);
  }
  EXPECT_GT(findings, static_cast<int>(seeds(300)));
}

TEST(Pricers, FindTheLeastReducedCostOfEachGarage) {
  int findings = 0;
  for (std::uint64_t seed = 1; seed <= seeds(60) && !HasFailure(); ++seed) {
    SCOPED_TRACE("seed " + std::to_string(seed));
    const Problem problem = mixed_fleet_problem(seed);
    const Network network = build_network(problem);
    findings += expect_agreement(*make_piece_pricer(network, 2, seed), network, seed, 1e-4);
    expect_agreement(*make_label_pricer(network), network, seed, 1e-9);
  }
  EXPECT_GT(findings, static_cast<int>(seeds(40)));
}

TEST(PiecePricer, NeverOverstatesTheLeastReducedCostAtOddAndSteepPay) {
  int findings = 0;
  for (std::uint64_t seed = 1; seed <= seeds(100) && !HasFailure(); ++seed) {
    SCOPED_TRACE("seed " + std::to_string(seed));
    Problem problem = with(mixed_problem(seed), Extra::overtime, seed);
    problem.costs.paid_hour = 37 * std::pow(10, static_cast<int>(seed % 7) - 3);
    problem.pay.overtime_premium = seed % 2 == 0 ? 0.37 : 3.7;
    const Network network = build_network(problem);
    findings += expect_agreement(*make_piece_pricer(network, 1, seed), network, seed, 1e-4);
  }
  EXPECT_GT(findings, static_cast<int>(seeds(50)));
}

TEST(PiecePricer, IsAsSharpAsTheLabelPricerWhenAskedToBePrecise) {
  int findings = 0;
  for (std::uint64_t seed = 1; seed <= seeds(200) && !HasFailure(); ++seed) {
    SCOPED_TRACE("seed " + std::to_string(seed));
    const Network network = build_network(mixed_problem(seed));
    findings += expect_agreement(*make_piece_pricer(network, 1, seed), network, seed, 1e-9,
                                 Effort::precise);
  }
  EXPECT_GT(findings, static_cast<int>(seeds(150)));
}

TEST(Pricers, FindTheLeastReducedCostUnderALimitThatTheTablesDoNotKnow) {
  int findings = 0;
  for (std::uint64_t seed = 1; seed <= seeds(200) && !HasFailure(); ++seed) {
    SCOPED_TRACE("seed " + std::to_string(seed));
    const Network network = build_network(with(mixed_problem(seed), Extra::max_driving, seed));
    const int threads = seed % 4 == 0 ? 3 : 1;
    findings += expect_agreement(*make_piece_pricer(network, threads, seed), network, seed, 1e-4);
    expect_agreement(*make_label_pricer(network), network, seed, 1e-9);
  }
  EXPECT_GT(findings, static_cast<int>(seeds(150)));
}

TEST(Pricers, FindTheLeastReducedCostUnderTheLaw) {
  int findings = 0;
  for (std::uint64_t seed = 1; seed <= seeds(120) && !HasFailure(); ++seed) {
    SCOPED_TRACE("seed " + std::to_string(seed));
    const Network network = build_network(mixed_law_problem(seed));
    const int threads = seed % 4 == 0 ? 3 : 1;
    findings += expect_agreement(*make_piece_pricer(network, threads, seed), network, seed, 1e-4);
    expect_agreement(*make_label_pricer(network), network, seed, 1e-9);
  }
  EXPECT_GT(findings, static_cast<int>(seeds(60)));
}

TEST(Pricers, FindTheLeastReducedCostUnderAllRulesAtOnce) {
  int findings = 0;
  for (std::uint64_t seed = 1; seed <= seeds(100) && !HasFailure(); ++seed) {
    SCOPED_TRACE("seed " + std::to_string(seed));
    const Network network = build_network(problem_under_all_rules(seed, 3));
    findings += expect_agreement(*make_piece_pricer(network, 1, seed), network, seed, 1e-4);
    expect_agreement(*make_label_pricer(network), network, seed, 1e-9);
  }
  EXPECT_GT(findings, static_cast<int>(seeds(50)));
}

TEST(BlockPricer, FindsTheLeastReducedCostWhereTheNumberOfBlocksHasAPrice) {
  int findings = 0;
  for (std::uint64_t seed = 1; seed <= seeds(100) && !HasFailure(); ++seed) {
    SCOPED_TRACE("seed " + std::to_string(seed));
    Problem problem = problem_under_all_rules(seed);
    problem.duty_types.clear();
    const Network network = build_network(problem);
    std::vector<Column> all;
    for (const DutyPath& path : legal_duties(network)) {
      all.push_back(network.column(path));
    }
    Restrictions restrictions(network);
    restrictions.bound(network.duty_count, {2, 3});
    Random random(seed);
    const Duals duals = random_duals(restrictions, random);
    const ByType truth = least_by_type(all, restrictions, duals);
    const auto pricer = make_block_pricer(1);
    pricer->restrict_to(restrictions);
    const Priced priced = pricer->price({duals, Effort::exact, 0, 10});
    for (const TypeIndex type : truth.indices()) {
      EXPECT_NEAR(priced.least[type], std::min(0.0, truth[type]), 1e-9 * network.cost_unit);
      EXPECT_LE(priced.least_sum, std::min(0.0, truth[type]) + 1e-9 * network.cost_unit);
      findings += truth[type] < 0 ? 1 : 0;
    }
  }
  EXPECT_GT(findings, static_cast<int>(seeds(50)));
}

TEST(Pricers, FindTheLeastReducedCostWithBreaksAtRestPlaces) {
  int findings = 0;
  for (std::uint64_t seed = 1; seed <= seeds(300) && !HasFailure(); ++seed) {
    SCOPED_TRACE("seed " + std::to_string(seed));
    Problem problem = with(mixed_problem(seed, 4), Extra::travel, seed);
    for (const Extra extra : {Extra::paid_walk, Extra::paid_break, Extra::many_pieces}) {
      problem = Random(seed + static_cast<int>(extra)).below(2) == 0 ? with(problem, extra, seed)
                                                                     : problem;
    }
    const Network network = build_network(problem);
    findings += expect_agreement(*make_piece_pricer(network, 1, seed), network, seed, 1e-4);
    expect_agreement(*make_piece_pricer(network, 1, seed), network, seed, 1e-9, Effort::precise);
    expect_agreement(*make_label_pricer(network), network, seed, 1e-9);
  }
  EXPECT_GT(findings, static_cast<int>(seeds(200)));
}

/// The walk from B to the garage would end after the day, but the driver rests at B.
TEST(PiecePricer, FindsALastPieceThatStartsBeforeTheWalkToTheGarageWouldEnd) {
  Problem day = Shuttle::problem();
  day.trips.pop_back();
  day.places[Shuttle::b].walk = 40;
  day.places[Shuttle::b].rest = true;
  day.duty_types = {{.name = "split", .pieces = 2, .piece = {45, 60}}};
  const Network network = build_network(day);
  const Restrictions none(network);
  Duals duals(network.rows.size());
  for (const Copy& copy : network.copies) {
    duals[copy.cover] = 2;
  }
  const auto pricer = make_piece_pricer(network, 1, 1);
  pricer->restrict_to(none);
  EXPECT_NEAR(pricer->price({duals, Effort::precise, 1e-9}).least.front(), -3, 1e-6);
}

TEST(LabelPricer, FindsTheLeastReducedCostOfAllDuties) {
  int findings = 0;
  for (std::uint64_t seed = 1; seed <= seeds(400) && !HasFailure(); ++seed) {
    SCOPED_TRACE("seed " + std::to_string(seed));
    const Network network = build_network(mixed_problem(seed));
    findings += expect_agreement(*make_label_pricer(network), network, seed, 1e-9);
  }
  EXPECT_GT(findings, static_cast<int>(seeds(300)));
}

TEST(PiecePricer, FindsTheLeastReducedCostAsDutyAfterDutyIsFixed) {
  int findings = 0;
  for (std::uint64_t seed = 1; seed <= seeds(160) && !HasFailure(); ++seed) {
    SCOPED_TRACE("seed " + std::to_string(seed));
    const Network network =
        build_network(seed % 4 == 0 ? mixed_fleet_problem(seed) : mixed_problem(seed));
    std::vector<Column> all;
    for (const DutyPath& path : legal_duties(network)) {
      all.push_back(network.column(path));
    }
    Random random(seed);
    random.shuffle(all);
    Restrictions restrictions(network);
    const auto pricer = make_piece_pricer(network, 1, seed);
    pricer->restrict_to(restrictions);
    for (const Column& column : all) {
      const bool open = std::ranges::all_of(
          column.path.moves, [&](MoveIndex move) { return restrictions.allows(move); });
      ASSERT_EQ(restrictions.allows(column.path), open);
      if (!restrictions.can_fix(column.path)) {
        continue;
      }
      const Restrictions before = restrictions;
      restrictions.fix(column);
      ASSERT_TRUE(restrictions.only_fixes_more_than(before));
      ASSERT_FALSE(before.only_fixes_more_than(restrictions));
      pricer->narrow_to(restrictions);
      const Duals duals = random_duals(restrictions, random);
      const ByType truth = least_by_type(all, restrictions, duals);
      const double precision = 1e-4 * network.cost_unit;
      const Priced priced = pricer->price({duals, Effort::exact, precision, 10});
      for (const TypeIndex type : truth.indices()) {
        EXPECT_LE(priced.least[type], truth[type]);
        EXPECT_GE(priced.least[type], std::min(0.0, truth[type]) - 100 * precision);
        findings += truth[type] < -precision ? 1 : 0;
      }
    }
  }
  EXPECT_GT(findings, static_cast<int>(seeds(40)));
}

/// Many trips start in one minute there, so the tables join their labels ahead of the windows.
TEST(PiecePricer, AgreesWithLabelsOnABusyLineWithUnlikeWalks) {
  Problem problem = small_line(4);
  problem.trips.resize(110);
  problem.places.back() = {.name = "B", .walk = 12};
  problem.duty_types = {{.name = "split",
                         .pieces = 2,
                         .max_spread = 230,
                         .work = {0, 200},
                         .piece = {30, 130},
                         .break_length = {10, 90}}};
  const Network network = build_network(problem);
  const Restrictions none(network);
  const auto pieces = make_piece_pricer(network, 2, 1);
  const auto labels = make_label_pricer(network);
  pieces->restrict_to(none);
  labels->restrict_to(none);
  Random random(1);
  for (int round = 0; round < 4; ++round) {
    Duals duals = random_duals(none, random);
    for (const Copy& copy : network.copies) {
      duals[copy.cover] += 0.5;
    }
    const PriceRequest request{duals, Effort::exact, 1e-6, 50};
    const double least = labels->price(request).least.front();
    EXPECT_LT(least, -0.1);
    EXPECT_NEAR(pieces->price(request).least.front(), least, 1e-3);
  }
}

TEST(Pricers, ProveNothingOnceStopped) {
  const Network network = build_network(tiny_problem(1));
  const Restrictions restrictions(network);
  const Duals duals(network.rows.size());
  for (const auto& pricer : {make_piece_pricer(network, 1, 1), make_label_pricer(network)}) {
    pricer->restrict_to(restrictions);
    EXPECT_FALSE(pricer->price({duals, Effort::exact}).least.empty());
    EXPECT_TRUE(pricer->price({duals, Effort::exact, 0, 0, [] { return true; }}).least.empty());
  }
}

}  // namespace
}  // namespace runcut::testing
