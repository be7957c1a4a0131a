#include <fmt/core.h>

#include <algorithm>
#include <functional>
#include <limits>
#include <set>
#include <tuple>
#include <utility>

#include "gtfs/steps.hpp"
#include "notes/notes.hpp"
#include "text/limits.hpp"
#include "text/parse.hpp"
#include "text/words.hpp"

namespace runcut::gtfs {
namespace {

constexpr Seconds untimed = std::numeric_limits<Seconds>::min();
constexpr Seconds whole_day = 24 * 3600;

/// Small, because a city has a million of them.
struct StopTime {
  std::uint32_t sequence = 0;
  std::uint32_t line = 0;
  timetable::StopIndex stop = 0;
  Seconds arrives = untimed;
  Seconds departs = untimed;
  bool on_demand = false;
  bool pickup = true;
  bool drop_off = true;
  std::optional<bool> timepoint;
};

struct TripRows {
  std::vector<StopTime> rows;
  std::uint32_t first_sequence = std::numeric_limits<std::uint32_t>::max();
  std::string headsign;  ///< Of that row.
};

/// The ids of the stops that timed transfers name, themselves or by their station.
text::ByName<timetable::StopIndex> transfer_stops(const Timetable& timetable) {
  std::set<std::string_view> named;
  for (const timetable::TimedTransfer& transfer : timetable.timed_transfers) {
    named.insert({transfer.from.stop, transfer.to.stop});
  }
  named.erase("");
  text::ByName<timetable::StopIndex> stops;
  for (const auto& [id, index] : timetable.stops.by_id) {
    if (named.contains(id) || named.contains(timetable.stops.all[index].parent)) {
      stops.emplace(id, index);
    }
  }
  return stops;
}

class StopTimeReader {
 public:
  StopTimeReader(const Feed& feed, Timetable& timetable)
      : table_(feed.open("stop_times.txt"), {"trip_id", "stop_sequence"}), timetable_(timetable) {}

  /// The rows of the trips to be planned, by pattern.
  std::vector<TripRows> read(const FeedTrips& trips, std::size_t patterns) {
    Source& source = timetable_.source;
    std::vector<TripRows> rows(patterns);
    std::size_t kept = 0;
    notes::Tally unknown;
    auto trip = trips.end();
    timetable::TransferTrip* transferring = nullptr;
    while (table_.next()) {
      // A trip's rows are nearly always together, which saves the look-up.
      if (trip == trips.end() || trip->first != table_[trip_]) {
        trip = trips.find(table_.name(trip_));
        transferring = trip == trips.end() ? nullptr : transfer_trip(trip->first, trip->second);
      }
      if (transferring != nullptr) {
        add_transfer_call(*transferring);
      }
      if (trip == trips.end()) {
        unknown.add(table_[trip_], table_);
      } else if (trip->second.pattern) {
        if (++kept > limits::stop_times) {
          throw table_.error(
              fmt::format("the day is past the limit of {} stop times", limits::stop_times),
              "Plan a part of the network at a time, with --routes.");
        }
        TripRows& own = rows[*trip->second.pattern];
        if (const StopTime& added = own.rows.emplace_back(row());
            added.sequence < own.first_sequence) {
          own.first_sequence = added.sequence;
          own.headsign = table_[headsign_];
        }
      }
    }
    std::erase_if(timetable_.transfer_trips,
                  [](const auto& each) { return each.second.calls.empty(); });
    unknown.warn(source, "unknown-trip", "Ignored", "row",
                 "of stop_times.txt whose trip is not in trips.txt");
    notes::note_repairs(table_, source);
    return rows;
  }

  [[nodiscard]] const std::filesystem::path& file() const { return table_.file(); }

 private:
  /// Null unless the trip runs on the day, and there are timed transfers.
  timetable::TransferTrip* transfer_trip(const std::string& id, const FeedTrip& trip) {
    if (transfer_stops_.empty() || !trip.runs(*timetable_.source.date)) {
      return nullptr;
    }
    const timetable::TransferTrip fresh{trip.route == nullptr ? "" : trip.route->id,
                                        !trip.headways.empty()};
    return &timetable_.transfer_trips.try_emplace(id, fresh).first->second;
  }

