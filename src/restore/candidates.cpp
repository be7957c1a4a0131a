#include "restore/candidates.hpp"

#include <algorithm>

#include "model/shifts.hpp"
#include "text/cell_values.hpp"
#include "text/originals.hpp"

namespace runcut::restore {
namespace {

std::span<const std::size_t> listed_for(const text::ByName<std::vector<std::size_t>>& lists,
                                        const std::string& cell) {
  const auto found = lists.find(cell);
  return found == lists.end() ? std::span<const std::size_t>() : found->second;
}

std::set<std::string> place_cells(const std::vector<SavedRow>& rows) {
  std::set<std::string> cells = cells_of(rows, [](auto& row) { return row.activity.from; });
  cells.merge(cells_of(rows, [](auto& row) { return row.activity.to; }));
  return cells;
}

}  // namespace

Candidates::Candidates(const Problem& problem, const std::vector<SavedRow>& rows)
    : problem_(problem),
      trips_(text::originals(text::names_of(problem.trips, &Trip::id),
                             cells_of(rows, [](auto& row) { return row.activity.trip; }))),
      places_(text::originals(text::names_of(problem.places, &Place::name), place_cells(rows))) {
  const std::vector<Range> shifts = stated_shifts(problem);
  for (const auto& [cell, trips] : trips_) {
    std::multimap<Minutes, TripMatch>& departures = departures_[cell];
    for (const TripIndex trip : trips) {
      const std::vector<TripPoint>& points = problem.trips[trip].points;
      for (std::size_t first = 0; first + 1 < points.size(); ++first) {
        for (Minutes shift = shifts[trip].min; shift <= shifts[trip].max; ++shift) {
          departures.emplace((points[first].time + shift) % text::minutes_a_day,
                             TripMatch{.trip = trip, .first = first, .shift = shift});
        }
      }
    }
  }
}

std::span<const TripIndex> Candidates::trips(const std::string& cell) const {
  return listed_for(trips_, cell);
}

std::span<const PlaceIndex> Candidates::places(const std::string& cell) const {
  return listed_for(places_, cell);
}

std::vector<TripMatch> Candidates::matches(const Activity& row) const {
  const auto is_at = [&](const TripPoint& point, Minutes shift, const std::string& place,
                         Minutes time) {
    return (point.time + shift == time || (point.time + shift) % text::minutes_a_day == time) &&
           std::ranges::count(places(place), point.place) > 0;
  };
  std::vector<TripMatch> found;
  const auto departures = departures_.find(row.trip);
  if (departures == departures_.end()) {
    return found;
  }
  for (auto [next, end] = departures->second.equal_range(row.start % text::minutes_a_day);
       next != end; ++next) {
    TripMatch match = next->second;
    const std::vector<TripPoint>& points = problem_.trips[match.trip].points;
    for (match.last = match.first + 1; match.last < points.size(); ++match.last) {
      if (is_at(points[match.first], match.shift, row.from, row.start) &&
          is_at(points[match.last], match.shift, row.to, row.end)) {
        found.push_back(match);
        break;
      }
    }
  }
  return found;
}

}  // namespace runcut::restore
