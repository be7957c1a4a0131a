#include "prepare/assemble.hpp"

#include <fmt/core.h>

#include <array>
#include <utility>

#include "notes/notes.hpp"
#include "prepare/assumptions.hpp"
#include "prepare/buses/steps.hpp"
#include "prepare/drivers/steps.hpp"
#include "prepare/drives/steps.hpp"
#include "prepare/places/misspellings.hpp"
#include "prepare/places/steps.hpp"
#include "text/limits.hpp"
#include "text/parse.hpp"

namespace runcut::prepare {
namespace {

Trip placed_trip(const Journey& journey, const Timetable& timetable, const PlaceMap& map) {
  Trip trip = journey.trip;
  const timetable::Pattern& calls = timetable.patterns[journey.pattern];
  for (const timetable::Call& call : calls) {
    const std::optional<PlaceIndex> place = map.of_stop[call.stop];
    const Minutes time = text::minute_of(trip.departs + call.offset);
    const bool terminal = &call == &calls.front() || &call == &calls.back();
    if (terminal || (place && map.places[*place].relief == Relief::any &&
                     trip.points.back().time < time && time < text::minute_of(trip.arrives))) {
      trip.points.push_back(
          {*place, time, timetable.is_table() ? "" : timetable.stops.all[call.stop].id});
    }
  }
  return trip;
}

std::vector<Trip> placed_trips(const Timetable& timetable, const PlaceMap& map) {
  std::vector<Trip> trips;
  std::size_t calls = 0;
  for (const Journey& journey : timetable.journeys) {
    // Headways can multiply the rows of a small file.
    calls += timetable.patterns[journey.pattern].size();
    if (calls > limits::stop_times) {
      throw timetable.error(
          journey, fmt::format("the day is past the limit of {} stop times", limits::stop_times),
          "Plan a part of the network at a time, with --routes.");
    }
    trips.push_back(placed_trip(journey, timetable, map));
  }
  return trips;
}

void warn_of_empty_places(const PlaceMap& map, Source& source) {
  std::vector<bool> has_stop(map.places.size());
  for (const std::optional<PlaceIndex> place : map.of_stop) {
    if (place) {
      has_stop[*place] = true;
    }
  }
  notes::Tally empty;
  for (PlaceIndex index = 0; index < has_stop.size(); ++index) {
    if (!has_stop[index] && map.places[index].kind == PlaceKind::stop) {
      empty.add(map.places[index].name);
    }
  }
  empty.warn(source, "No trip can call at", "place", "with no stops and no other kind");
}

}  // namespace

Loaded assemble(const Rules& written, Timetable timetable, std::optional<text::Input> deadheads,
                std::optional<text::Input> travel) {
  PairTable drives = deadheads
                         ? tables::read_pair_table(std::move(*deadheads), tables::Periods::read)
                         : PairTable();
  PairTable ways =
      travel ? tables::read_pair_table(std::move(*travel), tables::Periods::ignored) : PairTable();
  if (timetable.is_table()) {
    join_look_alikes(written, drives, timetable);
    drop_passed_stops(written, std::array<const PairTable*, 2>{&drives, &ways}, timetable);
  }
  Rules rules = spelt_as_timetable(written, drives, timetable);
  PlaceMap map = listed_places(rules, timetable);
  std::size_t grouped = 0;
  if (timetable.is_table()) {
    name_places(rules, timetable, map);
  } else {
    grouped = group_terminals(timetable, map);
  }
  Problem problem{.places = map.places,
                  .trips = placed_trips(timetable, map),
                  .average_work = rules.average_work.value,
                  .tolerance = rules.tolerance.value,
                  .pay = rules.pay.value,
                  .costs = rules.costs.value,
                  .source = timetable.source};
  for (const Stated<DutyType>& type : rules.duty_types) {
    problem.duty_types.push_back(type.value);
  }
  Source& source = problem.source;
  source.rules = rules.file;
  source.encodings = rules.encodings;
  source.settings = rules.settings;
  source.warnings.insert(source.warnings.begin(), rules.notes.warnings.begin(),
                         rules.notes.warnings.end());
  warn_of_empty_places(map, source);

  settle_garage(rules, problem);
  name_garage_as_table(rules, drives, problem);
  describe_terminals(rules, grouped, problem);
  settle_rest(rules, problem);
  settle_bus_rules(rules, timetable, problem);
  settle_kept_blocks(rules, timetable, problem);
  settle_shifts(rules, timetable, problem);
  assume_trolleybuses(timetable, rules, problem);
  settle_fleets(rules, timetable, problem);
  warn_of_mixed_modes(rules, timetable, problem);
  add_deadheads(without_other_places(std::move(drives), problem),
                rules.fleet.value.deadheads_in_order, problem);
  if (rules.deadheads_to_fill_in) {
    add_stand_in_deadheads(problem);
  }
  if (travel) {
    add_travel(without_other_places(std::move(ways), problem), problem);
  }
  describe_travel(rules, problem);
  warn_of_unreachable_rest(rules, problem);
  const std::vector<Misspelling> misspelt = misspellings(rules, timetable, map, problem);
  warn_of_misspellings(misspelt, source);
  refuse_misspelt_terminals(rules, timetable, misspelt, problem);
  settle_deadheads(rules, timetable, problem);
  require_fleets(rules, timetable, problem);
  require_reach(rules, timetable, misspelt, problem);
  warn_of_idle_garages(rules, problem);
  warn_of_unreachable_reliefs(rules, problem);
  settle_types_if_needed(rules, problem);
  describe_agreement(rules, problem);
  settle_quotas(rules, problem);
  settle_law(rules, problem);
  return {std::move(problem), std::move(rules)};
}

}  // namespace runcut::prepare
