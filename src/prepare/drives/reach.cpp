#include "prepare/drives/reach.hpp"

#include <algorithm>
#include <map>
#include <vector>

#include "model/fleets.hpp"
#include "model/movement.hpp"

namespace runcut::prepare {
namespace {

/// By trip, the indices of the fleets that are still in question.
using FleetsByTrip = std::vector<std::vector<std::size_t>>;

/// Follows buses out of their garages. The way back is the same search with time running backwards.
class Reach {
 public:
  Reach(const Problem& problem, const std::vector<Connection>& links, TripEnd end)
      : problem_(problem),
        ties_(problem),
        end_(end),
        order_(departure_order(problem, one_copy_of_each_trip(problem))),
        onward_(order_.size()) {
    if (!forward()) {
      std::ranges::reverse(order_);
    }
    for (const Connection& link : links) {
      onward_[forward() ? link.first : link.second].push_back(forward() ? link.second : link.first);
    }
  }

  /// Strikes each fleet off the trips that it cannot reach. Returns the first trip that is left
  /// with none, and a garage that it had.
  [[nodiscard]] std::optional<StrandedTrip> narrow(FleetsByTrip& able) const {
    const std::vector<Fleet> fleets = fleets_of(problem_);
    FleetsByTrip reaching(able.size());
    for (std::size_t fleet = 0; fleet < fleets.size(); ++fleet) {
      follow(fleet, fleets[fleet].garage, able, reaching);
    }
    for (const TripIndex trip : order_) {
      if (reaching[trip].empty()) {
        const auto has_way_back = [&](std::size_t fleet) {
          return pull_minutes(problem_, problem_.trips[trip], other_end(), fleets[fleet].garage)
              .has_value();
        };
        return StrandedTrip{trip, end_,
                            fleets[std::ranges::max(able[trip], {}, has_way_back)].garage};
      }
    }
    able = std::move(reaching);
    return std::nullopt;
  }

 private:
  [[nodiscard]] bool forward() const { return end_ == TripEnd::start; }
  [[nodiscard]] TripEnd other_end() const { return forward() ? TripEnd::finish : TripEnd::start; }

  /// Nothing where the trip is tied to another: a bus that stands in a yard during a kept block is
  /// not free.
  [[nodiscard]] std::optional<Minutes> pull(TripIndex trip, TripEnd end, PlaceIndex yard) const {
    const bool tied = (end == TripEnd::start ? ties_.previous(trip) : ties_.next(trip)).has_value();
    return tied ? std::nullopt : pull_minutes(problem_, problem_.trips[trip], end, yard);
  }

  void follow(std::size_t fleet, PlaceIndex garage, const FleetsByTrip& able,
              FleetsByTrip& reaching) const {
    std::map<PlaceIndex, Minutes> lot_has_bus_from;
    for (PlaceIndex place = 0; place < problem_.places.size(); ++place) {
      if (problem_.places[place].kind == PlaceKind::parking) {
        lot_has_bus_from[place] = no_limit;
      }
    }
    std::vector<bool> connected(order_.size());
    for (const TripIndex index : order_) {
      const Trip& trip = problem_.trips[index];
      const Minutes enters = forward() ? trip.points.front().time : -trip.points.back().time;
      const Minutes exits = forward() ? trip.points.back().time : -trip.points.front().time;
      const auto from_lot = [&](const auto& lot) {
        const auto in = pull(index, end_, lot.first);
        return in && lot.second + *in <= enters;
      };
      if (!std::ranges::binary_search(able[index], fleet) ||
          !(connected[index] || pull(index, end_, garage) ||
            std::ranges::any_of(lot_has_bus_from, from_lot))) {
        continue;
      }
      reaching[index].push_back(fleet);
      for (auto& [lot, since] : lot_has_bus_from) {
        const auto out = pull(index, other_end(), lot);
        since = out ? std::min(since, exits + *out) : since;
      }
      for (const TripIndex next : onward_[index]) {
        connected[next] = true;
      }
    }
  }

  const Problem& problem_;
  Ties ties_;
  TripEnd end_;
  std::vector<TripIndex> order_;
  std::vector<std::vector<TripIndex>> onward_;
};

bool each_can_run_alone(const Problem& problem, const FleetsByTrip& able) {
  const std::vector<Fleet> fleets = fleets_of(problem);
  const Ties ties(problem);
  for (TripIndex first = 0; first < able.size(); ++first) {
    if (ties.previous(first)) {
      continue;
    }
    TripIndex last = first;
    while (const std::optional<TripIndex> next = ties.next(last)) {
      last = *next;
    }
    if (std::ranges::none_of(able[first], [&](std::size_t fleet) {
          return has_both_pulls(problem, first, last, fleets[fleet].garage);
        })) {
      return false;
    }
  }
  return true;
}

}  // namespace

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

bool has_both_pulls(const Problem& problem, TripIndex first, TripIndex last, PlaceIndex garage) {
  return pull_minutes(problem, problem.trips[first], TripEnd::start, garage) &&
         pull_minutes(problem, problem.trips[last], TripEnd::finish, garage);
}

std::optional<StrandedTrip> stranded_trip(const Problem& problem) {
  FleetsByTrip able = fleets_by_trip(problem);
  // The usual case, and a dense network has too many connections to list for nothing.
  if (each_can_run_alone(problem, able)) {
    return std::nullopt;
  }
  const std::vector<Connection> links = connections(problem, one_copy_of_each_trip(problem));
  const std::optional<StrandedTrip> unreached = Reach(problem, links, TripEnd::start).narrow(able);
  return unreached ? unreached : Reach(problem, links, TripEnd::finish).narrow(able);
}

}  // namespace runcut::prepare
