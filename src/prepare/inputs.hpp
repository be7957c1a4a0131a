// What a problem is prepared from: the plain values that the readers give.
#pragma once

#include "rules/rules.hpp"
#include "tables/pair_table.hpp"
#include "timetable/timetable.hpp"

namespace runcut::prepare {

using rules::Rules, rules::Section, rules::Stated;
using tables::PairTable;
using timetable::Journey, timetable::StopIndex, timetable::Stops, timetable::Timetable;

/// Where the rules list the place, else where the problem's timetable has its first stop.
[[nodiscard]] inline text::At place_at(const Rules& rules, const Problem& problem, PlaceIndex index,
                                       std::string_view key = {}) {
  const Stated<Place>* const stated = rules.listed(problem.places[index]);
  return stated != nullptr ? stated->section.at(key)
                           : problem.source.timetable->stops.at(problem.places[index]);
}

/// While a problem is prepared, its trips are its timetable's journeys.
[[nodiscard]] inline text::At trip_at(const Problem& problem, TripIndex index) {
  const Timetable& timetable = *problem.source.timetable;
  return timetable.at(timetable.journeys[index]);
}

}  // namespace runcut::prepare
