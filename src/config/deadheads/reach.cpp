#include "config/deadheads/reach.hpp"

#include <algorithm>
#include <map>
#include <vector>

#include "model/movement.hpp"

namespace runcut::config {
namespace {

/// Whether each trip may take a bus from a yard, or give one back, rather than being tied to
/// another trip there. A bus that stands in a yard during a kept block is not free.
std::vector<bool> open_ends(const Problem& problem, TripEnd end) {
  const Ties ties(problem);
  std::vector<bool> open(problem.trips.size());
  for (TripIndex index = 0; index < open.size(); ++index) {
    open[index] = !(end == TripEnd::start ? ties.previous(index) : ties.next(index));
  }
  return open;
}

/// Follows buses out of the garage. The way back is the same search with time running backwards.
std::optional<TripIndex> first_unreached(const Problem& problem, TripEnd end,
                                         std::vector<bool> reached) {
  const bool forward = end == TripEnd::start;
  const TripEnd other_end = forward ? TripEnd::finish : TripEnd::start;
  std::vector<TripIndex> order = departure_order(problem, one_copy_of_each_trip(problem));
  if (!forward) {
    std::reverse(order.begin(), order.end());
  }
  std::vector<std::vector<TripIndex>> onward(order.size());
  for (const Connection& link : connections(problem, one_copy_of_each_trip(problem))) {
    onward[forward ? link.first : link.second].push_back(forward ? link.second : link.first);
  }
  std::map<PlaceIndex, Minutes> lot_has_bus_from;
  for (PlaceIndex place = 0; place < problem.places.size(); ++place) {
    if (problem.places[place].kind == PlaceKind::parking) {
      lot_has_bus_from[place] = no_limit;
    }
  }
  const std::vector<bool> may_enter = open_ends(problem, end);
  const std::vector<bool> may_exit = open_ends(problem, other_end);
  for (const TripIndex index : order) {
    const Trip& trip = problem.trips[index];
    const Minutes enters = forward ? trip.points.front().time : -trip.points.back().time;
    const Minutes exits = forward ? trip.points.back().time : -trip.points.front().time;
    for (auto& [lot, since] : lot_has_bus_from) {
      const auto in = may_enter[index] ? pull_minutes(problem, trip, end, lot) : std::nullopt;
      const auto out = may_exit[index] ? pull_minutes(problem, trip, other_end, lot) : std::nullopt;
      reached[index] = reached[index] || (in && since + *in <= enters);
      since = out ? std::min(since, exits + *out) : since;
    }
    if (!reached[index]) {
      return index;
    }
    for (const TripIndex next : onward[index]) {
      reached[next] = true;
    }
  }
  return std::nullopt;
}

}  // namespace

PlaceIndex garage_of(const Problem& problem) {
  return std::find_if(problem.places.begin(), problem.places.end(),
                      [](const Place& place) { return place.kind == PlaceKind::garage; }) -
         problem.places.begin();
}

std::optional<Minutes> pull_minutes(const Problem& problem, const Trip& trip, TripEnd end,
                                    PlaceIndex depot) {
  const TripPoint& first = trip.points.front();
  const TripPoint& last = trip.points.back();
  const auto drive = end == TripEnd::start
                         ? deadhead_minutes(problem, depot, first.place, first.time)
                         : deadhead_minutes(problem, last.place, depot, last.time);
  const Place& yard = problem.places[depot];
  const Minutes in_yard = end == TripEnd::start ? yard.prepare : yard.stow.value_or(yard.prepare);
  return drive ? std::optional(*drive + in_yard) : std::nullopt;
}

std::optional<TripIndex> stranded_trip(const Problem& problem, TripEnd end) {
  const PlaceIndex garage = garage_of(problem);
  const std::vector<bool> open = open_ends(problem, end);
  std::vector<bool> direct(open.size());
  bool all_direct = true;
  for (TripIndex index = 0; index < open.size(); ++index) {
    direct[index] = open[index] && pull_minutes(problem, problem.trips[index], end, garage);
    all_direct = all_direct && (direct[index] || !open[index]);
  }
  // The usual case, and a dense network has too many connections to list for nothing.
  return all_direct ? std::nullopt : first_unreached(problem, end, std::move(direct));
}

}  // namespace runcut::config
