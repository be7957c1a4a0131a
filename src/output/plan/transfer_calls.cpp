#include "output/plan/transfer_calls.hpp"

#include <algorithm>
#include <set>
#include <utility>

#include "gtfs/calendar.hpp"
#include "text/parse.hpp"
#include "text/table.hpp"

namespace runcut::output {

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

TransferCalls::TransferCalls(const Problem& problem, std::span<const Minutes> shifts,
                             const gtfs::Feed& feed, const std::vector<TimedTransfer>& transfers)
    : problem_(problem), shifts_(shifts) {
  read_stops(feed, transfers);
  read_trips(feed);
  read_calls(feed);
}

std::vector<Passage> TransferCalls::passages(const TransferSide& side, bool arriving) const {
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

void TransferCalls::add_passages(const std::string& id, const DayTrip& trip, Seconds time,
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

void TransferCalls::read_stops(const gtfs::Feed& feed,
                               const std::vector<TimedTransfer>& transfers) {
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

void TransferCalls::read_trips(const gtfs::Feed& feed) {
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

void TransferCalls::read_calls(const gtfs::Feed& feed) {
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

}  // namespace runcut::output
