#include "report/shifts/timed_transfers.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <limits>
#include <set>
#include <utility>
#include <vector>

#include "config/rules/values.hpp"
#include "gtfs/calendar.hpp"
#include "gtfs/feed.hpp"
#include "gtfs/notes.hpp"
#include "model/clock.hpp"
#include "report/wording.hpp"
#include "text/by_name.hpp"
#include "text/parse.hpp"
#include "text/table.hpp"
#include "text/words.hpp"

namespace runcut::report {
namespace {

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

/// An arrival or a departure, as timetabled.
struct Passage {
  Seconds time = 0;
  Seconds shift = 0;
  std::string_view trip;
  std::string_view route;
  bool planned = false;
};

std::vector<TimedTransfer> read_timed_transfers(const gtfs::Feed& feed) {
  std::vector<TimedTransfer> transfers;
  text::Table table(feed.open("transfers.txt"), {"transfer_type"});
  const auto cell = [&](const std::string& name) { return std::string(table[table.column(name)]); };
  const auto side = [&](const std::string& end) {
    return TransferSide{cell(end + "_stop_id"), cell(end + "_route_id"), cell(end + "_trip_id")};
  };
  while (table.next_kept()) {
    if (text::parse_integer(cell("transfer_type")) == 1) {
      constexpr std::int64_t day = 86'400;
      const std::int64_t least = text::parse_integer(cell("min_transfer_time")).value_or(0);
      transfers.push_back({side("from"), side("to"),
                           static_cast<Seconds>(std::clamp<std::int64_t>(least, 0, day))});
    }
  }
  return transfers;
}

/// The calls of the day at the stops of the timed transfers.
class TransferCalls {
 public:
  TransferCalls(const Problem& problem, std::span<const Minutes> shifts, const gtfs::Feed& feed,
                const std::vector<TimedTransfer>& transfers)
      : problem_(problem), shifts_(shifts) {
    read_stops(feed, transfers);
    read_trips(feed);
    read_calls(feed);
  }

  /// In time order. Nobody arrives at a trip's first stop, or leaves from its last.
  [[nodiscard]] std::vector<Passage> passages(const TransferSide& side, bool arriving) const {
    std::vector<Passage> found;
    const auto named = trips_.equal_range(side.trip);
    for (auto row = side.trip.empty() ? trips_.begin() : named.first;
         row != (side.trip.empty() ? trips_.end() : named.second); ++row) {
      const auto& [id, trip] = *row;
      for (const StopTime& call : trip.calls) {
        if ((side.route.empty() || side.route == trip.route) &&
            (call.stop == side.stop || stations_.at(call.stop) == side.stop) &&
            call.sequence != (arriving ? trip.first.sequence : trip.last)) {
          add_passages(id, trip, arriving ? call.arrives : call.departs, found);
        }
      }
    }
    std::ranges::sort(found, {}, [](const Passage& at) { return std::pair(at.time, at.trip); });
    return found;
  }

 private:
  void add_passages(const std::string& id, const DayTrip& trip, Seconds time,
                    std::vector<Passage>& found) const {
    if (trip.planned.empty()) {
      found.push_back({time, 0, id, trip.route});
    }
    for (const TripIndex index : trip.planned) {
      const Trip& planned = problem_.trips[index];
      found.push_back({time - trip.first.departs + planned.departs, 60 * shifts_[index], planned.id,
                       trip.route, true});
    }
  }

  void read_stops(const gtfs::Feed& feed, const std::vector<TimedTransfer>& transfers) {
    std::set<std::string_view> named;
    for (const TimedTransfer& transfer : transfers) {
      named.insert({transfer.from.stop, transfer.to.stop});
    }
    named.erase("");
    text::Table table(feed.open("stops.txt"), {"stop_id"});
    const text::Column station = table.column("parent_station");
    for (const text::Column id = table.column("stop_id"); table.next();) {
      if (named.contains(table[id]) || named.contains(table[station])) {
        stations_.emplace(table[id], table[table[station].empty() ? id : station]);
      }
    }
  }

  void read_trips(const gtfs::Feed& feed) {
    for (TripIndex index = 0; index < problem_.trips.size(); ++index) {
      const Trip& trip = problem_.trips[index];
      DayTrip& row = trips_[trip.template_id.empty() ? trip.id : trip.template_id];
      row.route = trip.route;
      row.planned.push_back(index);
    }
    Source told_on_loading;
    const gtfs::Calendar calendar = gtfs::read_calendar(feed, told_on_loading);
    const std::optional<std::chrono::year_month_day> date = problem_.source.date;
    text::Table table(feed.open("trips.txt"), {"trip_id"});
    const text::Column route = table.column("route_id");
    const text::Column service_id = table.column("service_id");
    for (const text::Column id = table.column("trip_id"); table.next();) {
      const auto service = calendar.find(table[service_id]);
      if (date && service != calendar.end() && service->second.runs(*date)) {
        trips_.emplace(table[id], DayTrip{std::string(table[route])});
      }
    }
    if (feed.has("frequencies.txt")) {
      // The times of a template that is not planned are not times of day.
      text::Table headways(feed.open("frequencies.txt"), {"trip_id"});
      for (const text::Column id = headways.column("trip_id"); headways.next();) {
        if (const auto row = trips_.find(headways[id]);
            row != trips_.end() && row->second.planned.empty()) {
          trips_.erase(row);
        }
      }
    }
  }

