#include "output/web/report/signage.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <limits>
#include <utility>

#include "gtfs/feed.hpp"
#include "output/web/report/timed_stops.hpp"
#include "output/wording/phrases.hpp"
#include "text/parse.hpp"
#include "text/table.hpp"

namespace runcut::output {
namespace {

class SignageReader {
 public:
  SignageReader(const Problem& problem, const gtfs::Feed& feed, Signage& signage)
      : trips_(problem.trips), feed_(feed), signage_(signage) {
    text::ByName<std::size_t> routes;
    for (TripIndex index = 0; index < trips_.size(); ++index) {
      const Trip& trip = trips_[index];
      const auto [row, fresh] =
          rows_.emplace(trip.template_id.empty() ? trip.id : trip.template_id, planned_.size());
      if (fresh) {
        planned_.emplace_back();
        calls_.push_back({routes.emplace(trip.route, routes.size()).first->second});
      }
      planned_[row->second].push_back(index);
    }
  }

  void read_routes() {
    text::Table table(feed_.open("routes.txt"), {"route_id"});
    const auto cell = [&](const char* column) { return table[table.column(column)]; };
    while (table.next_kept()) {
      signage_.routes.emplace(
          cell("route_id"),
          RouteSign{std::string(cell("route_long_name")),
                    {parse_colour(cell("route_color")), parse_colour(cell("route_text_color"))}});
    }
  }

  void read_headsigns() {
    text::Table table(feed_.open("trips.txt"), {"trip_id"});
    const text::Column headsign = table.column("trip_headsign");
    for (const text::Column id = table.column("trip_id"); table.next();) {
      if (const auto row = rows_.find(table[id]); row != rows_.end()) {
        sign_if_blank(row->second, table[headsign]);
      }
    }
  }

  /// A trip with no headsign of its own gets that of its first stop, or else its last stop's name.
  void read_timed_stops() {
    read_stop_names();
    const std::vector<std::string> first_signs = read_calls();
    for (TripCalls& trip : calls_) {
      std::ranges::stable_sort(trip.calls, {}, &StopCall::sequence);
    }
    const std::vector<std::vector<StopCall>> chosen = timed_stops(calls_);
    for (std::size_t row = 0; row < calls_.size(); ++row) {
      const std::vector<StopCall>& calls = calls_[row].calls;
      if (calls.empty()) {
        continue;
      }
      sign_if_blank(row, first_signs[row]);
      sign_if_blank(row, stop_names_[calls.back().stop]);
      for (const TripIndex trip : planned_[row]) {
        const Seconds shift = trips_[trip].departs - calls.front().time;
        for (const StopCall& call : chosen[row]) {
          signage_.trips[trip].stops.push_back(
              {stop_names_[call.stop], text::minute_of(call.time + shift)});
        }
      }
    }
  }

 private:
  void sign_if_blank(std::size_t row, std::string_view headsign) {
    for (const TripIndex trip : planned_[row]) {
      if (std::string& sign = signage_.trips[trip].headsign; sign.empty()) {
        sign = headsign;
      }
    }
  }

  void read_stop_names() {
    text::Table table(feed_.open("stops.txt"), {"stop_id"});
    const text::Column name = table.column("stop_name");
    for (const text::Column id = table.column("stop_id"); table.next_kept();) {
      stops_.emplace(table[id], static_cast<std::uint32_t>(stop_names_.size()));
      stop_names_.emplace_back(table[name].empty() ? table[id] : table[name]);
    }
  }

  /// Returns the stop_headsign of each trip's first call.
  std::vector<std::string> read_calls() {
    text::Table table(feed_.open("stop_times.txt"), {"trip_id", "stop_sequence"});
    const text::Column id = table.column("trip_id");
    const text::Column sequence = table.column("stop_sequence");
    const text::Column stop = table.column("stop_id");
    const text::Column arrival = table.column("arrival_time");
    const text::Column departure = table.column("departure_time");
    const text::Column timepoint = table.column("timepoint");
    const text::Column headsign = table.column("stop_headsign");
    std::vector<std::string> signs(calls_.size());
    std::vector<std::int64_t> firsts(calls_.size(), std::numeric_limits<std::int64_t>::max());
    for (auto row = rows_.end(); table.next();) {
      if (row == rows_.end() || row->first != table[id]) {
        row = rows_.find(table[id]);
      }
      if (row == rows_.end()) {
        continue;
      }
      TripCalls& trip = calls_[row->second];
      const text::Column& time = table[departure].empty() ? arrival : departure;
      const auto known = stops_.find(table[stop]);
      if (table[time].empty() || known == stops_.end()) {
        trip.partly_timed = true;
        continue;
      }
      StopCall call{known->second, table.clock(time)};
      call.sequence = table.integer(sequence, 0, std::numeric_limits<std::uint32_t>::max());
      if (const auto mark = text::parse_integer(table[timepoint])) {
        call.timepoint = *mark == 1;
      }
      if (call.sequence < firsts[row->second]) {
        firsts[row->second] = call.sequence;
        signs[row->second] = table[headsign];
      }
      trip.calls.push_back(call);
    }
    return signs;
  }

  const std::vector<Trip>& trips_;
  const gtfs::Feed& feed_;
  Signage& signage_;
  /// By the feed's trip_id, into the next two. A headway template stands for many planned trips.
  text::ByName<std::size_t> rows_;
  std::vector<std::vector<TripIndex>> planned_;
  std::vector<TripCalls> calls_;
  text::ByName<std::uint32_t> stops_;
  std::vector<std::string> stop_names_;
};

void add_passing_times(const Problem& problem, Signage& signage) {
  for (TripIndex index = 0; index < problem.trips.size(); ++index) {
    const Trip& trip = problem.trips[index];
    if (const auto found = problem.source.passing_times.find(trip.id);
        found != problem.source.passing_times.end()) {
      for (const auto& [stop, after_departure] : found->second) {
        signage.trips[index].stops.push_back(
            {stop, text::minute_of(trip.departs + after_departure)});
      }
    }
  }
}

}  // namespace

Signage read_signage(const Problem& problem) {
  Signage signage{.trips = std::vector<TripSign>(problem.trips.size())};
  if (problem.source.feed.empty()) {
    add_passing_times(problem, signage);
    return signage;
  }
  const auto or_do_without = [&](std::string_view what, const auto& read) {
    try {
      read();
    } catch (const std::exception& error) {
      signage.remarks.push_back(
          fmt::format("report.html lacks the feed's {}: {}", what, one_line(error)));
    }
  };
  or_do_without("colours, headsigns and timed stops", [&] {
    const std::unique_ptr<gtfs::Feed> feed =
        gtfs::open_feed(problem.source.feed, problem.source.encodings);
    SignageReader reader(problem, *feed, signage);
    or_do_without("colours", [&] { reader.read_routes(); });
    or_do_without("headsigns", [&] { reader.read_headsigns(); });
    or_do_without("timed stops", [&] { reader.read_timed_stops(); });
  });
  return signage;
}

}  // namespace runcut::output
