#include "solve/diagnosis/shortage.hpp"

#include <algorithm>
#include <iterator>
#include <map>
#include <set>

#include "model/fleets.hpp"
#include "model/shifts.hpp"

namespace runcut {
namespace {

using FleetSet = std::vector<std::size_t>;
using TripsByFleets = std::map<FleetSet, std::vector<TripIndex>>;

/// There may be exponentially many. Those that join the fewest kinds of trip are tried.
constexpr std::size_t most_fleet_sets = 256;

/// The limits of garages and of types cross, so the most buses are a greatest flow: from a source
/// to each garage, by each fleet to its type, and on to a sink.
class BusSupply {
 public:
  BusSupply(const Problem& problem, const std::vector<Fleet>& fleets, const FleetSet& chosen)
      : most_(problem.buses.max_buses.value_or(no_limit)) {
    for (const std::size_t index : chosen) {
      const Fleet& fleet = fleets[index];
      const std::size_t garage = sink + 1 + fleet.garage;
      const std::size_t type = sink + 1 + problem.places.size() + fleet.vehicle.value_or(0);
      room_[source][garage] = problem.places[fleet.garage].capacity.value_or(no_limit);
      room_[garage][type] = fleet.most.value_or(no_limit);
      room_[type][sink] =
          fleet.vehicle ? problem.vehicles[*fleet.vehicle].count.value_or(no_limit) : no_limit;
    }
  }

  int most() && {
    int buses = 0;
    for (int more = 1; more > 0 && buses < most_; buses += more) {
      seen_.clear();
      more = push(source, most_ - buses);
    }
    return buses;
  }

 private:
  static constexpr std::size_t source = 0;
  static constexpr std::size_t sink = 1;

  int push(std::size_t node, int buses) {
    if (node == sink) {
      return buses;
    }
    seen_.insert(node);
    for (auto& [next, room] : room_[node]) {
      if (const int sent =
              room > 0 && !seen_.contains(next) ? push(next, std::min(buses, room)) : 0;
          sent > 0) {
        room -= sent;
        room_[next][node] += sent;
        return sent;
      }
    }
    return 0;
  }

  int most_;
  std::map<std::size_t, std::map<std::size_t, int>> room_;
  std::set<std::size_t> seen_;
};

TripsByFleets trips_by_fleets(const Problem& problem, const std::vector<Fleet>& fleets) {
  TripsByFleets kinds;
  std::vector<FleetSet> able = fleets_by_trip(problem);
  for (TripIndex trip = 0; trip < able.size(); ++trip) {
    std::erase_if(able[trip],
                  [&](std::size_t fleet) { return !has_drivers(problem, fleets[fleet].garage); });
    if (!able[trip].empty()) {
      kinds[able[trip]].push_back(trip);
    }
  }
  return kinds;
}

FleetSet joined(const FleetSet& one, const FleetSet& other) {
  FleetSet both;
  std::ranges::set_union(one, other, std::back_inserter(both));
  return both;
}

/// Any other set has the trips of one of these and more buses. The smaller come first.
std::vector<FleetSet> unions_of(const TripsByFleets& kinds) {
  std::vector<FleetSet> sets;
  const auto add = [&](const FleetSet& set) {
    if (std::ranges::find(sets, set) == sets.end()) {
      sets.push_back(set);
    }
  };
  FleetSet all;
  for (const auto& [fleets, trips] : kinds) {
    add(fleets);
    all = joined(all, fleets);
  }
  add(all);
  for (std::size_t index = 0; index < sets.size() && sets.size() < most_fleet_sets; ++index) {
    for (const auto& [fleets, trips] : kinds) {
      add(joined(sets[index], fleets));
    }
  }
  std::ranges::stable_sort(sets, {}, [](const FleetSet& set) { return set.size(); });
  return sets;
}

/// The first minute with the most of the trips that only these fleets may run.
Shortage peak_of(const Problem& problem, const TripsByFleets& kinds, const FleetSet& chosen) {
  Shortage peak{.fleets = chosen};
  for (const auto& [fleets, trips] : kinds) {
    if (std::ranges::includes(chosen, fleets)) {
      peak.trips.insert(peak.trips.end(), trips.begin(), trips.end());
    }
  }
  // When a trip is under way however it moves.
  const auto hours = [&, shifts = stated_shifts(problem)](TripIndex trip) {
    const std::vector<TripPoint>& points = problem.trips[trip].points;
    const Minutes start = points.front().time + shifts[trip].max;
    return Range{start, std::max(start, points.back().time + shifts[trip].min)};
  };
  std::map<Minutes, int> changes;
  for (const TripIndex trip : peak.trips) {
    ++changes[hours(trip).min];
    --changes[hours(trip).max];
  }
  int under_way = 0;
  int most = 0;
  for (const auto& [minute, change] : changes) {
    under_way += change;
    if (under_way > most) {
      most = under_way;
      peak.minute = minute;
    }
  }
  std::erase_if(peak.trips, [&](TripIndex trip) {
    return peak.minute < hours(trip).min || peak.minute >= hours(trip).max;
  });
  std::ranges::sort(peak.trips, {},
                    [&](TripIndex trip) { return std::pair(problem.trips[trip].departs, trip); });
  return peak;
}

}  // namespace

std::vector<Shortage> shortages(const Problem& problem) {
  const std::vector<Fleet> fleets = fleets_of(problem);
  const TripsByFleets kinds = trips_by_fleets(problem, fleets);
  const auto lack = [](const Shortage& one) { return std::ssize(one.trips) - one.buses; };
  std::vector<Shortage> found;
  for (const FleetSet& set : unions_of(kinds)) {
    const int buses = BusSupply(problem, fleets, set).most();
    const auto within = [&](const Shortage& one) { return std::ranges::includes(set, one.fleets); };
    if (buses < std::ssize(problem.trips) && std::ranges::none_of(found, within)) {
      Shortage peak = peak_of(problem, kinds, set);
      peak.buses = buses;
      if (lack(peak) > 0) {
        found.push_back(std::move(peak));
      }
    }
  }
  std::ranges::stable_sort(found, std::greater(), lack);
  return found;
}

bool has_drivers(const Problem& problem, PlaceIndex garage) {
  return !problem.has_drivers() ||
         std::ranges::any_of(problem.duty_types,
                             [&](const DutyType& type) { return admits(type.garages, garage); });
}

}  // namespace runcut