  void read_calls(const gtfs::Feed& feed) {
    text::Table table(feed.open("stop_times.txt"), {"trip_id"});
    const text::Column stop = table.column("stop_id");
    const text::Column sequence = table.column("stop_sequence");
    const text::Column arrival = table.column("arrival_time");
    const text::Column departure = table.column("departure_time");
    for (const text::Column id = table.column("trip_id"); table.next();) {
      const auto row = trips_.find(table[id]);
      if (row == trips_.end()) {
        continue;
      }
      const auto arrives = text::parse_clock(table[table[arrival].empty() ? departure : arrival]);
      const auto departs = text::parse_clock(table[table[departure].empty() ? arrival : departure]);
      const auto number = text::parse_integer(table[sequence]);
      if (!arrives || !departs || !number) {
        continue;
      }
      DayTrip& trip = row->second;
      const StopTime call{*number, std::string(table[stop]), *arrives, *departs};
      trip.first = call.sequence < trip.first.sequence ? call : trip.first;
      trip.last = std::max(trip.last, call.sequence);
      if (stations_.contains(call.stop)) {
        trip.calls.push_back(call);
      }
    }
    std::erase_if(trips_, [](const auto& row) { return row.second.calls.empty(); });
  }

  const Problem& problem_;
  std::span<const Minutes> shifts_;
  text::ByName<std::string> stations_;  ///< By stop; a stop with none is its own.
  text::ByName<DayTrip> trips_;
};

class BrokenTransfers {
 public:
  /// A row that names both trips holds even if the timetable has too little time for it, since the
  /// second then waits. Any other is for the changes that the timetable has time for.
  void add(const TimedTransfer& transfer, const TransferCalls& calls, Seconds reach) {
    const bool paired = !transfer.from.trip.empty() && !transfer.to.trip.empty();
    const bool within_route =
        paired || (!transfer.from.route.empty() && !transfer.to.route.empty());
    const std::vector<Passage> departures = calls.passages(transfer.to, false);
    for (const Passage& in : calls.passages(transfer.from, true)) {
      const Seconds ready = in.time + transfer.least;
      for (auto out =
               std::ranges::lower_bound(departures, paired ? in.time : ready, {}, &Passage::time);
           out != departures.end() && out->time <= ready + reach; ++out) {
        const Seconds stated = out->time - in.time;
        if (out->trip != in.trip && (within_route || out->route != in.route) &&
            stated + out->shift - in.shift < std::min(stated, transfer.least)) {
          add_pair(transfer, in, *out);
        }
      }
    }
  }

  [[nodiscard]] std::optional<std::string> warning() const {
    if (pairs_.empty()) {
      return std::nullopt;
    }
    std::vector<std::string> held(held_.begin(), held_.end());
    std::string list = config::written_value({"fixed", &held});
    std::erase(list, '\n');
    return fmt::format(
        "The shifts break {} of transfers.txt {}. To hold those trips, solve again with fixed = {} "
        "under [shift], beside any that are fixed already.",
        text::counted(pairs_.size(), "timed transfer"), gtfs::instance_of(pairs_.size(), instance_),
        list);
  }

 private:
  void add_pair(const TimedTransfer& transfer, const Passage& in, const Passage& out) {
    if (pairs_.empty()) {
      const auto as_run = [](const Passage& at) {
        return format_clock(text::minute_of(at.time + at.shift));
      };
      instance_ = fmt::format(
          "from trip {}, which arrives at stop {} at {}, to trip {}, which leaves at {}",
          text::quote(in.trip), text::quote(transfer.from.stop), as_run(in), text::quote(out.trip),
          as_run(out));
    }
    pairs_.emplace(in.trip, out.trip);
    for (const Passage* side : {&in, &out}) {
      if (side->planned) {
        held_.emplace(side->trip);
      }
    }
  }

  std::set<std::pair<std::string, std::string>> pairs_;
  std::set<std::string> held_;
  std::string instance_;
};

}  // namespace

std::optional<std::string> broken_transfers(const Problem& problem,
                                            std::span<const Minutes> shifts) {
  if (problem.source.feed.empty()) {
    return std::nullopt;
  }
  try {
    const std::unique_ptr<gtfs::Feed> feed = gtfs::open_feed(problem.source.feed);
    const std::vector<TimedTransfer> transfers =
        feed->has("transfers.txt") ? read_timed_transfers(*feed) : std::vector<TimedTransfer>();
    if (transfers.empty()) {
      return std::nullopt;
    }
    const TransferCalls calls(problem, shifts, *feed, transfers);
    const auto [earliest, latest] = std::ranges::minmax(shifts);
    const Seconds reach = 60 * (std::max(latest, 0) - std::min(earliest, 0));
    BrokenTransfers broken;
    for (const TimedTransfer& transfer : transfers) {
      broken.add(transfer, calls, reach);
    }
    return broken.warning();
  } catch (const InputError& error) {
    return "The shifts were not held against the feed's timed transfers: " + one_line(error);
  }
}

}  // namespace runcut::report
