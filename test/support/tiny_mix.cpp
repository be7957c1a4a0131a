// Tiny problems under every kind of rule at once, and the drives that their tied trips need.
#include "model/movement.hpp"
#include "support/tiny_problem.hpp"

namespace runcut::testing {
namespace {

/// Brute force takes each timetable by itself, and no more trips than these.
constexpr int most_timetables = 12;
constexpr std::size_t most_trips = 6;

/// Moves each trip of a block to the first in which it overlaps no other, so that all are kept.
void untangle_blocks(Problem& problem, Random& random) {
  std::vector<Seconds> busy_until;
  for (Trip& trip : problem.trips) {
    if (!trip.agency_block.empty()) {
      auto block =
          std::ranges::find_if(busy_until, [&](Seconds end) { return end <= trip.departs; });
      block = block == busy_until.end() ? busy_until.insert(block, 0) : block;
      *block = trip.arrives;
      trip.agency_block = std::to_string(block - busy_until.begin());
    }
  }
  tiny::add_tied_drives(problem, random);
}

/// Brings a limit on some gap of a kept block to within a shift of its length: the longest layover,
/// the direct drive, or the way by the garage.
void tighten_a_gap(Problem& problem, Random& random) {
  const Ties ties(problem);
  const TripIndex first = random.below(problem.trips.size() - 1);
  const std::optional<TripIndex> next = ties.next(first);
  if (!next) {
    return;
  }
  const TripPoint from = problem.trips[first].points.back();
  const TripPoint to = problem.trips[*next].points.front();
  const auto about = [&](Minutes minutes) { return std::max(0, minutes + random.between(-2, 1)); };
  const Minutes gap = to.time - from.time;
  problem.buses.layover = {0, about(tiny::chance(random, 50) ? gap : gap / 2)};
  if (from.place != to.place && tiny::chance(random, 50)) {
    problem.deadheads[{from.place, to.place}] = {{about(gap + 1)}};
  }
  if (gap < 32 && tiny::chance(random, 50)) {
    const Minutes each_way = gap / 2 - problem.places[tiny::garage].prepare;
    problem.deadheads[{from.place, tiny::garage}] = {{about(each_way)}};
    problem.deadheads[{tiny::garage, to.place}] = {{about(each_way + 1)}};
  }
}

void allow_shifts(Problem& problem, Random& random) {
  problem.shift.earlier = random.between(0, 2);
  problem.shift.later = random.between(problem.shift.earlier == 0 ? 1 : 0, 1);
  problem.shift.max_headway_change = tiny::chance(random, 25) ? random.between(0, 1) : no_limit;
  problem.costs.shifted_minute = tiny::chance(random, 40) ? 0.125 : 0;
  const std::size_t first = random.below(problem.trips.size());
  int timetables = 1;
  for (std::size_t step = 0; step < problem.trips.size(); ++step) {
    Trip& trip = problem.trips[(first + step) % problem.trips.size()];
    if (tiny::chance(random, 20)) {
      trip.earlier = random.between(0, 1);
      trip.later = random.between(0, 2);
    }
    const int shifts =
        1 + trip.earlier.value_or(problem.shift.earlier) + trip.later.value_or(problem.shift.later);
    if (timetables * shifts <= most_timetables) {
      timetables *= shifts;
    } else if (problem.trips.size() <= most_trips) {
      trip.earlier = trip.later = std::nullopt;
      problem.shift.fixed.push_back(trip.id);
    }
  }
}

}  // namespace

void tiny::add_tied_drives(Problem& problem, Random& random) {
  for (const auto& [first, next] : Ties(problem).pairs()) {
    const Trip& trip = problem.trips[first];
    const PlaceIndex to = problem.trips[next].points.front().place;
    if (!drive_after(problem, trip, to)) {
      const Minutes arrival = trip.points.back().time;
      problem.deadheads[{trip.points.back().place, to}].push_back(
          {random.between(1, 12), arrival - random.between(0, 1), arrival + random.between(1, 2)});
    }
  }
}

Problem problem_under_all_rules(std::uint64_t seed, int trips) {
  Problem problem = tiny_problem(seed, trips);
  Random random(~seed << 24);
  const int percent = 4 * random.between(1, 5);
  const auto draw = [&](int first, int last) {
    for (int index = first; index < last; ++index) {
      const auto extra = static_cast<Extra>(index);
      const bool often = extra == Extra::kept_blocks || extra == Extra::signing ||
                         extra == Extra::linked_trips || extra == Extra::piece_range;
      if (tiny::chance(random, often ? 45 : percent)) {
        problem = with(problem, extra, seed);
      }
    }
  };
  draw(0, extra_count);
  if (problem.buses.keep_blocks) {
    if (tiny::chance(random, 75)) {
      untangle_blocks(problem, random);
    }
    // A link within a kept block agrees with it.
    const TripIndex first = random.below(problem.trips.size());
    problem.trips[first].continues_as =
        tiny::chance(random, 25) ? Ties(problem).next(first) : std::nullopt;
    tighten_a_gap(problem, random);
  }
  draw(tiny::chance(random, 50) ? extra_count : extra_count_with_fleets, extra_count_with_law);
  if (tiny::chance(random, 70)) {
    allow_shifts(problem, random);
  }
  return problem;
}

}  // namespace runcut::testing
