#include "config/defaults/estimates.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <set>

#include "config/deadheads/deadheads.hpp"
#include "config/deadheads/long_drives.hpp"
#include "config/places/geography.hpp"
#include "config/places/places.hpp"
#include "config/places/position_errors.hpp"
#include "gtfs/notes.hpp"
#include "model/fleets.hpp"
#include "text/words.hpp"

namespace runcut::config {
namespace {

constexpr Minutes assumed_preparation = 5;

std::optional<Position> centre_of_work(const Problem& problem) {
  std::vector<Position> ends;
  for (const Trip& trip : problem.trips) {
    for (const PlaceIndex place : {trip.points.front().place, trip.points.back().place}) {
      if (const auto position = problem.places[place].position) {
        ends.push_back(*position);
      }
    }
  }
  return ends.empty() ? std::nullopt : std::optional(centre_of(ends));
}

void require_near_garage(const Rules& rules, const gtfs::Stops& stops, const Problem& problem) {
  const std::vector<PlaceIndex> garages = garages_of(problem);
  const auto require_near = [&](PlaceIndex index, std::optional<Position> other,
                                const std::string& what) {
    const std::optional<Position> own = problem.places[index].position;
    if (own && other && estimated_drive(*own, *other) > longest_estimated_pull) {
      throw wrong_position(rules, stops, problem, index,
                           fmt::format("is at {}, {}, which is {:.0f} km from {}", own->lat,
                                       own->lon, metres_between(*own, *other) / 1000, what));
    }
  };
  for (const PlaceIndex garage : garages) {
    require_near(garage, centre_of_work(problem), "the centre of the work");
  }
  for (PlaceIndex index = 0; index < problem.places.size(); ++index) {
    for (const PlaceIndex garage : garages) {
      if (!problem.deadheads.contains({garage, index})) {
        require_near(index, problem.places[garage].position,
                     garages.size() == 1 ? "the garage"
                                         : "garage " + text::quote(problem.places[garage].name));
      }
    }
  }
}

/// Under the practical assumptions, unless the rules set the limit themselves.
bool wants_long_drives(const Rules& rules) {
  return rules.practical() && !rules.fleet.value.max_deadhead;
}

void add_estimates(const Rules& rules, const DriveTimes& times, Problem& problem) {
  const Minutes longest = rules.fleet.value.max_deadhead.value_or(longest_estimated_link);
  const std::size_t usual = estimate_deadheads(times, longest, problem);
  const std::size_t tied = estimate_tied_drives(times, wants_long_drives(rules), problem);
  const std::size_t needed = wants_long_drives(rules) ? estimate_needed_drives(times, problem) : 0;
  if (usual + tied + needed == 0) {
    return;
  }
  problem.source.estimated_deadheads = true;
  problem.source.assumptions.push_back(fmt::format(
      "Times for {} are estimated {}: to and from {}, and other drives of up to {} "
      "min.{}{}",
      text::counted(usual + tied + needed, "deadhead"), times.basis(),
      rules.garages() > 1 ? "each garage" : "the garage", longest,
      tied > 0 ? fmt::format(" They include {} between trips that share a bus.",
                             text::counted(tied, "longer drive"))
               : "",
      needed > 0 ? fmt::format(" They include {} from where a bus is spare to where one is wanted.",
                               text::counted(needed, "longer drive"))
                 : ""));
}

}  // namespace

void settle_garage(const Rules& rules, Problem& problem) {
  if (rules.garages() > 1) {
    return;
  }
  const bool stated = rules.garages() == 1;
  if (!stated) {
    problem.places.push_back({.name = unused_name("Garage", problem.places),
                              .kind = PlaceKind::garage,
                              .prepare = assumed_preparation});
  }
  Place& garage = problem.places[garages_of(problem).front()];
  std::string assumed;
  if (!garage.position && rules.fleet.value.wants_estimates()) {
    garage.position = centre_of_work(problem);
    if (garage.position) {
      assumed = fmt::format("stands at the centre of the work ({:.4f}, {:.4f})",
                            garage.position->lat, garage.position->lon);
    }
  }
  if (!stated) {
    assumed += fmt::format("{}takes {} min to prepare a bus", assumed.empty() ? "" : " and ",
                           assumed_preparation);
  }
  if (!assumed.empty()) {
    problem.source.assumptions.push_back(fmt::format("The garage {}.", assumed));
  }
}

void settle_walks(const Rules& rules, std::size_t grouped, Problem& problem) {
  if (grouped == 0) {
    return;
  }
  const bool several = rules.garages() > 1;
  std::optional<Position> base;
  if (!several && !rules.buses_only) {
    base = problem.places[garages_of(problem).front()].position;
    base = base ? base : centre_of_work(problem);
  }
  std::size_t added = 0;
  for (Place& place : std::span(problem.places).subspan(rules.places.size())) {
    if (place.kind == PlaceKind::stop) {
      ++added;
      if (base && place.position) {
        place.walk = estimated_walk(*place.position, *base);
      }
    }
  }
  problem.source.assumptions.push_back(
      fmt::format("Terminals{} are grouped by station and within {} m: {}, {}{}.",
                  rules.places.empty() ? "" : " that the rules do not list", same_place_metres,
                  text::counted(grouped, "stop"), text::counted(added, "new place"),
                  added > 0 && base ? ", each 10, 20 or 30 min from where drivers sign on" : ""));
  if (several && !rules.buses_only && added > 0 && rules.drivers.value.travel.empty()) {
    problem.source.assumptions.emplace_back(
        "Between a garage and a terminal a driver takes as long as an empty bus.");
  }
}

void settle_walks_by_deadheads(const Rules& rules, Problem& problem) {
  if (!rules.file.empty() || !problem.source.feed.empty() || !rules.practical() ||
      rules.buses_only || rules.deadheads_to_fill_in || !problem.travel.empty() ||
      rules.garages() > 1) {
    return;
  }
  const PlaceIndex garage = garages_of(problem).front();
  for (const auto& [pair, rows] : problem.deadheads) {
    const PlaceIndex other = pair.first == garage ? pair.second : pair.first;
    if ((pair.first == garage) != (pair.second == garage) && other >= rules.places.size()) {
      std::optional<Minutes>& walk = problem.places[other].walk;
      walk = std::max(walk.value_or(0), std::ranges::max(rows, {}, &Deadhead::minutes).minutes);
    }
  }
  problem.source.assumptions.emplace_back(
      "Between the garage and a terminal a driver takes as long as the slowest empty bus.");
}

void settle_rest(const Rules& rules, Problem& problem) {
  if (!rules.practical() || rules.buses_only) {
    return;
  }
  bool any = false;
  for (const Trip& trip : problem.trips) {
    for (const PlaceIndex place : {trip.points.front().place, trip.points.back().place}) {
      if (place >= rules.places.size()) {
        any = problem.places[place].rest = true;
      }
    }
  }
  if (any) {
    problem.source.assumptions.push_back(
        fmt::format("Drivers may take a break at the garage, or at the terminal where they leave "
                    "one bus and join the next{}.",
                    rules.places.empty() ? "" : ", if the rules do not list it"));
  }
}

void settle_deadheads(const Rules& rules, const gtfs::Timetable& timetable, Problem& problem) {
  const gtfs::Stops& stops = timetable.stops;
  const DriveTimes times(problem, timetable, rules.estimate());
  problem.source.estimated_deadheads =
      mostly_estimates(times,
                       rules.fleet.value.max_deadhead.value_or(
                           rules.practical() ? no_limit : longest_estimated_link),
                       problem);
  if (!rules.fleet.value.wants_estimates()) {
    return;
  }
  std::set<PlaceIndex> needed;
  std::set<PlaceIndex> tabled;
  for (const Trip& trip : problem.trips) {
    needed.insert({trip.points.front().place, trip.points.back().place});
  }
  for (const auto& [pair, rows] : problem.deadheads) {
    tabled.insert({pair.first, pair.second});
  }
  gtfs::Tally unfilled;
  for (PlaceIndex index = 0; index < problem.places.size(); ++index) {
    const Place& place = problem.places[index];
    if (!place.position && (needed.contains(index) || place.kind != PlaceKind::stop)) {
      if (!tabled.contains(index)) {
        throw no_position(rules, stops, problem, index);
      }
      unfilled.add(place.name);
    }
  }
  unfilled.warn(problem.source, "Estimated no deadheads for", "place", "without a position");
  require_near_garage(rules, stops, problem);
  add_estimates(rules, times, problem);
}

}  // namespace runcut::config
