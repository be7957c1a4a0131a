#include "prepare/assemble.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <array>
#include <iterator>
#include <memory>
#include <utility>

#include "model/validation/validation.hpp"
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

void warn_of_empty_places(const Rules& rules, const PlaceMap& map, Problem& problem) {
  std::vector<bool> has_stop(map.places.size());
  for (const std::optional<PlaceIndex> place : map.of_stop) {
    if (place) {
      has_stop[*place] = true;
    }
  }
  notes::Tally empty;
  for (PlaceIndex index = 0; index < has_stop.size(); ++index) {
    if (!has_stop[index] && map.places[index].kind == PlaceKind::stop) {
      empty.add(map.places[index].name, place_at(rules, problem, index));
    }
  }
  empty.warn(problem.source, "unused-place", "No trip can call at", "place",
             "with no stops and no other kind",
             "Give it the name of a terminal, or the ids of its stops.");
}

/// Each stage reads what the stages before it have settled.
class Assembly {
 public:
  Assembly(Rules rules, Timetable timetable, PairTable drives, std::optional<PairTable> travel)
      : rules_(std::move(rules)),
        held_(std::make_shared<Timetable>(std::move(timetable))),
        drives_(std::move(drives)),
        travel_(std::move(travel)) {}

  [[nodiscard]] Loaded finish() && {
    settle_stops();
    settle_places();
    settle_buses();
    settle_drives();
    if (rules_.has_drivers()) {
      settle_drivers();
    }
    describe_agreement(rules_, problem_);
    return {std::move(problem_), std::move(rules_)};
  }

 private:
  /// Leaves the timetable and the rules with one spelling of each stop that matters.
  void settle_stops() {
    warn_of_running_times(rules_, timetable_);
    if (timetable_.is_table()) {
      const PairTable none;
      join_look_alikes(rules_, drives_, timetable_);
      drop_passed_stops(rules_,
                        std::array<const PairTable*, 2>{&drives_, travel_ ? &*travel_ : &none},
                        timetable_);
    }
    rules_ = spelt_as_timetable(std::move(rules_), drives_, timetable_);
  }

  /// Starts the problem, with its places and trips.
  void settle_places() {
    map_ = listed_places(rules_, timetable_);
    if (timetable_.is_table()) {
      name_places(rules_, timetable_, map_);
    } else {
      group_terminals(timetable_, map_);
    }
    problem_ = rules_.as_problem();
    problem_.places = map_.places;
    problem_.trips = placed_trips(timetable_, map_);
    problem_.source = timetable_.source;
    Source& source = problem_.source;
    source.timetable = as_read_;
    source.rules = rules_.file;
    source.encodings = rules_.encodings;
    source.settings = rules_.settings;
    notes::pass_on(rules_.notes, source);
    warn_of_empty_places(rules_, map_, problem_);
    settle_garage(rules_, problem_);
    name_garage_as_table(rules_, drives_, problem_);
  }

  /// Which trips share a bus, how far they may move, and which buses may run them.
  void settle_buses() {
    settle_bus_rules(rules_, timetable_, problem_);
    settle_kept_blocks(rules_, timetable_, problem_);
    settle_shifts(rules_, timetable_, problem_);
    assume_trolleybuses(timetable_, rules_, problem_);
    settle_fleets(rules_, timetable_, problem_);
    warn_of_mixed_modes(rules_, timetable_, problem_);
    validation::require_fleets({problem_, origins_});
  }

  /// The stated drives come first: they show which names are misspelt, and scale the estimates.
  void settle_drives() {
    add_deadheads(without_other_places(std::move(drives_), problem_),
                  rules_.fleet.value.deadheads_in_order, problem_);
    if (rules_.deadheads_to_fill_in) {
      add_stand_in_deadheads(problem_);
    }
    if (travel_) {
      add_travel(without_other_places(std::move(*travel_), problem_), problem_);
    }
    const std::vector<Misspelling> misspelt = misspellings(rules_, timetable_, map_, problem_);
    warn_of_misspellings(misspelt, problem_.source);
    refuse_misspelt_terminals(rules_, timetable_, misspelt, problem_);
    settle_deadheads(rules_, timetable_, problem_);
    require_reach(rules_, timetable_, misspelt, problem_);
    warn_of_idle_garages(rules_, problem_);
  }

  /// Quotas and the law name duty types, so those are settled first.
  void settle_drivers() {
    settle_rest(rules_, problem_);
    describe_travel(problem_);
    warn_of_unreachable_rest(rules_, problem_);
    warn_of_unreachable_reliefs(rules_, problem_);
    settle_duty_garages(rules_, problem_);
    settle_types_if_needed(rules_, problem_);
    settle_quotas(rules_, problem_);
    std::ranges::copy(validation::require_possible_quotas({problem_, origins_}),
                      std::back_inserter(problem_.source.warnings));
    settle_law(rules_, problem_);
    validation::require_little_law({problem_, origins_});
  }

  Rules rules_;
  std::shared_ptr<Timetable> held_;
  Timetable& timetable_ = *held_;
  /// A table loses the stops that trips only pass, which paddles show.
  std::shared_ptr<const Timetable> as_read_ =
      timetable_.is_table() ? std::make_shared<Timetable>(timetable_) : held_;
  PairTable drives_;
  std::optional<PairTable> travel_;
  PlaceMap map_;
  Problem problem_;
  validation::Origins origins_ = [this](validation::Part part, std::string_view key) {
    if (part.table != "trip") {
      return rules_.origin(part, key);
    }
    const Journey& journey = timetable_.journeys[part.index];
    return validation::Origin{timetable_.at(journey).file, journey.line};
  };
};

}  // namespace

Loaded assemble(const Rules& rules, Timetable timetable, PairTable drives,
                std::optional<PairTable> travel) {
  return Assembly(rules, std::move(timetable), std::move(drives), std::move(travel)).finish();
}

}  // namespace runcut::prepare
