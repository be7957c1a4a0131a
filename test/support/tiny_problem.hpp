// Seeded random problems small enough for brute force.
#pragma once

#include <algorithm>
#include <cstdint>
#include <cstdlib>
#include <string>

#include "model/random.hpp"
#include "runcut/problem.hpp"

namespace runcut::testing {

/// The rules beyond the base ones, each of which a tiny problem can be asked to have.
enum class Extra {
  many_pieces,
  counts,
  shares,
  max_buses,
  capacity,
  average,
  type_average,
  allowance,
  signing,
  paid_walk,
  paid_break,
  overtime,
  spread_premium,
  tolerance_minute,
  linked_trips,
  max_driving,
  least_recovery,
  wished_recovery,
  layover_rules,
  interline_groups,
  route_change,
  kept_blocks,
  rest_places,
  travel,
  break_at_garage,
  relief_side,
  relief_hours,
  stow,
  street_relief,
  unstated_walks,
  // These bring a second garage, two vehicle types or both: see `with_fleets_for`.
  garages,
  garage_travel,
  garage_capacity,
  garage_routes,
  duty_garages,
  quota_counts,
  quota_shares,
  garage_quota_counts,
  garage_quota_shares,
  garage_vehicles,
  vehicle_count,
  vehicle_cost,
  vehicle_routes,
  trip_vehicles,
  // These bring what they need of the law: see `with_law_for`.
  piece_range,
  day_stretch,
  driving_stretch,
  work_stretch,
  driving_reset_in_parts,
  work_reset_in_parts,
  total_steps,
  total_one_in,
  meal,
  layover_pauses,
  pauses_at_rest_places,
  turnaround,
};
/// Those that keep to one garage and one kind of bus.
inline constexpr int extra_count = static_cast<int>(Extra::garages);
inline constexpr int extra_count_with_fleets = static_cast<int>(Extra::trip_vehicles) + 1;
inline constexpr int extra_count_with_law = static_cast<int>(Extra::turnaround) + 1;

/// How many seeds a property test tries. RUNCUT_TEST_SCALE=10 makes it ten times as many.
inline std::uint64_t seeds(std::uint64_t usual) {
  const char* scale = std::getenv("RUNCUT_TEST_SCALE");
  const double factor = scale == nullptr ? 1 : std::strtod(scale, nullptr);
  return static_cast<std::uint64_t>(std::max(1.0, static_cast<double>(usual) * factor));
}

inline void move_trip(Trip& trip, Minutes by) {
  trip.departs += 60 * by;
  trip.arrives += 60 * by;
  for (TripPoint& point : trip.points) {
    point.time += by;
  }
}

namespace tiny {

enum : PlaceIndex { garage, lot, second_lot, west, east, midway, north };

inline bool chance(Random& random, int percent) { return random.between(1, 100) <= percent; }

inline void add_places(Problem& problem, Random& random) {
  const auto walk = [&] { return 3 * random.between(0, 2); };
  const auto relief = [&] { return chance(random, 25) ? Relief::none : Relief::terminal; };
  problem.places = {
      {.name = "Garage", .kind = PlaceKind::garage, .prepare = random.between(0, 4)},
      {.name = "Lot", .kind = PlaceKind::parking, .walk = walk(), .prepare = random.between(0, 2)},
      {.name = "Second lot", .kind = PlaceKind::parking, .walk = walk()},
      {.name = "West", .stops = {"w"}, .walk = walk(), .relief = relief()},
      {.name = "East", .stops = {"e"}, .walk = walk(), .relief = relief()},
      {.name = "Midway", .stops = {"m"}, .walk = walk(), .relief = Relief::any}};
}

inline void add_trips(Problem& problem, Random& random, int count) {
  Minutes departure = random.between(0, 400);
  for (int index = 0; index < count; ++index) {
    departure += random.between(0, 60);
    const Minutes arrival = departure + random.between(12, 40);
    const auto terminal = [&](Minutes time) {
      return chance(random, 50) ? TripPoint{west, time, "w"} : TripPoint{east, time, "e"};
    };
    Trip trip{"t" + std::to_string(index), chance(random, 75) ? "1" : "2", {terminal(departure)}};
    if (chance(random, 30)) {
      trip.points.push_back({midway, random.between(departure + 1, arrival - 1), "m"});
    }
    trip.points.push_back(terminal(arrival));
    trip.departs = 60 * departure + 30 * random.between(0, 1);
    trip.arrives = 60 * arrival + 30 * random.between(0, 1);
    problem.trips.push_back(trip);
  }
}

inline void add_deadheads(Problem& problem, Random& random) {
  const Minutes noon = problem.trips[problem.trips.size() / 2].points.front().time;
  const auto join = [&](PlaceIndex from, PlaceIndex to, int percent, int longest) {
    if (percent == 100 ? chance(random, 30) : chance(random, percent / 3)) {
      problem.deadheads[{from, to}].push_back({random.between(1, longest), -no_limit, noon});
    }
    if (chance(random, percent)) {
      problem.deadheads[{from, to}].push_back({random.between(1, longest)});
    }
  };
  const int second = chance(random, 25) ? 60 : 0;
  for (const PlaceIndex terminal : {west, east}) {
    join(garage, terminal, 100, 16);
    join(terminal, garage, 100, 16);
    join(lot, terminal, 65, 4);
    join(terminal, lot, 65, 4);
    join(second_lot, terminal, second, 6);
    join(terminal, second_lot, second, 6);
    join(terminal, terminal == west ? east : west, 65, 12);
  }
}

inline DutyType duty_type(const Problem& problem, Random& random, int pieces) {
  const Minutes first = problem.trips.front().points.front().time;
  const Minutes last = problem.trips.back().points.back().time;
  const auto maybe = [&](Minutes& limit, int percent, Minutes low, Minutes high) {
    limit = chance(random, percent) ? random.between(low, high) : limit;
  };
  DutyType type{.name = "type " + std::to_string(problem.duty_types.size()), .pieces = pieces};
  maybe(type.earliest_start, 15, first - 30, first + 20);
  maybe(type.latest_end, 15, last - 20, last + 30);
  maybe(type.max_spread, 50, 60 + 20 * pieces, 140 + 40 * pieces);
  maybe(type.work.min, 85, 15 + 5 * pieces, 35 + 10 * pieces);
  maybe(type.work.max, 75, 45 + 10 * pieces, 90 + 20 * pieces);
  maybe(type.piece.min, 80, 10, 25);
  maybe(type.piece.max, 50, 45, 90);
  if (pieces > 1) {
    maybe(type.break_length.min, 50, 1, 20);
    maybe(type.break_length.max, 50, 20, 80);
    maybe(type.earliest_break, 25, first, first + 60);
    maybe(type.latest_break, 25, std::max(first + 90, last - 60), std::max(first + 90, last));
  }
  return type;
}

inline void add_costs(Problem& problem, Random& random) {
  problem.costs.bus = chance(random, 50) ? random.between(1, 60) : 0;
  problem.costs.paid_hour = chance(random, 70) ? random.between(10, 40) : 0;
  problem.costs.deadhead_hour = chance(random, 60) ? random.between(10, 90) : 0;
  for (DutyType& type : problem.duty_types) {
    type.cost = random.between(0, 30);
    type.guarantee = chance(random, 60) ? random.between(30, 100) : 0;
  }
}

/// Gives linked trips and kept blocks the drives that they lack, for a minute or two around the
/// time.
void add_tied_drives(Problem& problem, Random& random);

inline void link_trips(Problem& problem, Random& random) {
  const TripIndex first = random.below(problem.trips.size() / 2);
  for (TripIndex next = first + 1; next < problem.trips.size(); ++next) {
    if (problem.trips[next].departs >= problem.trips[first].arrives) {
      problem.trips[first].continues_as = next;
      add_tied_drives(problem, random);
      return;
    }
  }
}

inline void add_pay(Problem& problem, Random& random, Extra extra) {
  PayRules& pay = problem.pay;
  if (extra == Extra::signing) {
    pay.sign_on = random.between(0, 15);
    pay.sign_off = random.between(1, 10);
    return;  // With no price on pay, it acts through the limits alone.
  }
  if (extra == Extra::allowance) {
    pay.allowance = random.between(1, 25);
  } else if (extra == Extra::paid_walk) {
    pay.paid_walk = true;
  } else if (extra == Extra::paid_break) {
    pay.paid_break = random.between(10, 50);
  } else if (extra == Extra::overtime) {
    pay.overtime_after = random.between(30, 90);
    pay.overtime_premium = 0.25 * random.between(1, 6);
  } else {
    pay.spread_after = random.between(40, 130);
    pay.spread_premium = 0.25 * random.between(1, 6);
  }
  if (problem.costs.paid_hour == 0) {
    problem.costs.paid_hour = 30;
  }
}

/// Most trips join one of two blocks, which may overlap. Links would contradict them.
inline void keep_blocks(Problem& problem, Random& random) {
  problem.buses.keep_blocks = true;
  for (Trip& trip : problem.trips) {
    trip.continues_as.reset();
    trip.agency_block = chance(random, 20) ? "" : chance(random, 65) ? "first" : "second";
  }
  add_tied_drives(problem, random);
}

inline void add_bus_rule(Problem& problem, Random& random, Extra extra) {
  BusRules& buses = problem.buses;
  const Minutes noon = problem.trips[problem.trips.size() / 2].points.back().time;
  if (extra == Extra::least_recovery) {
    buses.min_layover_percent = 12.5 * random.between(1, 6);
    problem.trips[random.below(problem.trips.size())].min_layover = 10 * random.between(0, 4);
  } else if (extra == Extra::wished_recovery) {
    buses.target_layover = random.between(0, 20);
    buses.target_layover_percent = 10 * random.between(0, 9);
    problem.costs.short_layover_minute = 0.125 * random.between(1, 8);
  } else if (extra == Extra::layover_rules) {
    buses.layovers = {{.place = west, .end = noon, .min = random.between(0, 30), .target = 25},
                      {.routes = {"1"}, .start = noon, .percent = 50, .max = random.between(5, 70)},
                      {.place = east, .max = random.between(0, 15), .target_percent = 80}};
  } else if (extra == Extra::interline_groups) {
    problem.trips[random.below(problem.trips.size())].route = "3";
    buses.interline = false;
    buses.interline_groups = {{"1", chance(random, 50) ? "2" : "3"}, {"2", "3"}};
  } else if (extra == Extra::route_change) {
    problem.costs.route_change = 0.5 * random.between(1, 20);
  } else {
    keep_blocks(problem, random);
  }
}

inline void add_rest_places(Problem& problem, Random& random) {
  for (const PlaceIndex place : {lot, west, east, midway}) {
    problem.places[place].rest = chance(random, 60);
    problem.places[place].walk = 3 * random.between(0, 6);
  }
}

inline void add_driver_rule(Problem& problem, Random& random, Extra extra) {
  Place& terminal = problem.places[chance(random, 50) ? west : east];
  if (extra == Extra::rest_places || extra == Extra::break_at_garage) {
    add_rest_places(problem, random);
    problem.duty_types[1].break_at_garage = extra == Extra::break_at_garage;
  } else if (extra == Extra::travel) {
    add_rest_places(problem, random);
    for (PlaceIndex from = 0; from < problem.places.size(); ++from) {
      for (PlaceIndex to = 0; to < problem.places.size(); ++to) {
        if (from != to && chance(random, 30)) {
          problem.travel[{from, to}] = random.between(0, from == garage ? 18 : 10);
        }
      }
    }
  } else if (extra == Extra::relief_side) {
    for (const PlaceIndex place : {west, east, midway}) {
      problem.places[place].relief_on =
          chance(random, 50) ? ReliefOn::arrival : ReliefOn::departure;
    }
  } else if (extra == Extra::relief_hours) {
    const Trip& trip = problem.trips[random.below(problem.trips.size())];
    terminal.relief_hours = {trip.points.front().time, trip.points.back().time};
    problem.places[midway].relief_hours.min = trip.points.back().time;
  } else if (extra == Extra::stow) {
    problem.places[garage].stow = random.between(0, 15);
    problem.places[lot].stow = random.between(0, 8);
  } else if (extra == Extra::unstated_walks) {
    for (const PlaceIndex place : {lot, west, east, midway}) {
      problem.places[place].walk = chance(random, 70) ? std::nullopt : problem.places[place].walk;
    }
    if (chance(random, 60)) {
      problem.deadheads[{garage, lot}] = {{random.between(0, 8)}};
      problem.deadheads[{lot, garage}] = {{random.between(0, 8)}};
    }
  } else {
    problem.costs.street_relief = 0.5 * random.between(1, 20);
  }
}

/// Leaves the problem as it is, if the rule would leave some trip with no bus that can reach it.
void add_fleet_rule(Problem& problem, Random& random, Extra extra);

/// The problem must be as `with_law_for` leaves it.
void add_law_rule(Problem& problem, Random& random, Extra extra);

}  // namespace tiny

/// The problem with the tables, the layover pauses and the rest places that the rule works on.
Problem with_law_for(Problem problem, Extra extra, std::uint64_t seed);

/// The problem with the second garage, the vehicle types and the rest places that the rule speaks
/// of, unless it has them. A walk becomes a row of travel, so no rule that sets one may follow.
Problem with_fleets_for(Problem problem, Extra extra, std::uint64_t seed);

/// A problem under the base rules. About half count duties alone, and some have no legal schedule.
inline Problem tiny_problem(std::uint64_t seed, int trips = 5) {
  Random random(seed);
  Problem problem;
  tiny::add_places(problem, random);
  tiny::add_trips(problem, random, trips);
  tiny::add_deadheads(problem, random);
  problem.buses.layover = {random.between(0, 3), random.between(15, 60)};
  problem.buses.interline = tiny::chance(random, 75);
  for (const int pieces : {1, 2, random.between(0, 2)}) {
    if (pieces > 0) {
      problem.duty_types.push_back(tiny::duty_type(problem, random, pieces));
    }
  }
  if (tiny::chance(random, 50)) {
    const auto minutes = [&] { return 3 * random.between(0, 3); };
    problem.tolerance = {minutes(), minutes(), minutes(), minutes(), minutes(), minutes()};
  }
  if (tiny::chance(random, 50)) {
    tiny::add_costs(problem, random);
  }
  return problem;
}

/// The same problem with one more rule.
inline Problem with(Problem problem, Extra extra, std::uint64_t seed) {
  Random random((seed << 8) + static_cast<std::uint64_t>(extra));
  if (extra >= Extra::piece_range) {
    problem = with_law_for(problem, extra, seed);
    tiny::add_law_rule(problem, random, extra);
    return problem;
  }
  if (extra >= Extra::garages) {
    problem = with_fleets_for(problem, extra, seed);
    tiny::add_fleet_rule(problem, random, extra);
    return problem;
  }
  DutyType& type = problem.duty_types[random.below(problem.duty_types.size())];
  const bool lower = tiny::chance(random, 50);
  const Range average =
      lower ? Range{random.between(50, 80), no_limit} : Range{0, random.between(45, 75)};
  switch (extra) {
    case Extra::many_pieces:
      problem.duty_types.push_back(tiny::duty_type(problem, random, lower ? 3 : 4));
      break;
    case Extra::counts:
      type.min_count = lower ? random.between(1, 2) : 0;
      type.max_count = type.min_count + random.between(0, 1);
      break;
    case Extra::shares:
      (lower ? type.min_share : type.max_share) = 0.1 * random.between(2, 6);
      break;
    case Extra::max_buses:
      problem.buses.max_buses = random.between(1, 3);
      break;
    case Extra::capacity:
      problem.places[tiny::lot].capacity = random.between(0, 1);
      break;
    case Extra::average:
      problem.average_work = average;
      break;
    case Extra::type_average:
      type.average_work = average;
      break;
    case Extra::tolerance_minute:
      problem.tolerance = {4, 12, 12, 16, 6, 12};
      problem.costs.tolerance_minute = 0.125 * random.between(1, 8);
      break;
    case Extra::linked_trips:
      tiny::link_trips(problem, random);
      break;
    case Extra::max_driving:
      for (DutyType& each : problem.duty_types) {
        each.max_driving = random.between(30 + 5 * each.pieces, 50 + 20 * each.pieces);
      }
      break;
    default:
      (extra < Extra::least_recovery ? tiny::add_pay
       : extra < Extra::rest_places  ? tiny::add_bus_rule
                                     : tiny::add_driver_rule)(problem, random, extra);
  }
  return problem;
}

/// A quarter of these have the base rules alone, and the others a random mix of the rest.
inline Problem mixed_problem(std::uint64_t seed, int trips = 5) {
  Problem problem = tiny_problem(seed, trips);
  Random random(~seed);
  const int percent = 12 * random.between(0, 3);
  for (int extra = 0; extra < extra_count; ++extra) {
    if (tiny::chance(random, percent)) {
      problem = with(problem, static_cast<Extra>(extra), seed);
    }
  }
  return problem;
}

/// A mixed problem with one or more of the rules on garages, vehicle types and quotas.
Problem mixed_fleet_problem(std::uint64_t seed, int trips = 4);

/// A mixed problem, now and then with fleets, under one or more of the rules of the law.
Problem mixed_law_problem(std::uint64_t seed, int trips = 4);

/// A mix of the rules of every kind. Many keep their blocks, and most let trips move.
Problem problem_under_all_rules(std::uint64_t seed, int trips = 4);

}  // namespace runcut::testing
