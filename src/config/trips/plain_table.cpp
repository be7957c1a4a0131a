#include "config/trips/plain_table.hpp"

#include <fmt/core.h>

#include <set>

#include "gtfs/routes.hpp"
#include "text/cells.hpp"
#include "text/limits.hpp"
#include "text/names.hpp"

namespace runcut::config {

gtfs::StopIndex stop_called(std::string_view name, const text::Table& table, std::size_t line,
                            gtfs::Stops& stops) {
  const auto [known, fresh] = stops.by_id.emplace(text::unguard_formula(name), stops.all.size());
  if (fresh) {
    // Every name becomes a place, whichever routes are planned.
    if (stops.all.size() == limits::places) {
      throw table.error(fmt::format("this table is past the limit of {} places", limits::places),
                        "Cut it down to what is to be planned.");
    }
    stops.all.push_back({.id = known->first,
                         .name = known->first,
                         .line = line,
                         .sheet = table.file(),
                         .timed_only = true});
  }
  return known->second;
}

gtfs::StopIndex named_stop(const text::Table& table, const text::Column& column,
                           gtfs::Stops& stops) {
  const gtfs::StopIndex stop = stop_called(table.name(column), table, table.line(), stops);
  stops.all[stop].timed_only = false;
  return stop;
}

const std::string& first_spelling(const text::Table& table, const text::Column& column,
                                  text::ByName<std::string>& seen) {
  const std::string_view name = text::unguard_formula(table.label(column));
  return seen.try_emplace(text::appearance(name), name).first->second;
}

void keep_chosen_routes(std::vector<gtfs::Journey>& rows, gtfs::Selection selection,
                        gtfs::Timetable& timetable) {
  std::set<std::string> names;
  std::vector<gtfs::Route>& routes = timetable.routes;
  for (const gtfs::Journey& row : rows) {
    if (names.insert(row.trip.route).second) {
      routes.push_back({.id = row.trip.route});
    }
  }
  const text::NameFinder finder(text::names_of(routes, &gtfs::Route::id));
  for (std::string& chosen : selection.routes) {
    if (const auto route = finder.find(chosen)) {
      chosen = routes[*route].id;
    }
  }
  gtfs::select_routes(routes, selection);
  for (const gtfs::Route& route : routes) {
    if (!route.wanted) {
      names.erase(route.id);
    }
  }
  const auto left_out = [&](const gtfs::Journey& row) { return !names.contains(row.trip.route); };
  for (const gtfs::Journey& row : rows) {
    if (left_out(row)) {
      timetable.other_trips.push_back(row.trip.id);
    }
  }
  std::erase_if(rows, left_out);
}

}  // namespace runcut::config