  /// The trip need not be planned, so a row that cannot be read is passed over.
  void add_transfer_call(timetable::TransferTrip& trip) {
    const std::int64_t number = text::parse_integer(table_[sequence_]).value_or(-1);
    if (!std::in_range<std::uint32_t>(number) || table_[arrival()].empty()) {
      return;
    }
    const auto sequence = static_cast<std::uint32_t>(number);
    trip.last_sequence = std::max(trip.last_sequence, sequence);
    const auto stop = transfer_stops_.find(table_[stop_]);
    if (stop == transfer_stops_.end() && sequence >= trip.first_sequence) {
      return;
    }
    const auto arrives = text::parse_clock(table_[arrival()]);
    const auto departs = text::parse_clock(table_[departure()]);
    if (departs && sequence < trip.first_sequence) {
      trip.first_sequence = sequence;
      trip.departs = *departs;
    }
    if (arrives && departs && stop != transfer_stops_.end()) {
      if (++transfer_calls_ > limits::stop_times) {
        throw table_.error(
            fmt::format("the day is past the limit of {} stop times at timed transfers",
                        limits::stop_times),
            "Keep in transfers.txt only those of the routes that are to be planned.");
      }
      trip.calls.push_back({sequence, stop->second, *arrives, *departs});
    }
  }

  // Where one of the two times is blank, the other stands for both.
  [[nodiscard]] const text::Column& arrival() const {
    return table_[arrival_].empty() ? departure_ : arrival_;
  }
  [[nodiscard]] const text::Column& departure() const {
    return table_[departure_].empty() ? arrival_ : departure_;
  }

  /// Type 1 is none. The others, by phone or by asking the driver too, let a passenger on or off.
  [[nodiscard]] bool allowed(const text::Column& type) const {
    const std::string_view cell = table_[type];
    return !cell.starts_with('1') || text::parse_integer(cell) != 1;
  }

  [[nodiscard]] StopTime row() const {
    StopTime row{static_cast<std::uint32_t>(
                     table_.integer(sequence_, 0, std::numeric_limits<std::uint32_t>::max())),
                 static_cast<std::uint32_t>(table_.line())};
    row.pickup = allowed(pickup_);
    row.drop_off = allowed(drop_off_);
    row.on_demand =
        std::any_of(flexible_.begin(), flexible_.end(),
                    [&](const text::Column& column) { return !table_[column].empty(); });
    if (row.on_demand) {
      return row;
    }
    const auto stop = timetable_.stops.by_id.find(table_.name(stop_));
    if (stop == timetable_.stops.by_id.end()) {
      throw table_.error(fmt::format("stop_id {} is not in stops.txt", text::quote(table_[stop_])),
                         "Add the stop to stops.txt, or correct the id.");
    }
    row.stop = stop->second;
    if (const std::string_view arrives = table_[arrival()]; !arrives.empty()) {
      row.arrives = table_.clock(arrival());
      row.departs = table_[departure()] == arrives ? row.arrives : table_.clock(departure());
    }
    if (const auto mark =
            table_[timepoint_].empty() ? std::nullopt : text::parse_integer(table_[timepoint_])) {
      row.timepoint = *mark == 1;
    }
    return row;
  }

