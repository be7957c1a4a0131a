// What a problem is prepared from: the plain values that the readers give.
#pragma once

#include "rules/rules.hpp"
#include "tables/pair_table.hpp"
#include "timetable/timetable.hpp"

namespace runcut::prepare {

using rules::Rules, rules::Section, rules::Stated;
using tables::PairTable;
using timetable::Journey, timetable::StopIndex, timetable::Stops, timetable::Timetable;

}  // namespace runcut::prepare
