// Gathering a timetable's stops into places, and finding those that the rules and tables name.
#pragma once

#include <cstddef>
#include <map>
#include <optional>
#include <span>
#include <string>
#include <vector>

#include "prepare/inputs.hpp"

namespace runcut::prepare {

/// Warns of trips that are far too fast or too slow, for the distance between their stops or beside
/// the other trips of their route over the same stops. A position in the rules overrides the
/// feed's.
void warn_of_running_times(const Rules& rules, Timetable& timetable);

/// For a plain table of trips: makes one stop of the spellings of a name, unless two [[place]]s or
/// the deadheads treat them as two. A feed's stops are told apart by their ids, and stay.
void join_look_alikes(const Rules& rules, const PairTable& deadheads, Timetable& timetable);

/// The rules, with each stop that they name spelt as the timetable spells it.
[[nodiscard]] Rules spelt_as_timetable(Rules rules, const PairTable& deadheads,
                                       const Timetable& timetable);

/// For a plain table, each of whose stops becomes a place: takes out those at which no trip starts,
/// ends or has its relief, and which neither the rules nor the `tables` name.
void drop_passed_stops(const Rules& rules, std::span<const PairTable* const> tables,
                       Timetable& timetable);

struct Stations {
  /// By stop. Nothing if it has no parent_station, or one that is not listed or that the positions
  /// and the trips belie. The stops of one station lie within widest_station_metres of each other.
  std::vector<std::optional<StopIndex>> of_stop;
  std::vector<bool> called_at;  ///< By stop: whether a trip of the day calls there.
};

[[nodiscard]] Stations stations_of(const Timetable& timetable);

/// The places of the rules come first, in their order.
struct PlaceMap {
  std::vector<Place> places;
  std::vector<std::optional<PlaceIndex>> of_stop;
  Stations stations;
  /// By folded name, those that the rules give no stops and no position. A terminal may be one.
  std::map<std::string, PlaceIndex> only_named;

  void assign(StopIndex stop, PlaceIndex place, const Stops& stops);
};

/// The places that the rules list. A station's id stands for its stops. In a plain table of trips a
/// place's name does too. Throws InputError on a stop that is unknown or in two places.
[[nodiscard]] PlaceMap listed_places(const Rules& rules, Timetable& timetable);

/// `wanted` on one line, with a number after it if a place has that name.
[[nodiscard]] std::string unused_name(std::string wanted, const std::vector<Place>& places);

/// Puts each first and last stop that has no place with the rest of its station, else in the
/// nearest place that is close enough, else in a new place under its own name.
/// Warns where a parent_station is ignored, or is all that places a stop.
void group_terminals(Timetable& timetable, PlaceMap& map);

/// For a plain table of trips: each name that the rules do not list becomes a place, and drivers
/// may change mid-trip where the table says so, unless the rules say otherwise.
void name_places(const Rules& rules, Timetable& timetable, PlaceMap& map);

/// If the rules list no garage, and a sheet or a square of deadheads has no "Garage", gives the
/// assumed one the name that stands for it there.
void name_garage_as_table(const Rules& rules, const PairTable& deadheads, Problem& problem);

/// A square may be of a whole network. Leaves out, with a warning, the places that the problem
/// lacks, unless one may be a mistake for a place that it has, or for its garage.
[[nodiscard]] PairTable without_other_places(PairTable table, const Problem& problem);

/// The place of each of the table's names. Throws InputError.
[[nodiscard]] std::vector<PlaceIndex> named_places(const PairTable& table, const Problem& problem);

/// To throw for a place whose deadheads must be estimated.
[[nodiscard]] InputError no_position(const Rules& rules, const Stops& stops, const Problem& problem,
                                     PlaceIndex index);

/// To throw for a place that cannot be at its position. `fault` follows its name.
[[nodiscard]] InputError wrong_position(const Rules& rules, const Stops& stops,
                                        const Problem& problem, PlaceIndex index,
                                        const std::string& fault);

}  // namespace runcut::prepare
