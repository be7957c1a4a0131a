#include "output/web/report/timed_stops.hpp"

#include <algorithm>
#include <cstdlib>
#include <map>
#include <numeric>
#include <set>
#include <span>

namespace runcut::output {
namespace {

constexpr Seconds time_between_chosen_stops = 10 * 60;
constexpr int most_chosen_stops = 5;
/// So few stops are all worth their room.
constexpr std::size_t few_stops = 3;
/// Timepoints that are more than this, and closer together, are nearly every stop.
constexpr std::size_t many_timepoints = 8;
constexpr Seconds least_timepoint_spacing = 3 * 60;

using RoutesByStop = std::map<timetable::StopIndex, std::set<std::string_view>>;

/// Into the calls. A blank `timepoint` means an exact time, but marks nothing beside a 1.
std::vector<std::size_t> marked_stops(const TripCalls& trip) {
  const timetable::Pattern& calls = trip.calls;
  const bool has_ones =
      std::any_of(calls.begin() + 1, calls.end() - 1,
                  [](const timetable::Call& call) { return call.timepoint == true; });
  std::vector<std::size_t> marked;
  for (std::size_t index = 1; index + 1 < calls.size(); ++index) {
    if (calls[index].timepoint.value_or(!has_ones)) {
      marked.push_back(index);
    }
  }
  const bool all = marked.size() + 2 == calls.size() && !trip.partly_timed;
  const bool crowded = marked.size() > many_timepoints &&
                       calls.back().offset - calls.front().offset <
                           least_timepoint_spacing * static_cast<Seconds>(marked.size() + 1);
  return all || crowded ? std::vector<std::size_t>() : marked;
}

std::vector<std::size_t> spread_stops(std::span<const timetable::Call> calls,
                                      const RoutesByStop& routes) {
  std::vector<std::size_t> inner(calls.size() - 2);
  std::iota(inner.begin(), inner.end(), 1);
  if (inner.size() <= few_stops) {
    return inner;
  }
  const Seconds length = calls.back().offset - calls.front().offset;
  const int parts = std::clamp((length + time_between_chosen_stops / 2) / time_between_chosen_stops,
                               2, most_chosen_stops + 1);
  std::vector<std::size_t> chosen;
  for (int part = 1; part < parts; ++part) {
    const Seconds ideal = calls.front().offset + length / parts * part;
    const auto merit = [&](std::size_t index) {
      const Seconds off = std::abs(calls[index].offset - ideal);
      return std::pair(4 * off <= length / parts ? routes.at(calls[index].stop).size() : 0, -off);
    };
    if (const std::size_t best = std::ranges::max(inner, {}, merit);
        chosen.empty() || best > chosen.back()) {
      chosen.push_back(best);
    }
  }
  return chosen;
}

}  // namespace

std::vector<timetable::Pattern> timed_stops(const std::vector<TripCalls>& trips) {
  std::vector<timetable::Path> paths;
  std::set<std::pair<std::string_view, timetable::Path>> seen;
  RoutesByStop routes;
  for (const TripCalls& trip : trips) {
    timetable::Path& path = paths.emplace_back(trip.calls.size());
    std::ranges::transform(trip.calls, path.begin(), &timetable::Call::stop);
    if (seen.insert({trip.route, path}).second) {
      for (const timetable::StopIndex stop : path) {
        routes[stop].insert(trip.route);
      }
    }
  }
  std::map<timetable::Path, std::vector<std::size_t>> spread;
  std::vector<timetable::Pattern> stops(trips.size());
  for (std::size_t trip = 0; trip < trips.size(); ++trip) {
    const timetable::Pattern& calls = trips[trip].calls;
    if (calls.size() <= 2) {
      continue;
    }
    std::vector<std::size_t> chosen = marked_stops(trips[trip]);
    if (chosen.empty()) {
      const auto [known, fresh] = spread.try_emplace(paths[trip]);
      if (fresh) {
        known->second = spread_stops(calls, routes);
      }
      chosen = known->second;
    }
    for (const std::size_t index : chosen) {
      stops[trip].push_back(calls[index]);
    }
  }
  return stops;
}

}  // namespace runcut::output
