// Prices, shares and trips at their extremes, where a proof is most easily false.
#include <gmock/gmock.h>

#include <array>

#include "model/movement.hpp"
#include "runcut/error.hpp"
#include "solve/tiers/price_tiers.hpp"
#include "support/small_line.hpp"
#include "support/solved_problem.hpp"

namespace runcut::testing {
namespace {

using ::testing::Contains;
using ::testing::Field;
using ::testing::HasSubstr;

/// Loops from A, ten minutes from the garage.
Problem loops(const std::vector<Range>& times, const std::vector<DutyType>& types) {
  Problem problem{
      Operation{.places = {{.name = "Garage", .kind = PlaceKind::garage}, {.name = "A"}}},
      Agreement{.duty_types = types}};
  for (const auto [from, to] : times) {
    problem.trips.push_back({"t" + std::to_string(problem.trips.size()),
                             "r",
                             {{1, from}, {1, to}},
                             60 * from,
                             60 * to});
  }
  problem.deadheads[{0, 1}] = problem.deadheads[{1, 0}] = {{10}};
  return problem;
}

void expect_optimum(const Problem& problem, double optimum) {
  for (std::uint64_t method = 0; method < 6; ++method) {
    SCOPED_TRACE("method " + std::to_string(method));
    expect_settled({problem, {}, optimum}, solve(problem, nth_method(method)));
  }
}

TEST(Proof, ADearBusDoesNotHideTheDuties) {
  std::vector<Range> hourly;
  for (Minutes time = 360; time < 1080; time += 60) {
    hourly.push_back({time, time + 50});
  }
  Problem problem = loops(
      hourly, {{.name = "one", .piece = {0, 130}},
               {.name = "three", .pieces = 3, .piece = {0, 130}, .break_length = {20, no_limit}}});
  for (const double bus : {100.0, 1e6, 1e8, 1e12}) {
    problem.costs.bus = bus;
    expect_optimum(problem, bus + 2);
    const Result relaxed = solve(problem, {.time_limit = 600, .gap = 0, .bound_only = true});
    EXPECT_LE(relaxed.relaxation.value_or(0), bus + 2.01);
    EXPECT_THAT(relaxed.lower_bound.value_or(0),
                ::testing::AllOf(::testing::Ge(bus), ::testing::Le(bus + 2)));
  }
}

TEST(Proof, ALineHasTheSameScheduleWithABusAtTenDutiesOrAMillion) {
  Problem problem = small_line();
  problem.costs.bus = 10;
  const Assessment usual = solve(problem, nth_method(0)).assessment;
  problem.costs.bus = 1e6;
  const Result result = solve(problem, {.time_limit = 600, .gap = 0, .threads = 1});
  EXPECT_EQ(result.status, Status::optimal);
  EXPECT_EQ(result.assessment.buses, usual.buses);
  EXPECT_EQ(result.assessment.duties.size(), usual.duties.size());
}

TEST(Proof, TheOnlyLegalTypeIsTakenHoweverDear) {
  Problem problem = loops({{360, 420}}, {{.name = "cheap", .cost = 1e-3, .piece = {0, 30}},
                                         {.name = "dear", .cost = 1e9}});
  expect_optimum(problem, 1e9);
  // The objective's digits cannot show this price, so they cannot prove that it is not to be saved.
  problem.duty_types[0].cost = 1e-15;
  const Result result = solve(problem);
  EXPECT_EQ(result.status, Status::feasible);
  EXPECT_EQ(result.assessment.objective, 1e9);
  EXPECT_LT(result.gap(), 1e-12);
}

TEST(Proof, TypesAHairApartAreToldApart) {
  const Problem problem = loops({{360, 420}, {365, 425}}, {{.name = "dearer", .cost = 1 + 1e-8},
                                                           {.name = "plain", .max_count = 1}});
  const Result result = solve(problem, nth_method(0));
  expect_honest({problem, {}, 2 + 1e-8}, result);
  expect_same_objective(result.assessment.objective, 2 + 1e-8);
}

TEST(Proof, APriceThatFloatsCannotHoldIsRefused) {
  for (const double price : {1e-19, 1e19}) {
    EXPECT_THROW(std::ignore = solve(loops({{360, 420}}, {{.cost = price}})), InputError);
  }
}

TEST(Proof, AThirdIsOverItsFirstEightDigits) {
  const auto with_share = [](double share) {
    return loops({{360, 420}, {361, 421}, {362, 422}},
                 {{.name = "cheap", .work = {70, 90}, .max_share = share},
                  {.name = "dear", .cost = 2, .work = {70, 90}}});
  };
  expect_optimum(with_share(0.33333333), 6);
  expect_optimum(with_share(1.0 / 3), 5);
}

TEST(Proof, ADayWithNoMinuteOfWorkHasNoLegalDuty) {
  Problem problem = loops({{360, 360}}, {{.name = "day"}});
  problem.deadheads[{0, 1}] = problem.deadheads[{1, 0}] = {{0}};
  expect_optimum(problem, never);
  EXPECT_THAT(solve(problem).assessment.violations, Contains(Field(&Violation::rule, "piece")));
}

TEST(Proof, ATripMayStartAtTheGarage) {
  Problem problem = loops({{360, 420}}, {{.name = "day"}});
  problem.trips[0].points[0].place = 0;
  expect_optimum(problem, 1);
}

/// B to C is listed before A to B, and both take no time.
Problem instants() {
  Problem problem = loops({{420, 420}, {420, 420}}, {{.name = "day"}});
  problem.places.insert(problem.places.end(), {{.name = "B"}, {.name = "C"}});
  problem.trips[0].points = {{2, 420}, {3, 420}};
  problem.trips[1].points = {{1, 420}, {2, 420}};
  for (const PlaceIndex place : {2, 3}) {
    problem.deadheads[{0, place}] = problem.deadheads[{place, 0}] = {{10}};
  }
  return problem;
}

TEST(Proof, TripsOfNoLengthFollowEachOtherInAnyOrderOfTheTimetable) {
  expect_optimum(instants(), 1);
}

TEST(Proof, ThereIsNoBoundWhereTripsOfNoLengthRunInACircle) {
  Problem problem = instants();
  problem.trips[0].points[1].place = 1;
  const Result result = solve(problem, nth_method(0));
  EXPECT_EQ(result.status, Status::feasible);
  EXPECT_EQ(result.lower_bound, std::nullopt);
  EXPECT_THAT(result.notes, Contains(HasSubstr("take no time")));
}

TEST(Proof, TooSmallAFleetOfDearBusesIsProvenImpossible) {
  Problem problem = small_line();
  problem.costs.bus = 1e6;
  problem.buses.max_buses = 3;
  expect_optimum(problem, never);
}

TEST(Proof, NoTimeGivesOnlyTheBoundThatNeedsNoPricing) {
  const Result result = solve(small_line(), {.time_limit = 0});
  EXPECT_EQ(result.statistics.rounds, 0U);
  EXPECT_EQ(result.lower_bound, 6);
  EXPECT_EQ(result.ending, Ending::time_limit);
  EXPECT_EQ(solve(small_line(), {.time_limit = 0, .bound_only = true}).lower_bound, 6);
}

TEST(PriceTiers, PartOnlyPricesThatLieFarApart) {
  Problem problem = small_line();
  problem.costs = {.bus = 250, .paid_hour = 3000, .deadhead_hour = 20};
  EXPECT_EQ(price_tiers(problem).size(), 1);
  problem.costs = {.bus = 1e6, .deadhead_hour = 1e-6};
  const std::vector<Prices> tiers = price_tiers(problem);
  ASSERT_EQ(tiers.size(), 3);
  EXPECT_EQ(tiers[0].costs, Costs{.bus = 1e6});
  EXPECT_EQ(tiers[1].duties, (std::vector<double>{1, 1}));
  EXPECT_EQ(tiers[2].costs, Costs{.deadhead_hour = 1e-6});
}

using Twist = void (*)(Problem&, Random&);

/// Solves mixed problems with the twist, each under another method.
void expect_brute_force(Twist twist, std::uint64_t first_seed) {
  std::uint64_t possible = 0;
  for (std::uint64_t seed = first_seed; seed < first_seed + seeds(72); ++seed) {
    SCOPED_TRACE("seed " + std::to_string(seed));
    const SolvedProblem solved = largest_solved([&](int trips) {
      Problem problem = mixed_problem(seed, trips);
      Random random(seed);
      twist(problem, random);
      return problem;
    });
    const Result result = solve(solved.problem, nth_method(seed));
    if (backward_connection(solved.problem)) {
      expect_honest(solved, result);
    } else {
      expect_settled(solved, result);
    }
    possible += solved.possible() ? 1 : 0;
    if (::testing::Test::HasFailure()) {
      return;
    }
  }
  EXPECT_GT(possible, seeds(18));
}

void draw_prices(Problem& problem, Random& random, const std::function<double()>& price) {
  Costs& costs = problem.costs;
  for (double* one : {&costs.bus, &costs.paid_hour, &costs.deadhead_hour, &costs.tolerance_minute,
                      &costs.short_layover_minute, &costs.route_change, &costs.street_relief}) {
    *one = tiny::chance(random, 50) ? price() : 0;
  }
  for (DutyType& type : problem.duty_types) {
    type.cost = tiny::chance(random, 85) ? price() : 0;
  }
}

TEST(ProofProperty, OddPricesOfAnyOneSize) {
  expect_brute_force(
      [](Problem& problem, Random& random) {
        const double size = std::pow(10, random.between(-12, 9));
        const std::array odd{37.0, 19.99, 7.0 / 3, 41.123456789, 3.141592653589793};
        draw_prices(problem, random,
                    [&] { return size * odd.at(random.below(odd.size())) * random.between(1, 3); });
      },
      4001);
}

TEST(ProofProperty, PricesUpToABillionTimesApart) {
  expect_brute_force(
      [](Problem& problem, Random& random) {
        draw_prices(problem, random,
                    [&] { return random.between(1, 9) * std::pow(10, random.between(0, 8)); });
      },
      5001);
}

TEST(ProofProperty, SharesAtTheirEdge) {
  expect_brute_force(
      [](Problem& problem, Random& random) {
        const std::array nudges{0.0, 5e-10, -5e-10, 3e-9, -3e-9, 1e-7, -1e-7};
        const int all = random.between(2, 5);
        const double share = 1.0 * random.between(1, all - 1) / all;
        DutyType& type = problem.duty_types[random.below(2)];
        const bool lower = tiny::chance(random, 40);
        (lower ? type.min_share : type.max_share) = share + nudges.at(random.below(nudges.size()));
        type.cost = lower ? 40 : 0.5;  // So that the share binds.
      },
      6001);
}

TEST(ProofProperty, TripsOfNoLengthAndAtTheGarage) {
  expect_brute_force(
      [](Problem& problem, Random& random) {
        problem.buses.layover.min = 0;
        const Minutes minute = problem.trips[random.below(problem.trips.size())].points[0].time;
        for (Trip& trip : problem.trips) {
          trip.continues_as.reset();
          if (tiny::chance(random, 40)) {
            trip.points = {{trip.points.front().place, minute}, {trip.points.back().place, minute}};
            trip.departs = trip.arrives = 60 * minute;
          }
          if (tiny::chance(random, 25)) {
            (tiny::chance(random, 50) ? trip.points.front() : trip.points.back()).place =
                tiny::garage;
          }
        }
        tiny::add_tied_drives(problem, random);
      },
      7001);
}

}  // namespace
}  // namespace runcut::testing
