// A feed's timed transfers, and the arrivals and departures of the day at their stops.
#pragma once

#include <cstdint>
#include <limits>
#include <span>
#include <string>
#include <string_view>
#include <vector>

#include "gtfs/feed.hpp"
#include "runcut/problem.hpp"
#include "text/by_name.hpp"

namespace runcut::output {

/// One side of a row of transfers.txt. What is blank stands for any.
struct TransferSide {
  std::string stop;
  std::string route;
  std::string trip;
};

struct TimedTransfer {
  TransferSide from;
  TransferSide to;
  Seconds least = 0;
};

/// An arrival or a departure, as timetabled.
struct Passage {
  Seconds time = 0;
  Seconds shift = 0;
  std::string_view trip;
  std::string_view route;
  bool planned = false;
};

/// The feed must have a transfers.txt. Throws InputError.
[[nodiscard]] std::vector<TimedTransfer> read_timed_transfers(const gtfs::Feed& feed);

class TransferCalls {
 public:
  /// The problem and the shifts must outlive it. Throws InputError.
  TransferCalls(const Problem& problem, std::span<const Minutes> shifts, const gtfs::Feed& feed,
                const std::vector<TimedTransfer>& transfers);

  /// In time order. Nobody arrives at a trip's first stop, or leaves from its last.
  [[nodiscard]] std::vector<Passage> passages(const TransferSide& side, bool arriving) const;

 private:
  struct StopTime {
    std::int64_t sequence = 0;
    std::string stop;
    Seconds arrives = 0;
    Seconds departs = 0;
  };

  /// A row of trips.txt that runs on the day.
  struct DayTrip {
    std::string route;
    std::vector<TripIndex> planned;  ///< The trip itself, each departure of a template, or none.
    std::vector<StopTime> calls;     ///< Those at the stops of timed transfers.
    StopTime first{std::numeric_limits<std::int64_t>::max()};
    std::int64_t last = 0;  ///< Its stop_sequence.
  };

  void add_passages(const std::string& id, const DayTrip& trip, Seconds time,
                    std::vector<Passage>& found) const;
  void read_stops(const gtfs::Feed& feed, const std::vector<TimedTransfer>& transfers);
  void read_trips(const gtfs::Feed& feed);
  void read_calls(const gtfs::Feed& feed);

  const Problem& problem_;
  std::span<const Minutes> shifts_;
  text::ByName<std::string> stations_;  ///< By stop; a stop with none is its own.
  text::ByName<DayTrip> trips_;
};

}  // namespace runcut::output
