#include <fmt/core.h>

#include <algorithm>

#include "model/fleets.hpp"
#include "prepare/drives/reach.hpp"
#include "prepare/drives/steps.hpp"
#include "runcut/error.hpp"
#include "text/clock.hpp"
#include "text/words.hpp"

namespace runcut::prepare {
namespace {

/// `remedy` starts in lower case, to follow the question if there is one.
std::string after_question(const std::string& question, std::string remedy) {
  if (question.empty()) {
    remedy.front() = static_cast<char>(remedy.front() - 'a' + 'A');
    return remedy;
  }
  return fmt::format("{}If not, {}", question, remedy);
}

std::string add_a_drive(const rules::FleetRules& fleet, const Problem& problem, PlaceIndex terminal,
                        TripEnd end, PlaceIndex garage) {
  const auto pair =
      end == TripEnd::start ? std::pair(garage, terminal) : std::pair(terminal, garage);
  // An estimate needs a position, and fills only a pair that has no row at all.
  const bool can_estimate = !fleet.wants_estimates() && problem.places[terminal].position &&
                            (problem.places[garage].position || garages_of(problem).size() == 1) &&
                            !problem.deadheads.contains(pair);
  return fmt::format(
      "add a row from {} to {} for that time to {}{}.",
      text::quote(problem.places[pair.first].name), text::quote(problem.places[pair.second].name),
      fleet.deadheads.empty()
          ? R"(a table of from,to,minutes, and name it: deadheads = "deadheads.csv" under [buses])"
          : fleet.deadheads,
      can_estimate ? ", or set estimate_deadheads = true under [buses]" : "");
}

/// What else the user may not know about the two places.
std::string background(const Rules& rules, const Problem& problem, const TripPoint& point,
                       PlaceIndex garage) {
  std::string remarks;
  if (rules.listed(problem.places[point.place]) == nullptr && !point.stop.empty()) {
    remarks += fmt::format(" No [[place]] lists its stop {}.", text::quote(point.stop));
  }
  if (rules.garages() == 0 && problem.places[garage].name != "Garage") {
    remarks += fmt::format(R"( The garage is {}, since "Garage" is a stop.)",
                           text::quote(problem.places[garage].name));
  }
  return remarks;
}

}  // namespace

void refuse_misspelt_terminals(const Rules& rules, const Timetable& timetable,
                               const std::vector<Misspelling>& misspelt, const Problem& problem) {
  if (!rules.fleet.value.wants_estimates() || !timetable.is_table()) {
    return;
  }
  const std::vector<bool> has_deadheads = places_with_deadheads(problem);
  for (TripIndex index = 0; index < problem.trips.size(); ++index) {
    const std::vector<TripPoint>& points = problem.trips[index].points;
    for (const PlaceIndex place : {points.front().place, points.back().place}) {
      if (has_deadheads[place] || problem.places[place].position) {
        continue;
      }
      const std::string question = ask_about(place, misspelt, rules, problem);
      if (question.empty()) {
        return;  // A position is simply missing, which has its own message.
      }
      throw timetable.error(timetable.journeys[index],
                            fmt::format("{} has no position, so its deadheads cannot be estimated",
                                        text::quote(problem.places[place].name)),
                            after_question(question, "give it lat and lon in a [[place]]."));
    }
  }
}

void require_reach(const Rules& rules, const Timetable& timetable,
                   const std::vector<Misspelling>& misspelt, const Problem& problem) {
  const std::optional<StrandedTrip> stranded = stranded_trip(problem);
  if (!stranded) {
    return;
  }
  const bool start = stranded->end == TripEnd::start;
  const Trip& trip = problem.trips[stranded->trip];
  const TripPoint& point = start ? trip.points.front() : trip.points.back();
  const bool choice = names_fleets(problem);
  throw timetable.error(
      timetable.journeys[stranded->trip],
      fmt::format(
          "no bus {}can {} trip {}, which {} {} at {}", choice ? "that may run it " : "",
          start ? "reach" : fmt::format("get back to {} garage after", choice ? "its" : "the"),
          text::quote(trip.id), start ? "leaves" : "reaches",
          text::quote(problem.places[point.place].name), format_clock(point.time)),
      after_question(
          ask_about(point.place, misspelt, rules, problem),
          add_a_drive(rules.fleet.value, problem, point.place, stranded->end, stranded->garage)) +
          background(rules, problem, point, stranded->garage));
}

}  // namespace runcut::prepare
