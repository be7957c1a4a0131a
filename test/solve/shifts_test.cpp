// A timetable that may move, against brute force on each timetable that the rules allow.
#include <gmock/gmock.h>

#include <array>
#include <map>

#include "support/shuttle.hpp"
#include "support/small_line.hpp"
#include "support/solved_problem.hpp"

namespace runcut::testing {
namespace {

using Shifts = std::vector<Minutes>;

/// Of each timetable in which the first three trips move by up to a minute. Empty if brute force
/// would take long.
std::map<Shifts, double> optima_by_timetable(const Problem& problem, bool buses_only) {
  std::map<Shifts, double> optima;
  for (int code = 0; code < 27; ++code) {
    const Shifts shifts{code % 3 - 1, code / 3 % 3 - 1, code / 9 - 1, 0};
    Problem moved = problem;
    for (TripIndex trip = 0; trip < shifts.size(); ++trip) {
      move_trip(moved.trips[trip], shifts[trip]);
    }
    const auto solved = buses_only ? plan_buses_by_brute_force(moved) : solve_by_brute_force(moved);
    if (!solved) {
      return {};
    }
    optima[shifts] = solved->optimum;
  }
  return optima;
}

bool is_allowed(const Problem& problem, const Shifts& shifts) {
  const ShiftRules& rules = problem.shift;
  bool allowed = true;
  std::map<std::tuple<std::string, PlaceIndex, PlaceIndex>, TripIndex> last;
  for (TripIndex index = 0; index < shifts.size(); ++index) {
    const Trip& trip = problem.trips[index];
    const bool free = (rules.routes.empty() || rules.routes.front() == trip.route) &&
                      std::ranges::count(rules.fixed, trip.id) == 0;
    allowed = allowed && -shifts[index] <= trip.earlier.value_or(free ? rules.earlier : 0) &&
              shifts[index] <= trip.later.value_or(free ? rules.later : 0) &&
              shifts[trip.continues_as.value_or(index)] == shifts[index];
    const std::tuple line(trip.route, trip.points.front().place, trip.points.back().place);
    const TripIndex before = std::exchange(last.try_emplace(line, index).first->second, index);
    const Minutes change = shifts[index] - shifts[before];
    allowed = allowed && std::abs(change) <= rules.max_headway_change &&
              trip.departs + 60 * change >= problem.trips[before].departs;
  }
  return allowed;
}

double best_allowed(const Problem& problem, const std::map<Shifts, double>& optima) {
  double best = never;
  for (const auto& [shifts, optimum] : optima) {
    const int minutes = std::abs(shifts[0]) + std::abs(shifts[1]) + std::abs(shifts[2]);
    if (is_allowed(problem, shifts)) {
      best = std::min(best, optimum + problem.costs.shifted_minute * minutes);
    }
  }
  return best;
}

/// Three of its four trips may move by a minute, and a shorter layover is a gain.
Problem movable_problem(std::uint64_t seed) {
  Problem problem = seed % 4 == 0   ? mixed_fleet_problem(seed, 4)
                    : seed % 4 == 1 ? mixed_law_problem(seed, 4)
                                    : mixed_problem(seed, 4);
  problem.buses.keep_blocks = false;  // Brute force would take a block's order from each timetable.
  problem.costs.paid_hour = 30;
  problem.costs.bus += 1;
  problem.shift = {.earlier = 1, .later = 1, .fixed = {problem.trips[3].id}};
  return problem;
}

constexpr std::array<void (*)(Problem&), 8> shift_rules{
    [](Problem& /*problem*/) {},
    [](Problem& problem) { problem.shift.earlier = 0; },
    [](Problem& problem) { problem.shift.later = 0; },
    [](Problem& problem) { problem.shift.routes = {problem.trips[1].route}; },
    [](Problem& problem) { problem.shift.fixed.push_back(problem.trips[0].id); },
    [](Problem& problem) { problem.trips[0].earlier = problem.trips[0].later = 0; },
    [](Problem& problem) { problem.shift.max_headway_change = 0; },
    [](Problem& problem) { problem.costs.shifted_minute = 0.25; }};

bool leave_together(const Problem& problem) {
  return std::ranges::adjacent_find(problem.trips, std::greater_equal(), &Trip::departs) !=
         problem.trips.end();
}

TEST(Shifts, EachRuleAgreesWithBruteForceAndChangesSomeOptimum) {
  std::array<int, shift_rules.size()> changed{};
  const auto all_changed = [&] { return std::ranges::count(changed, 0) == 0; };
  for (std::uint64_t seed = 1; (seed <= seeds(16) || !all_changed()) && seed < 200 && !HasFailure();
       ++seed) {
    const Problem free = movable_problem(seed);
    const bool buses_only = seed % 5 == 0;
    const std::map<Shifts, double> optima =
        leave_together(free) ? std::map<Shifts, double>() : optima_by_timetable(free, buses_only);
    for (std::size_t rule = 0; rule < shift_rules.size() && !optima.empty(); ++rule) {
      SCOPED_TRACE("seed " + std::to_string(seed) + ", rule " + std::to_string(rule));
      SolvedProblem solved{free};
      shift_rules[rule](solved.problem);
      solved.optimum = best_allowed(solved.problem, optima);
      const double without = rule == 0 ? optima.at({0, 0, 0, 0}) : best_allowed(free, optima);
      if (solved.optimum == without && (seed + rule) % 4 != 0) {
        continue;
      }
      changed[rule] += solved.optimum != without ? 1 : 0;
      SolveOptions options = nth_method(seed + rule);
      options.buses_only = buses_only;
      expect_settled(solved, solve(solved.problem, options));
    }
  }
  EXPECT_THAT(changed, ::testing::Each(::testing::Gt(0)));
}

/// The second trip leaves two minutes before the first has arrived. A duty costs 1, and a bus 10.
Problem overlapping_trips() {
  Problem day = Shuttle::problem();
  move_trip(day.trips[1], -7);
  day.costs.bus = 10;
  day.shift = {.earlier = 3, .later = 3};
  return day;
}

SolveOptions patiently() { return {.time_limit = 600, .gap = 0, .threads = 1}; }

TEST(Shifts, SaveABusAndMoveNoMoreMinutesThanThatTakes) {
  for (const std::optional<double> polish : {std::optional(0.0), std::optional<double>()}) {
    const Result result =
        solve(overlapping_trips(), {.time_limit = 600, .gap = 0, .polish = polish});
    EXPECT_EQ(result.status, Status::optimal);
    EXPECT_EQ(result.assessment.objective, 11);
    EXPECT_EQ(result.assessment.shifted_minutes, 2);
    const FixedTimetable fixed = result.fixed_timetable.value_or(FixedTimetable{});
    EXPECT_EQ(fixed.objective, 22);
    EXPECT_EQ(fixed.lower_bound, 22);
    EXPECT_EQ(fixed.buses, 2U);
  }
}

TEST(Shifts, MoveNothingWhereThatGainsNothing) {
  Problem day = Shuttle::problem();
  day.shift = {.earlier = 3, .later = 3};
  EXPECT_EQ(solve(day, patiently()).assessment.shifted_trips, 0U);
}

TEST(Shifts, MakeALimitedFleetEnough) {
  Problem day = overlapping_trips();
  day.buses.max_buses = 1;
  const Result result = solve(day, patiently());
  EXPECT_EQ(result.status, Status::optimal);
  EXPECT_EQ(result.fixed_timetable.value_or(FixedTimetable{1}).objective, std::nullopt);
}

TEST(Shifts, KeepTheOrderOfALine) {
  // Another trip like the first leaves a minute before it, and may not move.
  Problem day = overlapping_trips();
  day.trips[1].earlier = day.trips[1].later = 0;
  day.trips.push_back({"ahead", "r", {{Shuttle::a, 359}, {Shuttle::b, 420}}, 60 * 359, 60 * 420});
  day.shift.fixed = {"ahead"};
  EXPECT_EQ(solve(day, patiently()).assessment.buses, 3U);
  day.trips.back().route = "other";
  EXPECT_EQ(solve(day, patiently()).assessment.buses, 2U);
}

/// Pay for every minute makes it worth closing the five minutes between the first two trips.
Problem paid_shuttle() {
  Problem day = Shuttle::problem();
  day.trips.pop_back();
  day.costs.paid_hour = 60;
  day.shift = {.earlier = 3, .later = 3};
  return day;
}

TEST(Shifts, MoveLinkedTripsTogether) {
  Problem day = paid_shuttle();
  EXPECT_EQ(solve(day, patiently()).assessment.shifted_minutes, 5);
  day.trips[0].continues_as = 1;
  EXPECT_EQ(solve(day, patiently()).assessment.shifted_minutes, 0);
}

TEST(Shifts, CutNoDriveOfAKeptBlockFurther) {
  Problem day = paid_shuttle();
  day.buses.keep_blocks = true;
  day.trips[0].agency_block = day.trips[1].agency_block = "1";
  day.trips[1].points.front().place = Shuttle::middle;
  for (const auto& [drive, minutes] : {std::pair(3, 2), std::pair(9, 0)}) {
    day.deadheads[{Shuttle::b, Shuttle::middle}] = {{drive}};
    EXPECT_EQ(solve(day, patiently()).assessment.shifted_minutes, minutes);
  }
}

TEST(Shifts, AShiftedScheduleCanBeStartedFromAndKept) {
  const Problem day = overlapping_trips();
  SolveOptions options = patiently();
  options.start = solve(day, options).schedule;
  options.time_limit = 0;
  EXPECT_EQ(solve(day, options).assessment.objective, 11);
  options.time_limit = 600;
  options.keep = {options.start->duties.front().name};
  EXPECT_EQ(solve(day, options).schedule.duties.front().activities,
            options.start->duties.front().activities);
}

TEST(Shifts, EveryMethodKeepsTheHeadwaysOfALineAndIsNoWorseThanWithout) {
  Problem line = small_line(45);
  line.costs.paid_hour = 1;
  line.shift = {.earlier = 2, .later = 2, .max_headway_change = 1};
  for (const Method method : {Method::integrated, Method::sequential}) {
    std::atomic<int> looks = 0;
    const Result result = solve(line, {.time_limit = 600,
                                       .gap = 0.03,
                                       .polish = 0,
                                       .threads = 1,
                                       .method = method,
                                       .cancelled = [&] { return ++looks > 4000; }});
    EXPECT_TRUE(result.assessment.legal());
    EXPECT_LE(result.assessment.objective,
              result.fixed_timetable.value_or(FixedTimetable{}).objective.value_or(0));
  }
}

}  // namespace
}  // namespace runcut::testing
