#pragma once

#include <span>

#include "config/places/pair_table.hpp"
#include "config/rules/rules.hpp"
#include "gtfs/timetable.hpp"

namespace runcut::config {

/// For a plain table, each of whose stops becomes a place: takes out those at which no trip starts,
/// ends or has its relief, and which neither the rules nor the `tables` name.
void drop_passed_stops(const Rules& rules, std::span<const PairTable* const> tables,
                       gtfs::Timetable& timetable);

}  // namespace runcut::config
