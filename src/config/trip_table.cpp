#include "config/trip_table.hpp"

#include <fmt/core.h>

#include <set>
#include <utility>

#include "gtfs/notes.hpp"
#include "gtfs/routes.hpp"
#include "text/cells.hpp"
#include "text/parse.hpp"
#include "text/words.hpp"

namespace runcut::config {
namespace {

class TripTableReader {
 public:
  explicit TripTableReader(text::Input input)
      : table_(std::move(input), {"trip", "route", "from", "departure", "to", "arrival"}) {
    timetable_.trips_file = timetable_.stops.file = table_.file();
  }

  gtfs::Timetable read() {
    gtfs::note_unknown_columns(
        table_,
        {"trip", "route", "from", "departure", "to", "arrival", relief_place_.name, "relief_time"},
        timetable_.source);
    text::ByName<std::size_t> lines;
    while (table_.next_kept()) {
      const auto [first, fresh] =
          lines.emplace(text::unguard_formula(table_.name(trip_)), table_.line());
      if (!fresh) {
        throw table_.error(
            fmt::format("trip {} is also on line {}", text::quote(first->first), first->second),
            "Give each trip one row and a name of its own.");
      }
      add_row(first->first);
    }
    gtfs::note_encoding(table_, timetable_.source);
    return std::move(timetable_);
  }

 private:
  gtfs::StopIndex stop(const text::Column& column) {
    gtfs::Stops& stops = timetable_.stops;
    const auto [known, fresh] =
        stops.by_id.emplace(text::unguard_formula(table_.name(column)), stops.all.size());
    if (fresh) {
      stops.all.push_back({.id = known->first, .name = known->first, .line = table_.line()});
    }
    return known->second;
  }

  void add_row(const std::string& id) {
    const std::string route(text::unguard_formula(table_.label(route_)));
    Trip trip{.id = id,
              .route = route,
              .departs = table_.clock(departure_),
              .arrives = table_.clock(arrival_),
              .route_name = route};
    if (trip.arrives < trip.departs) {
      throw table_.error(fmt::format("trip {} arrives at {}, before it leaves at {}",
                                     text::quote(id), table_[arrival_], table_[departure_]),
                         "After midnight the hours go on counting: write 24:20 for 00:20.");
    }
    gtfs::Pattern calls{{stop(from_), 0}};
    if (!table_[relief_place_].empty() || !table_[relief_time_].empty()) {
      const Seconds time = table_.clock(relief_time_);
      if (text::minute_of(time) <= text::minute_of(trip.departs) ||
          text::minute_of(time) >= text::minute_of(trip.arrives)) {
        throw table_.error(
            fmt::format("relief_time {} is not within trip {}, from {} to {}", table_[relief_time_],
                        text::quote(id), table_[departure_], table_[arrival_]),
            "Write a minute after the departure and before the arrival.");
      }
      calls.push_back({stop(relief_place_), time - trip.departs});
    }
    calls.push_back({stop(to_), trip.arrives - trip.departs});
    gtfs::add_journey(timetable_, {std::move(trip), timetable_.patterns.size(), table_.line()});
    timetable_.patterns.push_back(std::move(calls));
  }

  text::Table table_;
  text::Column trip_ = table_.column("trip");
  text::Column route_ = table_.column("route");
  text::Column from_ = table_.column("from");
  text::Column departure_ = table_.column("departure");
  text::Column to_ = table_.column("to");
  text::Column arrival_ = table_.column("arrival");
  text::Column relief_place_ =
      table_.column(table_.column("relief").index ? "relief" : "relief_place");
  text::Column relief_time_ = table_.column("relief_time");
  gtfs::Timetable timetable_;
};

void keep_chosen_routes(gtfs::Timetable& timetable, const gtfs::Selection& selection) {
  std::set<std::string> names;
  std::vector<gtfs::Route> routes;
  for (const gtfs::Journey& journey : timetable.journeys) {
    if (names.insert(journey.trip.route).second) {
      routes.push_back({.id = journey.trip.route});
    }
  }
  gtfs::select_routes(routes, selection);
  for (const gtfs::Route& route : routes) {
    if (!route.wanted) {
      names.erase(route.id);
    }
  }
  std::erase_if(timetable.journeys,
                [&](const gtfs::Journey& journey) { return !names.contains(journey.trip.route); });
}

}  // namespace

gtfs::Timetable read_trip_table(text::Input input, const gtfs::Selection& selection) {
  gtfs::Timetable timetable = TripTableReader(std::move(input)).read();
  if (timetable.journeys.empty()) {
    throw InputError(timetable.trips_file, 0, "this table has no trips",
                     "Write a row for each under the header trip,route,from,departure,to,arrival.");
  }
  keep_chosen_routes(timetable, selection);
  gtfs::sort_journeys(timetable);
  timetable.source.date = selection.date;
  return timetable;
}

}  // namespace runcut::config
