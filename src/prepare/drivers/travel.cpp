#include <fmt/core.h>

#include <algorithm>
#include <array>
#include <map>
#include <set>
#include <utility>

#include "model/fleets.hpp"
#include "notes/notes.hpp"
#include "prepare/drivers/steps.hpp"
#include "prepare/places/steps.hpp"
#include "text/cells.hpp"
#include "text/words.hpp"

namespace runcut::prepare {

void add_travel(const PairTable& table, Problem& problem) {
  const std::vector<PlaceIndex> places = named_places(table, problem);
  std::map<std::pair<PlaceIndex, PlaceIndex>, const PairTable::Row*> firsts;
  for (const PairTable::Row& row : table.rows) {
    const std::pair pair(places[row.from], places[row.to]);
    const Minutes minutes = row.drive.minutes;
    if (pair.first == pair.second && minutes > 0) {
      throw InputError(
          table.file, row.line,
          fmt::format("travel from {} to itself takes {} min", text::quote(table.names[row.from]),
                      minutes),
          "Correct one of the names, or remove the row: a driver needs no time within a place.");
    }
    const PairTable::Row& first = *firsts.try_emplace(pair, &row).first->second;
    if (first.drive.minutes != minutes) {
      throw InputError(
          table.file, row.line,
          fmt::format("travel from {} to {} takes {} min here, and {} on line {}",
                      text::quote(table.names[row.from]), text::quote(table.names[row.to]), minutes,
                      first.drive.minutes, first.line),
          "Keep one of the two rows. For the way back, swap from and to.");
    }
    problem.travel[pair] = minutes;
  }
  notes::pass_on(table.notes, problem.source);
  if (table.rows.empty()) {
    notes::warn(problem.source, "empty-travel", {table.file},
                "{} has no rows, so drivers take a place's walk, or else as long as an empty bus.",
                table.file.filename().string());
  }
}

void warn_of_unreachable_rest(const Rules& rules, Problem& problem) {
  std::vector<bool> reached(problem.places.size());
  for (const auto& [pair, minutes] : problem.travel) {
    reached[pair.first] = reached[pair.second] = true;
  }
  notes::Tally unreachable;
  for (PlaceIndex index = 0; index < problem.places.size(); ++index) {
    const Place& place = problem.places[index];
    const bool changes_here = place.kind != PlaceKind::stop || place.relief != Relief::none;
    if (place.rest && !changes_here && !reached[index]) {
      unreachable.add(place.name, place_at(rules, problem, index, "rest"));
    }
  }
  unreachable.warn(problem.source, "unreachable-place", "No break can be taken at", "rest place",
                   "where drivers may not change, and to which no row of travel leads",
                   "Add a row to the table that travel names under [drivers].");
}

void warn_of_unreachable_reliefs(const Rules& rules, Problem& problem) {
  const std::vector<PlaceIndex> garages = garages_of(problem);

  std::set<PlaceIndex> reliefs;
  for (const Trip& trip : problem.trips) {
    for (const TripPoint& point : trip.points) {
      reliefs.insert(point.place);
    }
  }
  notes::Tally unreachable;
  for (const PlaceIndex place : reliefs) {
    const auto has_way = [&](PlaceIndex garage) {
      return problem.places[place].walk || problem.travel.contains({garage, place}) ||
             problem.travel.contains({place, garage}) ||
             problem.deadheads.contains({garage, place}) ||
             problem.deadheads.contains({place, garage});
    };
    if (problem.places[place].relief != Relief::none && std::ranges::none_of(garages, has_way)) {
      unreachable.add(problem.places[place].name, place_at(rules, problem, place));
    }
  }
  unreachable.warn(
      problem.source, "unreachable-place", "No driver can sign on or off for a relief at", "place",
      "that no row of travel or of deadheads joins to a garage",
      R"(Add a row to the table that travel names under [drivers], or set relief = "none".)");
}

std::string travel_text(const Problem& problem) {
  std::string table = "from,to,minutes\n";
  for (const auto& [pair, minutes] : problem.travel) {
    table += text::csv_row(std::array{text::guard_formula(problem.places[pair.first].name),
                                      text::guard_formula(problem.places[pair.second].name),
                                      std::to_string(minutes)});
  }
  return table;
}

void describe_travel(Problem& problem) {
  const std::vector<PlaceIndex> garages = garages_of(problem);
  const auto is_unstated = [&](const TripPoint& point) {
    const Place& place = problem.places[point.place];
    return place.relief != Relief::none && !place.walk &&
           std::ranges::any_of(garages, [&](PlaceIndex garage) {
             return !problem.travel.contains({garage, point.place}) &&
                    !problem.travel.contains({point.place, garage});
           });
  };
  if (std::ranges::any_of(problem.trips, [&](const Trip& trip) {
        return std::ranges::any_of(trip.points, is_unstated);
      })) {
    notes::assume(problem.source, "{}", travel_assumption);
  }
}

void settle_rest(const Rules& rules, Problem& problem) {
  if (!rules.drivers.value.rest_at_terminals) {
    return;
  }
  std::set<PlaceIndex> terminals;
  for (const Trip& trip : problem.trips) {
    terminals.insert({trip.points.front().place, trip.points.back().place});
  }
  bool any = false;
  for (const PlaceIndex terminal : terminals) {
    // A setting that adds a place changes only what it names.
    const Stated<Place>* const stated = rules.listed(problem.places[terminal]);
    if (stated == nullptr || (!stated->section.setting.empty() && !stated->section.has("rest"))) {
      any = problem.places[terminal].rest = true;
    }
  }
  if (any) {
    notes::assume(problem.source,
                  "Drivers may take a break at the garage, or at the terminal where they leave "
                  "one bus and join the next{}.",
                  rules.places.empty() ? "" : ", if the rules do not list it");
  }
}

}  // namespace runcut::prepare
