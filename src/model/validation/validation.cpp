#include "model/validation/validation.hpp"

#include <set>

#include "model/agency_blocks.hpp"
#include "model/fleets.hpp"
#include "model/movement.hpp"
#include "text/clock.hpp"
#include "text/words.hpp"

namespace runcut::validation {
namespace {

bool in_minute(Seconds second, Minutes minute) {
  return 60 * minute <= second && second < 60 * (minute + 1);
}

void require_place(const Judge& judge, PlaceIndex place, std::string_view owner) {
  const std::size_t places = judge.problem.places.size();
  judge.require(place < places, {}, {}, "Give an index into the problem's places.",
                "{} names place {}, but the problem has only {} places.", owner, place, places);
}

void require_valid_trips(const Judge& judge) {
  const std::vector<Trip>& trips = judge.problem.trips;
  judge.require(!trips.empty(), {}, {}, "Add the trips to be run.", "The problem has no trips.");
  const std::string shift_remedy =
      fmt::format("Give a wait of 0 or more, and 0 to {} minutes each way.", longest_shift);
  std::set<std::string_view> ids;
  std::set<TripIndex> continued;
  for (const Trip& trip : trips) {
    const std::string name = "Trip " + text::quote(trip.id);
    judge.require(!trip.id.empty(), {}, {}, "Give each trip an id of its own.",
                  "A trip has an empty id.");
    judge.require(ids.insert(trip.id).second, {}, {}, "Give each trip an id of its own.",
                  "{} has the id of another.", name);
    const std::vector<TripPoint>& points = trip.points;
    for (const TripPoint& point : points) {
      require_place(judge, point.place, name);
    }
    judge.require(points.size() >= 2 && std::ranges::is_sorted(points, {}, &TripPoint::time) &&
                      earliest_minute <= points.front().time &&
                      points.back().time <= latest_minute &&
                      in_minute(trip.departs, points.front().time) &&
                      in_minute(trip.arrives, points.back().time) && trip.departs <= trip.arrives,
                  {}, {},
                  "Give it two or more points in time order, and its departure and arrival in "
                  "seconds to match.",
                  "{} is not well formed.", name);
    judge.require(
        are_durations({trip.min_layover.value_or(0)}) &&
            are_durations({trip.earlier.value_or(0), trip.later.value_or(0)}, longest_shift),
        {}, {}, shift_remedy, "{} has a least wait or a shift out of range.", name);
    if (const auto next = trip.continues_as) {
      judge.require(
          *next < trips.size() && &trips[*next] != &trip && trips[*next].departs >= trip.arrives &&
              continued.insert(*next).second,
          {}, {}, "Link it to a trip that leaves after it arrives and that no other continues as.",
          "{} cannot continue as trip {}.", name, *next);
    }
  }
  for (const std::string& id : judge.problem.shift.fixed) {
    judge.require(ids.contains(id), {}, {}, "Give the id of one of its trips.",
                  "Trip {} is fixed, but the problem has no such trip.", text::quote(id));
  }
}

void require_valid_ways(const Judge& judge) {
  const auto require = [&](std::string_view what, std::pair<PlaceIndex, PlaceIndex> pair,
                           Minutes minutes) {
    require_place(judge, std::max(pair.first, pair.second), what);
    judge.require(are_durations({minutes}, latest_minute), {}, {},
                  "Give 0 or more minutes, under two weeks.",
                  "{} from place {} to place {} is out of range.", what, pair.first, pair.second);
  };
  for (const auto& [pair, rows] : judge.problem.deadheads) {
    require("A deadhead", pair, 0);
    for (const Deadhead& row : rows) {
      require("A deadhead", pair, row.minutes);
    }
  }
  for (const auto& [pair, minutes] : judge.problem.travel) {
    require("A row of travel", pair, minutes);
  }
}

void require_valid_ties(const Judge& judge) {
  const Problem& problem = judge.problem;
  for (const TripIndex trip : links_against_kept_blocks(problem)) {
    judge.require(false, {}, {}, "Remove the link, or make the two trips neighbours in one block.",
                  "Trip {} continues as {}, but the kept blocks say otherwise.",
                  text::quote(problem.trips[trip].id),
                  text::quote(problem.trips[problem.trips[trip].continues_as.value_or(trip)].id));
  }
  for (const auto& [index, next] : Ties(problem).pairs()) {
    const Trip& first = problem.trips[index];
    const TripPoint& arrival = first.points.back();
    const PlaceIndex to = problem.trips[next].points.front().place;
    judge.require(
        drive_after(problem, first, to).has_value(), {}, {},
        "Add a deadhead that holds at that time, or do not tie the trips together.",
        R"(One bus runs trip "{}" and then trip "{}", which are {}, but there is no deadhead from "{}" to "{}" at {}.)",
        first.id, problem.trips[next].id, first.continues_as ? "linked" : "in one kept block",
        problem.places[arrival.place].name, problem.places[to].name, format_clock(arrival.time));
  }
}

template <class Type>
void require_named(const Judge& judge, const std::vector<Type>& types, std::string_view what,
                   const std::string& name, const std::string& owner) {
  judge.require(std::ranges::count(types, name, &Type::name) > 0, {}, {},
                "Add that type, or name one that the problem has.",
                "{} names the {} type {}, which the problem lacks.", owner, what,
                text::quote(name));
}

void require_known_vehicles(const Judge& judge) {
  const Problem& problem = judge.problem;
  for (const Place& garage : problem.places) {
    const std::string owner = "Garage " + text::quote(garage.name);
    judge.require(!garage.vehicles || !problem.vehicles.empty(), {}, {},
                  "Add the types, or leave its vehicles unset.",
                  "{} lists its vehicles, but the problem has no vehicle types.", owner);
    for (const auto& [name, most] : garage.vehicles.value_or(std::map<std::string, int>())) {
      require_named(judge, problem.vehicles, "vehicle", name, owner);
    }
  }
  for (const Trip& trip : problem.trips) {
    for (const std::string& name : trip.vehicles) {
      require_named(judge, problem.vehicles, "vehicle", name, "Trip " + text::quote(trip.id));
    }
  }
}

void require_known_types_and_garages(const Judge& judge) {
  const Problem& problem = judge.problem;
  const auto require_garage = [&](PlaceIndex place, const std::string& owner) {
    judge.require(place < problem.places.size() && problem.places[place].kind == PlaceKind::garage,
                  {}, {}, "Give the index of a garage among the places.",
                  "{} names place {}, which is no garage.", owner, place);
  };
  const auto require_types = [&](const auto& tables, std::string_view kind) {
    for (std::size_t index = 0; index < tables.size(); ++index) {
      for (const std::string& name : tables[index].types) {
        require_named(judge, problem.duty_types, "duty", name,
                      fmt::format("{} {}", kind, index + 1));
      }
    }
  };
  require_types(problem.quotas, "Quota");
  require_types(problem.law.stretches, "The law's stretch");
  require_types(problem.law.totals, "The law's total");
  require_types(problem.law.meals, "The law's meal");
  for (const DutyType& type : problem.duty_types) {
    for (const PlaceIndex garage : type.garages) {
      require_garage(garage, "Duty type " + text::quote(type.name));
    }
  }
  for (std::size_t index = 0; index < problem.quotas.size(); ++index) {
    const Quota& quota = problem.quotas[index];
    const std::string owner = fmt::format("Quota {}", index + 1);
    if (quota.garage) {
      require_garage(*quota.garage, owner);
    }
    judge.require(quota.min_count >= 0 && quota.max_count.value_or(0) >= 0 &&
                      quota.min_share >= 0 && quota.min_share <= 1 && quota.max_share >= 0 &&
                      quota.max_share <= 1,
                  {}, {}, "Give counts of 0 or more, and shares from 0 to 1.",
                  "{} has a value out of range.", owner);
  }
}

}  // namespace

void require_valid(const Problem& problem) {
  const Origins none;
  const Judge judge(problem, none);
  judge.require(!garages_of(problem).empty(), {}, {}, "Give it one or more.",
                "The problem has no garage.");
  require_valid_rules(judge);
  require_valid_trips(judge);
  require_valid_ways(judge);
  require_valid_ties(judge);
  require_known_vehicles(judge);
  if (problem.has_drivers()) {
    require_known_types_and_garages(judge);
    require_little_law(judge);
  }
  require_fleets(judge);
}

}  // namespace runcut::validation
