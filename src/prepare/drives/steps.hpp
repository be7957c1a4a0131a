// The empty drives of a problem: read, estimated, and enough for every trip. Each estimate gives a
// row only to a pair that has none, and returns how many it gave.
#pragma once

#include <cstddef>
#include <string>
#include <vector>

#include "prepare/drives/drive_times.hpp"
#include "prepare/places/misspellings.hpp"

namespace runcut::prepare {

/// Adds the table's rows to the problem, whose places it names. Throws InputError.
/// A row counts before one whose hours hold its own, unless they are taken `in_order`.
void add_deadheads(const PairTable& table, bool in_order, Problem& problem);

/// Gives a row to each pair that has none and whose places have positions: to and from a garage
/// always, else if the drive takes at most `longest`. Returns how many.
std::size_t estimate_deadheads(const DriveTimes& times, Minutes longest, Problem& problem);

/// Whether most pairs hold just what would be estimated, as in a table that `init` wrote.
[[nodiscard]] bool mostly_estimates(const DriveTimes& times, Minutes longest,
                                    const Problem& problem);

/// Joins each garage and terminal by drives of a usual length, so that the rest of a problem can be
/// settled before the real ones are known.
void add_stand_in_deadheads(Problem& problem);

/// With `minutes` blank if the drives are only stand-ins.
[[nodiscard]] std::string deadheads_text(const Problem& problem, bool stand_ins = false);

/// Those between the trips of a kept block, and with `links` those between linked trips.
std::size_t estimate_tied_drives(const DriveTimes& times, bool links, Problem& problem);

/// Those that take a bus from where its route has no more work for it to where a route lacks one,
/// as back from a trip that runs only with the peak. The most useful come first, as long as the
/// network gains few connections by them.
std::size_t estimate_needed_drives(const DriveTimes& times, Problem& problem);

/// Estimates each such drive that the deadheads lack, for its own minutes alone, and counts those
/// that have to be cut to the time between their trips. Throws InputError on one that cannot be
/// estimated.
void settle_tied_drives(const DriveTimes& times, const Timetable& timetable, Problem& problem);

/// Adds a garage if there is none, and a position for the only one if estimates need it.
void settle_garage(const Rules& rules, Problem& problem);

/// Estimates the deadheads that the rules ask for, once their table is read. Throws InputError if a
/// place has neither a row nor a likely position.
void settle_deadheads(const Rules& rules, const Timetable& timetable, Problem& problem);

/// Throws InputError if deadheads are to be estimated for a terminal that has no position because
/// its name is misspelt. Asking for its position would make a second place.
void refuse_misspelt_terminals(const Rules& rules, const Timetable& timetable,
                               const std::vector<Misspelling>& misspelt, const Problem& problem);

/// Throws InputError on a trip that no bus can reach from its garage, or leave for it.
void require_reach(const Rules& rules, const Timetable& timetable,
                   const std::vector<Misspelling>& misspelt, const Problem& problem);

}  // namespace runcut::prepare
