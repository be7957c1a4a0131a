#include <fmt/core.h>

#include <algorithm>
#include <set>

#include "model/fleets.hpp"
#include "notes/notes.hpp"
#include "prepare/drives/steps.hpp"
#include "prepare/places/geography.hpp"
#include "prepare/places/steps.hpp"
#include "text/words.hpp"

namespace runcut::prepare {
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

void require_near_garage(const Rules& rules, const Stops& stops, const Problem& problem) {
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

void require_positions(const Rules& rules, const Stops& stops, Problem& problem) {
  std::set<PlaceIndex> needed;
  std::set<PlaceIndex> tabled;
  for (const Trip& trip : problem.trips) {
    needed.insert({trip.points.front().place, trip.points.back().place});
  }
  for (const auto& [pair, rows] : problem.deadheads) {
    tabled.insert({pair.first, pair.second});
  }
  notes::Tally unfilled;
  for (PlaceIndex index = 0; index < problem.places.size(); ++index) {
    const Place& place = problem.places[index];
    if (!place.position && (needed.contains(index) || place.kind != PlaceKind::stop)) {
      if (!tabled.contains(index)) {
        throw no_position(rules, stops, problem, index);
      }
      unfilled.add(place.name, place_at(rules, problem, index));
    }
  }
  unfilled.warn(problem.source, "no-position", "Estimated no deadheads for", "place",
                "without a position");
}

/// Unless the rules set the limit themselves.
bool wants_long_drives(const Rules& rules) { return !rules.fleet.value.max_deadhead; }

void add_estimates(const Rules& rules, const DriveTimes& times, Problem& problem) {
  const Minutes longest = rules.fleet.value.max_deadhead.value_or(longest_estimated_link);
  const std::size_t usual = estimate_deadheads(times, longest, problem);
  const std::size_t tied = estimate_tied_drives(times, wants_long_drives(rules), problem);
  const std::size_t needed = wants_long_drives(rules) ? estimate_needed_drives(times, problem) : 0;
  if (usual + tied + needed == 0) {
    return;
  }
  problem.source.estimated_deadheads = true;
  notes::assume(
      problem.source,
      "Times for {} are estimated {}: to and from {}, and other drives of up to {} "
      "min.{}{}",
      text::counted(usual + tied + needed, "deadhead"), times.basis(),
      rules.garages() > 1 ? "each garage" : "the garage", longest,
      tied > 0 ? fmt::format(" They include {} between trips that share a bus.",
                             text::counted(tied, "longer drive"))
               : "",
      needed > 0 ? fmt::format(" They include {} from where a bus is spare to where one is wanted.",
                               text::counted(needed, "longer drive"))
                 : "");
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
    notes::assume(problem.source, "The garage {}.", assumed);
  }
}

void settle_deadheads(const Rules& rules, const Timetable& timetable, Problem& problem) {
  const DriveTimes times(problem, timetable, rules.estimate());
  // `init` states how it made its table, and nothing says which rows were measured since.
  problem.source.estimated_deadheads =
      rules.fleet.value.estimate &&
      mostly_estimates(times, rules.fleet.value.max_deadhead.value_or(no_limit), problem);
  if (rules.fleet.value.wants_estimates()) {
    require_positions(rules, timetable.stops, problem);
    require_near_garage(rules, timetable.stops, problem);
    add_estimates(rules, times, problem);
  }
  if (!rules.deadheads_to_fill_in) {
    settle_tied_drives(times, timetable, problem);
  }
}

}  // namespace runcut::prepare
