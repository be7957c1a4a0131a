// The rules of tiny problems on garages, vehicle types and quotas.
#include <utility>

#include "model/fleets.hpp"
#include "support/tiny_problem.hpp"

namespace runcut::testing {
namespace tiny {
namespace {

bool has_north(const Problem& problem) { return problem.places.size() > north; }

PlaceIndex some_garage(const Problem& problem, Random& random) {
  return has_north(problem) && chance(random, 50) ? north : garage;
}

Minutes some_minute(const Problem& problem, Random& random) {
  return problem.trips[random.below(problem.trips.size())].points.back().time +
         random.between(-20, 10);
}

/// Its buses may lack a pull-out or a pull-in, and its drivers a way to a lot or the relief point.
void add_north(Problem& problem, Random& random) {
  for (const PlaceIndex place : {lot, second_lot, west, east, midway}) {
    const Minutes walk = std::exchange(problem.places[place].walk, std::nullopt).value_or(0);
    if (!problem.travel.contains({place, garage}) && chance(random, 70)) {
      problem.travel.try_emplace({garage, place}, walk);
    }
    if (chance(random, 50)) {
      problem.travel[{north, place}] = random.between(0, 9);
    }
  }
  problem.places.push_back({.name = "North",
                            .kind = PlaceKind::garage,
                            .walk = chance(random, 20) ? 2 : 0,
                            .prepare = random.between(0, 4)});
  for (const auto& pair : {std::pair<PlaceIndex, PlaceIndex>(north, west),
                           {west, north},
                           {north, east},
                           {east, north}}) {
    if (chance(random, 25)) {
      problem.deadheads[pair].push_back(
          {random.between(1, 16), -no_limit, some_minute(problem, random)});
    }
    if (chance(random, 92)) {
      problem.deadheads[pair].push_back({random.between(1, 16)});
    }
  }
}

/// No bus drives between these places, so only the drivers' travel changes.
void add_travel_by_deadhead(Problem& problem, Random& random) {
  for (const PlaceIndex home : {garage, north}) {
    for (const PlaceIndex place : {lot, midway}) {
      for (const auto& pair : {std::pair(home, place), std::pair(place, home)}) {
        problem.travel.erase(pair);
        problem.deadheads[pair] = {
            {random.between(0, 16), -no_limit, some_minute(problem, random)}};
        if (chance(random, 80)) {
          problem.deadheads[pair].push_back({random.between(0, 16)});
        }
      }
    }
  }
}

void add_quota(Problem& problem, Random& random, Extra extra) {
  Quota quota;
  for (const DutyType& type : problem.duty_types) {
    if (chance(random, 50)) {
      quota.types.push_back(type.name);
    }
  }
  if (extra == Extra::garage_quota_counts || extra == Extra::garage_quota_shares) {
    quota.garage = some_garage(problem, random);
  }
  const bool lower = chance(random, 50);
  if (extra == Extra::quota_counts || extra == Extra::garage_quota_counts) {
    quota.min_count = lower ? random.between(1, 3) : 0;
    quota.max_count = quota.min_count + random.between(0, 2);
  } else {
    (lower ? quota.min_share : quota.max_share) = 0.1 * random.between(2, 7);
  }
  problem.quotas.push_back(quota);
}

void add_vehicle_rule(Problem& problem, Random& random, Extra extra) {
  VehicleType& type = problem.vehicles[chance(random, 75) ? 0 : 1];
  if (extra == Extra::garage_vehicles) {
    for (const PlaceIndex home : {garage, north}) {
      auto& kept = problem.places[home].vehicles.emplace();
      for (const VehicleType& each : problem.vehicles) {
        if (chance(random, 70)) {
          kept[each.name] = random.between(0, 2);
        }
      }
    }
  } else if (extra == Extra::vehicle_count) {
    type.count = random.between(0, 2);
  } else if (extra == Extra::vehicle_cost) {
    problem.vehicles[0].cost = random.between(0, 40);
  } else if (extra == Extra::vehicle_routes) {
    type.routes = {chance(random, 50) ? "1" : "2"};
  } else {
    for (Trip& trip : problem.trips) {
      if (chance(random, 40)) {
        trip.vehicles = {problem.vehicles[random.below(2)].name};
      }
    }
  }
}

bool has_a_bus_for_each_trip(const Problem& problem) {
  const std::vector<Fleet> fleets = fleets_of(problem);
  const auto always = [&](PlaceIndex from, PlaceIndex to) {
    const auto rows = problem.deadheads.find({from, to});
    return rows != problem.deadheads.end() && rows->second.back().end == no_limit;
  };
  const auto reaches = [&](std::size_t fleet) {
    const PlaceIndex home = fleets[fleet].garage;
    return always(home, west) && always(west, home) && always(home, east) && always(east, home);
  };
  return std::ranges::all_of(fleets_by_trip(problem), [&](const std::vector<std::size_t>& able) {
    return std::ranges::any_of(able, reaches);
  });
}

}  // namespace

void add_fleet_rule(Problem& problem, Random& random, Extra extra) {
  const Problem before = problem;
  if (extra == Extra::garage_travel) {
    add_travel_by_deadhead(problem, random);
  } else if (extra == Extra::garage_capacity) {
    problem.places[some_garage(problem, random)].capacity = random.between(0, 2);
  } else if (extra == Extra::garage_routes) {
    Place& home = problem.places[some_garage(problem, random)];
    home.routes = {chance(random, 50) ? "1" : "2"};
  } else if (extra == Extra::duty_garages) {
    for (DutyType& type : problem.duty_types) {
      if (chance(random, 60)) {
        type.garages = {some_garage(problem, random)};
      }
    }
  } else if (extra >= Extra::garage_vehicles) {
    add_vehicle_rule(problem, random, extra);
  } else if (extra >= Extra::quota_counts) {
    add_quota(problem, random, extra);
  }
  if (!has_a_bus_for_each_trip(problem)) {
    problem = before;
  }
}

}  // namespace tiny

Problem with_fleets_for(Problem problem, Extra extra, std::uint64_t seed) {
  // Each part has its own draws, so that none depends on which the problem had.
  const auto draws = [seed](int part) {
    return Random((seed << 8) + extra_count_with_fleets + part);
  };
  if (extra <= Extra::vehicle_count && !tiny::has_north(problem)) {
    Random random = draws(0);
    tiny::add_north(problem, random);
  }
  if (extra >= Extra::garage_vehicles && problem.vehicles.empty()) {
    problem.vehicles = {{.name = "small"},
                        {.name = "large", .cost = problem.costs.bus + draws(1).between(1, 12)}};
  }
  if (extra == Extra::garage_travel) {
    Random random = draws(2);
    for (const PlaceIndex place : {tiny::lot, tiny::west, tiny::east, tiny::midway}) {
      problem.places[place].rest = tiny::chance(random, 60);
      if (place != tiny::midway && tiny::chance(random, 50)) {
        problem.travel[{tiny::midway, place}] = random.between(0, 10);
      }
    }
  }
  return problem;
}

Problem mixed_fleet_problem(std::uint64_t seed, int trips) {
  Problem problem = mixed_problem(seed, trips);
  Random random(~seed << 8);
  if (problem.costs.deadhead_hour == 0 && tiny::chance(random, 70)) {
    problem.costs.deadhead_hour = 12;  // So that the nearer garage is the better.
  }
  const int surely = random.between(extra_count, extra_count_with_fleets - 1);
  const int percent = 10 * random.between(1, 3);
  for (int extra = extra_count; extra < extra_count_with_fleets; ++extra) {
    if (tiny::chance(random, percent) || extra == surely) {
      problem = with(problem, static_cast<Extra>(extra), seed);
    }
  }
  return problem;
}

}  // namespace runcut::testing
