// Where a bus may go empty. The checker has its own reading of these rules.
#pragma once

#include <optional>
#include <span>
#include <utility>
#include <vector>

#include "model/stop.hpp"
#include "runcut/problem.hpp"

namespace runcut {

/// Driving minutes, or nothing if forbidden. `time` is that of the adjoining trip. From a place to
/// itself it takes no time, unless the table says otherwise.
[[nodiscard]] std::optional<Minutes> deadhead_minutes(const Problem& problem, PlaceIndex from,
                                                      PlaceIndex to, Minutes time);

/// The same from the end of a trip that moves by `shift`. A bus that is there takes no time.
[[nodiscard]] std::optional<Minutes> drive_after(const Problem& problem, const Trip& trip,
                                                 PlaceIndex to, Minutes shift = 0);

/// The least minutes between two trips of a kept block, when the first moves by `shift`: the drive,
/// cut to what the timetable leaves for it. At an hour with no drive there is no least, and the bus
/// can only go by a yard.
[[nodiscard]] Minutes kept_gap(const Problem& problem, const Trip& first, const Trip& second,
                               Minutes shift);

/// Which trip must follow which on one bus: the feed's links, and the blocks that are kept.
class Ties {
 public:
  explicit Ties(const Problem& problem);

  [[nodiscard]] std::optional<TripIndex> next(TripIndex trip) const { return next_[trip]; }
  [[nodiscard]] std::optional<TripIndex> previous(TripIndex trip) const { return previous_[trip]; }
  /// Each trip that has a next one, in order, with that.
  [[nodiscard]] std::vector<std::pair<TripIndex, TripIndex>> pairs() const;
  /// Whether another trip may come straight before this one, or after it, at the planner's choice.
  [[nodiscard]] bool free_before(TripIndex trip) const { return !previous_[trip] && !kept_[trip]; }
  [[nodiscard]] bool free_after(TripIndex trip) const { return !next_[trip] && !kept_[trip]; }
  /// Whether the bus may stand in a yard between this trip and its next, as in a long gap of a kept
  /// block. Shifts make that time `longer_by` so much.
  [[nodiscard]] bool has_gap_after(TripIndex trip, Minutes longer_by = 0) const {
    return over_layover_[trip] + longer_by > 0;
  }

 private:
  std::vector<std::optional<TripIndex>> next_;
  std::vector<std::optional<TripIndex>> previous_;
  std::vector<Minutes> over_layover_;  ///< By how much that time passes `max_layover`.
  std::vector<bool> kept_;
};

/// One way to run a trip: by a bus of one fleet, so many minutes later than its timetable says.
struct TripCopy {
  TripIndex trip = 0;
  Minutes shift = 0;
  std::size_t fleet = 0;  ///< Into fleets_of.
};

/// The timetable as it is, as if one fleet ran it. A copy then has the index of its trip.
[[nodiscard]] std::vector<TripCopy> one_copy_of_each_trip(const Problem& problem);
/// In the order of the trips: one for each shift that it may have, and each fleet that may run it.
[[nodiscard]] std::vector<TripCopy> copies_of_trips(const Problem& problem);

/// One bus may run copy `second` straight after copy `first`.
struct Connection {
  std::size_t first = 0;
  std::size_t second = 0;
  Minutes drive = 0;
  Minutes short_by = 0;  ///< Of the wait that is wished for.
};

/// The copies by departure. Those that take no time, at one second, come in an order that a bus can
/// run.
[[nodiscard]] std::vector<std::size_t> departure_order(const Problem& problem,
                                                       std::span<const TripCopy> copies);

/// Every connection within a fleet, forward in that order, that the waits, the routes, the
/// deadheads and the ties allow. With `most_a_copy`, only so many of those that the planner may
/// choose after a copy: the first at the nearest places.
[[nodiscard]] std::vector<Connection> connections(const Problem& problem,
                                                  std::span<const TripCopy> copies,
                                                  std::optional<std::size_t> most_a_copy = {},
                                                  const Stop& stop = {});

/// How many there are. Beyond a few thousand copies, it is estimated from that many.
[[nodiscard]] std::size_t count_connections(const Problem& problem,
                                            std::span<const TripCopy> copies);

/// An allowed connection between two trips against that order, if there is one that could matter.
/// It takes trips of no time that a bus can run in a circle, or that shifts can bring together.
[[nodiscard]] std::optional<Connection> backward_connection(const Problem& problem);

}  // namespace runcut
