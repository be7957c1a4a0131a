#include "output/web/report/signage.hpp"

#include "output/web/report/timed_stops.hpp"
#include "text/parse.hpp"

namespace runcut::output {
namespace {

using timetable::Journey, timetable::Pattern, timetable::Timetable;

/// The journey of each trip, or null for one that a program added.
std::vector<const Journey*> journeys_of(const std::vector<Trip>& trips,
                                        const Timetable& timetable) {
  text::ByName<const Journey*> by_row;
  for (const Journey& journey : timetable.journeys) {
    by_row.emplace(timetable::row_id(journey.trip), &journey);
  }
  std::vector<const Journey*> journeys;
  for (const Trip& trip : trips) {
    const auto found = by_row.find(timetable::row_id(trip));
    journeys.push_back(found == by_row.end() ? nullptr : found->second);
  }
  return journeys;
}

/// A timetable with stops across shows them all. The relief of a list of trips is no timed stop.
Pattern stops_across(const Pattern& calls) {
  return calls[1].relief ? Pattern() : Pattern(calls.begin() + 1, calls.end() - 1);
}

}  // namespace

Signage signage_of(const Problem& problem) {
  Signage signage{.trips = std::vector<TripSign>(problem.trips.size())};
  if (!problem.source.timetable) {
    return signage;
  }
  const Timetable& timetable = *problem.source.timetable;
  for (const timetable::Route& route : timetable.routes) {
    signage.routes[route.id] = {route.long_name,
                                {parse_colour(route.colour), parse_colour(route.text_colour)}};
  }
  const std::vector<const Journey*> journeys = journeys_of(problem.trips, timetable);
  std::vector<TripCalls> calls(journeys.size());
  for (TripIndex trip = 0; trip < journeys.size(); ++trip) {
    if (const Journey* const journey = journeys[trip]) {
      calls[trip] = {problem.trips[trip].route, timetable.patterns[journey->pattern],
                     timetable.partly_timed.contains(journey->pattern)};
      calls[trip].calls.back().offset += journey->last_dwell;
    }
  }
  const std::vector<Pattern> chosen = timed_stops(calls);
  const auto name_of = [&](const timetable::Call& call) {
    const timetable::Stop& stop = timetable.stops.all[call.stop];
    return stop.name.empty() ? stop.id : stop.name;
  };
  for (TripIndex trip = 0; trip < journeys.size(); ++trip) {
    if (journeys[trip] == nullptr) {
      continue;
    }
    TripSign& sign = signage.trips[trip];
    const Pattern& all = calls[trip].calls;
    if (!timetable.is_table()) {
      sign.headsign =
          journeys[trip]->headsign.empty() ? name_of(all.back()) : journeys[trip]->headsign;
    }
    for (const timetable::Call& call : timetable.is_table() ? stops_across(all) : chosen[trip]) {
      sign.stops.push_back(
          {name_of(call), text::minute_of(problem.trips[trip].departs + call.offset)});
    }
  }
  return signage;
}

}  // namespace runcut::output
