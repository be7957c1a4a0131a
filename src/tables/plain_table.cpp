#include "tables/plain_table.hpp"

#include <fmt/core.h>

#include <set>

#include "text/cells.hpp"
#include "text/limits.hpp"
#include "text/names.hpp"

namespace runcut::tables {

timetable::StopIndex stop_called(std::string_view name, const text::Table& table, std::size_t line,
                                 timetable::Stops& stops) {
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
                         .file = table.file(),
                         .passed_only = true});
  }
  return known->second;
}

timetable::StopIndex named_stop(const text::Table& table, const text::Column& column,
                                timetable::Stops& stops) {
  const timetable::StopIndex stop = stop_called(table.name(column), table, table.line(), stops);
  stops.all[stop].passed_only = false;
  return stop;
}

const std::string& first_spelling(const text::Table& table, const text::Column& column,
                                  text::ByName<std::string>& seen) {
  const std::string_view name = text::unguard_formula(table.label(column));
  return seen.try_emplace(text::appearance(name), name).first->second;
}

void keep_chosen_routes(std::vector<timetable::Journey>& rows, timetable::Selection selection,
                        timetable::Timetable& timetable) {
  std::set<std::string> names;
  std::vector<timetable::Route>& routes = timetable.routes;
  for (const timetable::Journey& row : rows) {
    if (names.insert(row.trip.route).second) {
      routes.push_back({.id = row.trip.route});
    }
  }
  const text::NameFinder finder(text::names_of(routes, &timetable::Route::id));
  for (std::string& chosen : selection.routes) {
    if (const auto route = finder.find(chosen)) {
      chosen = routes[*route].id;
    }
  }
  timetable::select_routes(routes, selection);
  for (const timetable::Route& route : routes) {
    if (!route.wanted) {
      names.erase(route.id);
    }
  }
  const auto left_out = [&](const timetable::Journey& row) {
    return !names.contains(row.trip.route);
  };
  for (const timetable::Journey& row : rows) {
    if (left_out(row)) {
      timetable.other_trips.push_back(row.trip.id);
    }
  }
  std::erase_if(rows, left_out);
}

}  // namespace runcut::tables
