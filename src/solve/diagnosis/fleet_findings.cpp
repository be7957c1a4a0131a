#include "solve/diagnosis/fleet_findings.hpp"

#include <fmt/core.h>
#include <fmt/ranges.h>

#include <algorithm>
#include <map>
#include <set>

#include "check/as_run.hpp"
#include "model/fleets.hpp"
#include "model/travel.hpp"
#include "solve/diagnosis/duty_names.hpp"
#include "solve/diagnosis/shortage.hpp"
#include "text/clock.hpp"
#include "text/words.hpp"

namespace runcut {
namespace {

constexpr std::size_t most_listed = 6;
constexpr std::size_t most_shortages = 4;

std::string listed_trips(const Problem& problem, const std::vector<TripIndex>& trips) {
  std::vector<std::string> names;
  names.reserve(trips.size());
  for (const TripIndex index : trips) {
    const Trip& trip = problem.trips[index];
    names.push_back(fmt::format("{} ({})", trip.id, format_clock(trip.points.front().time)));
  }
  return text::list(names, most_listed);
}

/// "an articulated or select bus from North"; either list may be empty.
std::string a_bus(const std::set<std::string>& types, const std::set<std::string>& garages) {
  const std::string kind = types.empty() ? "bus" : fmt::format("{} bus", fmt::join(types, " or "));
  const bool vowel = std::string_view("aeiouAEIOU").find(kind.front()) != std::string_view::npos;
  return fmt::format("{} {}{}{}", vowel ? "an" : "a", kind, garages.empty() ? "" : " from ",
                     fmt::join(garages, " or "));
}

/// The shortest words that mean exactly these fleets.
std::string a_bus_of(const Problem& problem, const std::vector<std::size_t>& chosen) {
  const std::vector<Fleet> fleets = fleets_of(problem);
  const auto type_of = [&](const Fleet& fleet) {
    return fleet.vehicle ? problem.vehicles[*fleet.vehicle].name : "";
  };
  std::map<std::string, std::set<std::string>> by_garage;
  std::set<std::string> types;
  std::set<std::string> garages;
  for (const std::size_t index : chosen) {
    const std::string& garage = problem.places[fleets[index].garage].name;
    garages.insert(garage);
    if (fleets[index].vehicle) {
      types.insert(type_of(fleets[index]));
      by_garage[garage].insert(type_of(fleets[index]));
    }
  }
  using Names = std::set<std::string>;
  for (const auto& words :
       {std::pair<Names, Names>(), {types, {}}, {{}, garages}, {types, garages}}) {
    const auto meant = std::ranges::count_if(fleets, [&](const Fleet& fleet) {
      return (words.first.empty() || words.first.contains(type_of(fleet))) &&
             (words.second.empty() || words.second.contains(problem.places[fleet.garage].name));
    });
    if (meant == std::ssize(chosen)) {
      return a_bus(words.first, words.second);
    }
  }
  std::vector<std::string> each;
  each.reserve(by_garage.size());
  for (const auto& [garage, its_types] : by_garage) {
    each.push_back(a_bus(its_types, {garage}));
  }
  return fmt::format("{}", fmt::join(each, " or "));
}

std::string describe(const Problem& problem, const Shortage& shortage) {
  const std::size_t trips = shortage.trips.size();
  return fmt::format("{} {} at {}, and there {}: {}.",
                     trips == 1 ? "This trip needs" : fmt::format("These {} trips need", trips),
                     a_bus_of(problem, shortage.fleets), format_clock(shortage.minute),
                     shortage.buses == 0   ? "is none"
                     : shortage.buses == 1 ? "is 1"
                                           : fmt::format("are {}", shortage.buses),
                     listed_trips(problem, shortage.trips));
}

void add_garages_without_drivers(const Problem& problem, std::vector<std::string>& found) {
  std::vector<std::string> names;
  for (const PlaceIndex garage : garages_of(problem)) {
    if (!has_drivers(problem, garage)) {
      names.push_back(problem.places[garage].name);
    }
  }
  if (names.empty()) {
    return;
  }
  const std::vector<Fleet> fleets = fleets_of(problem);
  const std::vector<std::vector<std::size_t>> able = fleets_by_trip(problem);
  const auto driven = [&](std::size_t fleet) { return has_drivers(problem, fleets[fleet].garage); };
  std::vector<TripIndex> trips;
  for (TripIndex trip = 0; trip < able.size(); ++trip) {
    if (std::ranges::none_of(able[trip], driven)) {
      trips.push_back(trip);
    }
  }
  found.push_back(fmt::format(
      "No duty type has {} among its `garages`, {}.", fmt::join(names, " or "),
      trips.empty() ? "so no bus from there has a driver"
                    : fmt::format("which rules out {}: {}", text::counted(trips.size(), "trip"),
                                  listed_trips(problem, trips))));
}

/// By garage, the trips of its duties that are too long in some way.
std::map<PlaceIndex, std::set<std::string_view>> trips_of_long_duties(
    const Schedule& schedule, const Assessment& assessment) {
  std::map<PlaceIndex, std::set<std::string_view>> trips;
  const DutyNames duties(schedule);
  for (const Violation& violation : assessment.violations) {
    const auto duty = duties.find(violation.duty);
    if (duty == schedule.duties.end() || !violation.rule.starts_with("max_")) {
      continue;
    }
    if (const auto garage = assessment.duties[duty - schedule.duties.begin()].garage) {
      for (const Activity& activity : duty->activities) {
        trips[*garage].insert(activity.trip);
      }
    }
  }
  return trips;
}

/// The places on those trips where a relief is allowed, but out of the reach of this garage.
void add_reliefs_out_of_reach(const Problem& problem, PlaceIndex garage,
                              const std::set<std::string_view>& trips,
                              std::vector<std::string>& found) {
  const DriverTravel travel(problem, garage);
  std::vector<std::string> names;
  for (const Trip& trip : problem.trips) {
    for (std::size_t point = 0; trips.contains(trip.id) && point < trip.points.size(); ++point) {
      const TripPoint& at = trip.points[point];
      const std::string& name = problem.places[at.place].name;
      if (allows_relief(problem, trip, point) && std::ranges::count(names, name) == 0 &&
          !(travel.from_garage(at.place, at.time) && travel.to_garage(at.place, at.time))) {
        names.push_back(name);
      }
    }
  }
  if (!names.empty()) {
    found.push_back(
        fmt::format("Drivers of {} cannot change at {}: they have no row of `travel`, and no "
                    "deadhead each way.",
                    problem.places[garage].name, text::list(names, most_listed)));
  }
}

}  // namespace

std::vector<std::string> fleet_findings(const Problem& problem, const Schedule& schedule,
                                        const Assessment& assessment) {
  std::vector<std::string> found;
  for (const Shortage& shortage : shortages(problem)) {
    if (found.size() < most_shortages) {
      found.push_back(describe(problem, shortage));
    }
  }
  add_garages_without_drivers(problem, found);
  const std::optional<Problem> moved = checker::as_run(problem, assessment.shifts);
  for (const auto& [garage, trips] : trips_of_long_duties(schedule, assessment)) {
    add_reliefs_out_of_reach(moved ? *moved : problem, garage, trips, found);
  }
  return found;
}

}  // namespace runcut