  text::Table table_;
  Timetable& timetable_;
  text::ByName<timetable::StopIndex> transfer_stops_ = transfer_stops(timetable_);
  std::size_t transfer_calls_ = 0;
  text::Column trip_ = table_.column("trip_id");
  text::Column sequence_ = table_.column("stop_sequence");
  text::Column stop_ = table_.column("stop_id");
  text::Column arrival_ = table_.column("arrival_time");
  text::Column departure_ = table_.column("departure_time");
  text::Column timepoint_ = table_.column("timepoint");
  text::Column headsign_ = table_.column("stop_headsign");
  text::Column pickup_ = table_.column("pickup_type");
  text::Column drop_off_ = table_.column("drop_off_type");
  std::vector<text::Column> flexible_{
      table_.column("location_id"), table_.column("location_group_id"),
      table_.column("start_pickup_drop_off_window"), table_.column("end_pickup_drop_off_window")};
};

void sort_stop_times(std::vector<StopTime>& rows, std::string_view trip,
                     const std::filesystem::path& file) {
  std::sort(rows.begin(), rows.end(), [](const StopTime& a, const StopTime& b) {
    return std::tie(a.sequence, a.line) < std::tie(b.sequence, b.line);
  });
  const auto twice = std::adjacent_find(rows.begin(), rows.end(),
                                        [](auto& a, auto& b) { return a.sequence == b.sequence; });
  if (twice != rows.end()) {
    throw InputError(file, twice[1].line,
                     fmt::format("trip {} has stop_sequence {} here and on line {}",
                                 text::quote(trip), twice->sequence, twice->line),
                     "Give each call of a trip a number of its own, or remove the repeated row.");
  }
}

InputError runs_backwards(const std::filesystem::path& file, std::size_t line,
                          std::string_view trip, Seconds from, Seconds to) {
  return {file, line,
          fmt::format("trip {} runs backwards in time, from {} to {}", text::quote(trip),
                      text::format_seconds(from), text::format_seconds(to)),
          from - to > whole_day / 2
              ? fmt::format("After midnight the hours go on counting: write {}, and add 24 hours "
                            "to the trip's later times too.",
                            text::format_seconds(to + whole_day))
              : "Correct the time, or the order of stop_sequence."};
}

/// A small slip among the middle times only costs a relief, so it is counted and not refused.
timetable::Pattern timed_calls(const std::vector<StopTime>& rows, std::string_view trip,
                               const std::filesystem::path& file, notes::Tally& disordered) {
  for (const StopTime& end : {rows.front(), rows.back()}) {
    if (end.departs == untimed) {
      throw InputError(file, end.line,
                       fmt::format("trip {} has no time at its {} stop", text::quote(trip),
                                   end.line == rows.front().line ? "first" : "last"),
                       "Fill in arrival_time or departure_time.");
    }
  }
  const Seconds start = rows.front().departs;
  timetable::Pattern pattern;
  pattern.reserve(rows.size());
  Seconds before = start;
  std::size_t slip = 0;
  for (const StopTime& row : rows) {
    const bool last = &row == &rows.back();
    const Seconds time = last ? row.arrives : row.departs;
    if (time == untimed) {
      continue;
    }
    if (before - time > whole_day / 2 || (last && time < start)) {
      throw runs_backwards(file, row.line, trip, std::max(before, start), time);
    }
    slip = slip == 0 && time < before ? row.line : slip;
    before = time;
    pattern.push_back({.stop = row.stop, .offset = time - start, .timepoint = row.timepoint});
  }
  if (slip > 0) {
    disordered.add(trip, {file, slip});
  }
  return pattern;
}

/// A pickup at the last stop and a drop-off at the first serve nobody on this trip. Either kind
/// alone elsewhere does, since passengers may stay aboard from one trip to the next.
bool carries_passengers(const std::vector<StopTime>& rows) {
  return std::any_of(rows.begin(), rows.end() - 1, std::mem_fn(&StopTime::pickup)) ||
         std::any_of(rows.begin() + 1, rows.end(), std::mem_fn(&StopTime::drop_off));
}

timetable::Path fixed_stops(const std::vector<StopTime>& rows) {
  timetable::Path path;
  for (const StopTime& row : rows) {
    if (!row.on_demand) {
      path.push_back(row.stop);
    }
  }
  return path;
}

}  // namespace

std::vector<std::optional<TimedTrip>> read_stop_times(const Feed& feed, const FeedTrips& trips,
                                                      const std::vector<std::string_view>& ids,
                                                      Timetable& timetable) {
  Source& source = timetable.source;
  StopTimeReader reader(feed, timetable);
  auto all_rows = reader.read(trips, ids.size());
  timetable.patterns.resize(ids.size());
  std::vector<std::optional<TimedTrip>> timed(ids.size());
  notes::Tally on_demand;
  notes::Tally too_short;
  notes::Tally timeless;
  notes::Tally disordered;
  for (std::size_t index = 0; index < ids.size(); ++index) {
    std::vector<StopTime> rows = std::move(all_rows[index].rows);
    const auto at = [&] {
      return text::At{timetable.trips_file, trips.find(ids[index])->second.line};
    };
    sort_stop_times(rows, ids[index], reader.file());
    if (!rows.empty() && (rows.front().on_demand || rows.back().on_demand)) {
      on_demand.add(ids[index], at());
    } else if (rows.size() < 2) {
      too_short.add(ids[index], at());
    } else if (std::ranges::all_of(rows,
                                   [](const StopTime& row) { return row.departs == untimed; })) {
      timeless.add(ids[index], at());
    } else {
      timetable.patterns[index] = timed_calls(rows, ids[index], reader.file(), disordered);
      timed[index] =
          TimedTrip{rows.front().departs, carries_passengers(rows),
                    std::move(all_rows[index].headsign), rows.back().departs - rows.back().arrives};
      if (timetable.patterns[index].size() < rows.size()) {
        timetable.partly_timed[index] = fixed_stops(rows);
      }
    }
  }
  on_demand.warn(source, "on-demand-trips", "Left out", "on-demand trip",
                 "with no fixed stop and time at each end");
  too_short.warn(source, "incomplete-trips", "Left out", "trip", "with fewer than two stop times");
  timeless.warn(source, "incomplete-trips", "Left out", "trip", "with no times");
  disordered.warn(source, "times-out-of-order", "Kept", "trip",
                  "whose times go backwards between two stops");
  return timed;
}

}  // namespace runcut::gtfs
