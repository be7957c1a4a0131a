#include "config/defaults/estimates.hpp"

#include <fmt/core.h>

#include <set>

#include "config/deadheads/deadheads.hpp"
#include "config/deadheads/reach.hpp"
#include "config/defaults/long_duty.hpp"
#include "config/places/geography.hpp"
#include "config/places/places.hpp"
#include "config/places/position_errors.hpp"
#include "gtfs/notes.hpp"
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
  const PlaceIndex garage = garage_of(problem);
  const auto require_near = [&](PlaceIndex index, std::optional<Position> other, const char* what) {
    const std::optional<Position> own = problem.places[index].position;
    if (own && other && estimated_drive(*own, *other) > longest_estimated_pull) {
      throw wrong_position(rules, stops, problem, index,
                           fmt::format("is at {}, {}, which is {:.0f} km from {}", own->lat,
                                       own->lon, metres_between(*own, *other) / 1000, what));
    }
  };
  require_near(garage, centre_of_work(problem), "the centre of the work");
  for (PlaceIndex index = 0; index < problem.places.size(); ++index) {
    if (!problem.deadheads.contains({garage, index})) {
      require_near(index, problem.places[garage].position, "the garage");
    }
  }
}

std::string described(const DutyType& type) {
  std::string limits = text::counted(type.pieces, "piece");
  if (type.piece.max < no_limit) {
    limits += fmt::format(" of up to {} min", type.piece.max);
  }
  if (type.work.max < no_limit) {
    limits += fmt::format(", at most {} min of work", type.work.max);
  }
  return fmt::format("{} ({})", type.name, limits);
}

}  // namespace

void settle_garage(const Rules& rules, Problem& problem) {
  const bool stated = garage_of(problem) < problem.places.size();
  if (!stated) {
    problem.places.push_back({.name = unused_name("Garage", problem.places),
                              .kind = PlaceKind::garage,
                              .prepare = assumed_preparation});
  }
  Place& garage = problem.places[garage_of(problem)];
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
  std::optional<Position> base = problem.places[garage_of(problem)].position;
  base = base ? base : centre_of_work(problem);
  std::size_t added = 0;
  for (Place& place : std::span(problem.places).subspan(rules.places.size())) {
    if (place.kind == PlaceKind::stop) {
      ++added;
      place.walk = base && place.position ? estimated_walk(*place.position, *base) : 0;
    }
  }
  problem.source.assumptions.push_back(
      fmt::format("Terminals{} are grouped by station and within {} m: {}, {}{}.",
                  rules.places.empty() ? "" : " that the rules do not list", same_place_metres,
                  text::counted(grouped, "stop"), text::counted(added, "new place"),
                  added > 0 && base ? ", each 10, 20 or 30 min from where drivers sign on" : ""));
}

void settle_deadheads(const Rules& rules, const gtfs::Stops& stops, Problem& problem) {
  problem.source.estimated_deadheads = mostly_estimates(problem);
  if (!rules.fleet.value.wants_estimates()) {
    return;
  }
  std::set<PlaceIndex> needed{garage_of(problem)};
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
    if (!place.position && (needed.contains(index) || place.kind == PlaceKind::parking)) {
      if (!tabled.contains(index)) {
        throw no_position(rules, stops, problem, index);
      }
      unfilled.add(place.name);
    }
  }
  unfilled.warn(problem.source, "Estimated no deadheads for", "place", "without a position");
  require_near_garage(rules, stops, problem);
  if (const std::size_t estimated = estimate_deadheads(problem); estimated > 0) {
    problem.source.estimated_deadheads = true;
    problem.source.assumptions.push_back(fmt::format(
        "Times for {} are estimated from distance: to and from the garage, and other drives of up "
        "to {} min.",
        text::counted(estimated, "deadhead"), longest_estimated_link));
  }
}

void settle_agreement(const Rules& rules, Problem& problem) {
  if (!rules.preset) {
    return;
  }
  add_long_duty_type(problem);
  std::vector<std::string>& assumptions = problem.source.assumptions;
  assumptions.push_back(fmt::format("The duty types are {}.",
                                    text::list(text::names_of(problem.duty_types, described))));
  const auto from_preset = [&](const Section& section) {
    return !section.name.empty() && section.file != rules.file;
  };
  if (from_preset(rules.costs.section)) {
    assumptions.push_back(fmt::format("A bus costs {} a day, a paid hour {} and an empty hour {}.",
                                      problem.costs.bus, problem.costs.paid_hour,
                                      problem.costs.deadhead_hour));
  }
  if (from_preset(rules.fleet.section)) {
    assumptions.push_back(fmt::format("A bus waits {} to {} min between trips.",
                                      problem.buses.layover.min, problem.buses.layover.max));
  }
}

}  // namespace runcut::config
