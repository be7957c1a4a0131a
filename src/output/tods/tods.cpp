#include "output/tods/tods.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <limits>
#include <set>
#include <unordered_map>
#include <utility>

#include "output/gtfs/legs.hpp"
#include "output/wording/names.hpp"
#include "output/wording/phrases.hpp"
#include "text/parse.hpp"
#include "text/words.hpp"
#include "timetable/timetable.hpp"

namespace runcut::output {
namespace {

/// The format has no time before the service day's midnight.
std::string tods_time(Seconds time) { return text::format_seconds(std::max(0, time)); }

struct RunEvent {
  std::string_view type;
  Leg leg;
  std::string block;
  std::string trip;
};

/// One run's rows of run_events.txt. Each starts where the last one ended, and no earlier.
class RunWriter {
 public:
  RunWriter(FeedTable& table, std::string_view service, std::string_view run)
      : table_(table), service_(service), run_(run) {}

  void add(const RunEvent& event, const std::string& piece = {}) {
    const auto& [start, end] = event.leg;
    if (sequence_ > 0 && at_.stop != start.stop) {
      write({"change stop", {{at_.stop, at_.time}, {start.stop, at_.time}}, event.block}, piece);
    }
    write(event, piece);
  }

  [[nodiscard]] const Waypoint& at() const { return at_; }

 private:
  void write(const RunEvent& event, const std::string& piece) {
    const auto& [start, end] = event.leg;
    const Seconds begins = std::max(start.time, at_.time);
    at_ = {end.stop, std::max(end.time, begins)};
    const auto flag = [&](const Waypoint& point) {
      return event.trip.empty() ? "" : point.mid_trip ? "1" : "2";
    };
    table_.add({{"service_id", service_},
                {"run_id", run_},
                {"event_sequence", std::to_string(++sequence_)},
                {"piece_id", piece},
                {"block_id", event.block},
                {"job_type", "Operator"},
                {"event_type", event.type},
                {"trip_id", event.trip},
                {"start_location", start.stop},
                {"start_time", tods_time(begins)},
                {"start_mid_trip", flag(start)},
                {"end_location", end.stop},
                {"end_time", tods_time(at_.time)},
                {"end_mid_trip", flag(end)}});
  }

  FeedTable& table_;
  std::string_view service_;
  std::string_view run_;
  int sequence_ = 0;
  Waypoint at_{{}, std::numeric_limits<Seconds>::min()};
};

class TodsBuilder {
 public:
  TodsBuilder(const Plan& plan, const Reblocking& reblocking)
      : plan_(plan),
        timetable_(*plan.problem.source.timetable),
        reblocking_(reblocking),
        route_(reblocking.tag + "-empty"),
        trips_(reblocking.tables.at("trips.txt").changes),
        calls_(reblocking.tables.at("stop_times.txt").changes) {
    trips_.ensure_column("route_id");
    trips_.ensure_column("TODS_trip_type");
    for (const Place& place : plan.problem.places) {
      yard_stops_.push_back(fmt::format("{}-{}", reblocking.tag, as_id(place.name)));
    }
  }

  TodsFiles build() && {
    add_blocks();
    find_rest_stops();
    const auto unchanged = [&](const char* name) { return reblocking_.tables.at(name).changes; };
    const std::array tables{unchanged("calendar_dates.txt"),
                            unchanged("calendar.txt"),
                            routes(),
                            run_events(),
                            std::move(calls_),
                            stops(),
                            std::move(trips_)};
    for (std::size_t index = 0; index < tables.size(); ++index) {
      files_.contents[tods_names.at(index)] = tables.at(index).csv();
    }
    if (!plan_.has_duties()) {
      files_.contents.erase("run_events.txt");
      files_.remarks.emplace_back(
          "With no duties there are no runs, so tods/ has no run_events.txt.");
    }
    return std::move(files_);
  }

 private:
  void add_blocks() {
    std::vector<std::vector<Leg>> legs;
    std::set<std::string> shared;
    for (std::size_t index = 0; index < plan_.blocks.size(); ++index) {
      const PlannedBlock& block = plan_.blocks[index];
      legs.push_back(legs_of(plan_.problem, block, yard_stops_));
      if (index > 0 && block.resumes(plan_.blocks[index - 1])) {
        // A pull-in and the next pull-out may meet in one minute, each with its trip's odd seconds.
        Leg& in = legs[index - 1].back();
        Leg& out = legs[index].front();
        in.end.time = std::max(in.start.time, std::min(in.end.time, out.start.time));
        out.start.time = std::max(out.start.time, in.end.time);
      }
      if (is_shared(block)) {
        shared.insert(block.name);
      }
    }
    for (std::size_t index = 0; index < legs.size(); ++index) {
      add_block(plan_.blocks[index], legs[index]);
    }
    if (!shared.empty()) {
      files_.remarks.push_back(fmt::format(
          "In {} ({}) the feed has trips that are not planned, so tods/ puts the empty running in "
          "a block of its own, whose id starts with {}.",
          text::counted(shared.size(), "kept block"),
          text::list(std::vector(shared.begin(), shared.end()), 3), reblocking_.tag));
    }
  }

  /// Whether the block's id also has trips that are not planned, which its empty running could
  /// overlap.
  [[nodiscard]] bool is_shared(const PlannedBlock& block) const {
    return block.kept && reblocking_.unplanned_blocks.contains(block.name);
  }

  void add_block(const PlannedBlock& block, const std::vector<Leg>& legs) {
    const std::string new_id = reblocking_.new_id(block);
    int& drives = empty_trips_[new_id];
    for (std::size_t index = 0; index < legs.size(); ++index) {
      const Row& row = block.rows[index];
      RunEvent event{checker::activity_name(row->kind), legs[index], reblocking_.block_id(block)};
      if (row.trip) {
        event.trip = reblocking_.trip_ids[*row.trip];
      } else if (runs_empty(row->kind)) {
        event.trip = fmt::format("{}-empty{}", new_id, ++drives);
        event.block = is_shared(block) ? new_id : event.block;
        add_empty_trip(event);
      }
      events_.emplace(row.activity, std::move(event));
    }
  }

  void add_empty_trip(const RunEvent& event) {
    trips_.add({{"route_id", route_},
                {"service_id", reblocking_.tag},
                {"trip_id", event.trip},
                {"block_id", event.block},
                {"TODS_trip_type", event.type}});
    for (const auto& [sequence, point] : {std::pair("1", event.leg.start), {"2", event.leg.end}}) {
      const std::string time = tods_time(point.time);
      calls_.add({{"trip_id", event.trip},
                  {"arrival_time", time},
                  {"departure_time", time},
                  {"stop_id", point.stop},
                  {"stop_sequence", sequence}});
    }
  }

  /// For each rest place in use, a stop of the feed if it has one, and else a new one.
  void find_rest_stops() {
    const Problem& problem = plan_.problem;
    std::map<PlaceIndex, std::string_view> served;
    for (const Trip& trip : problem.trips) {
      for (const TripPoint& point : trip.points) {
        served.emplace(point.place, point.stop);
      }
    }
    const auto stop_of = [&](PlaceIndex index) -> std::string_view {
      const Place& place = problem.places[index];
      const auto listed = std::ranges::find_if(place.stops, [&](const std::string& stop) {
        return timetable_.stops.by_id.contains(stop);
      });
      if (served.contains(index)) {
        return served.at(index);
      }
      return place.kind == PlaceKind::stop && listed != place.stops.end() ? *listed
                                                                          : yard_stops_[index];
    };
    for (const std::vector<checker::Piece>& pieces : plan_.layout.pieces) {
      for (const checker::Piece& piece : pieces) {
        if (piece.rest_place) {
          rest_stops_.emplace(*piece.rest_place, stop_of(*piece.rest_place));
        }
      }
    }
  }

  [[nodiscard]] std::string_view garage_stop(const checker::Piece& piece) const {
    return yard_stops_[plan_.garage_of(piece.rows.front().duty)];
  }

  /// Where the driver is between two pieces. Of a place's stops, it is one that needs no walk.
  [[nodiscard]] std::string_view break_stop(const checker::Piece& before,
                                            const checker::Piece& after) const {
    if (!after.rest_place) {
      return garage_stop(after);
    }
    if (before.rows.back().to == after.rest_place) {
      return events_.at(before.rows.back().activity).leg.end.stop;
    }
    return after.rows.front().from == after.rest_place
               ? events_.at(after.rows.front().activity).leg.start.stop
               : rest_stops_.at(*after.rest_place);
  }

  FeedTable run_events() {
    FeedTable table{{"service_id", "run_id", "event_sequence", "piece_id", "block_id", "job_type",
                     "event_type", "trip_id", "start_location", "start_time", "start_mid_trip",
                     "end_location", "end_time", "end_mid_trip"}};
    std::size_t early = 0;
    for (std::size_t duty = 0; duty < plan_.layout.pieces.size(); ++duty) {
      add_run(table, duty);
      early += plan_.result.assessment.duties[duty].start < 0 ? 1 : 0;
    }
    if (early > 0) {
      files_.remarks.push_back(
          fmt::format("TODS has no times before midnight, so tods/ starts {} at 00:00:00 instead.",
                      count_of(early, "duty", "duties")));
    }
    return table;
  }

  void add_run(FeedTable& table, std::size_t duty) const {
    const std::string name = as_id(plan_.duty(duty).name);
    const std::vector<checker::Piece>& pieces = plan_.layout.pieces[duty];
    const PayRules& pay = plan_.problem.pay;
    RunWriter run(table, reblocking_.tag, name);
    const auto walk = [&](const Waypoint& from, const Waypoint& to) {
      if (from.stop != to.stop || from.time < to.time) {
        run.add({"walk", {from, to}});
      }
    };
    for (std::size_t index = 0; index < pieces.size(); ++index) {
      const checker::Piece& piece = pieces[index];
      const Waypoint& first = events_.at(piece.rows.front().activity).leg.start;
      const Waypoint sets_out{index == 0 ? garage_stop(piece) : run.at().stop,
                              first.time - 60 * piece.walk_before};
      if (index == 0) {
        run.add({"sign-on", {{sets_out.stop, sets_out.time - 60 * pay.sign_on}, sets_out}});
      } else if (pieces[index - 1].returns() < piece.sets_out()) {
        run.add({"break", {run.at(), sets_out}});
      }
      if (!piece.rest_place || piece.rest_place != piece.rows.front().from) {
        walk(sets_out, first);
      }
      for (const Row& row : piece.rows) {
        run.add(events_.at(row.activity), fmt::format("{}-{}", name, index + 1));
      }
      const bool last = index + 1 == pieces.size();
      walk(run.at(), {last ? garage_stop(piece) : break_stop(piece, pieces[index + 1]),
                      run.at().time + 60 * piece.walk_after});
    }
    run.add({"sign-off", {run.at(), {run.at().stop, run.at().time + 60 * pay.sign_off}}});
  }

  [[nodiscard]] FeedTable routes() const {
    FeedTable table{{"route_id", "agency_id", "route_long_name", "route_type"}};
    table.add({{"route_id", route_},
               {"agency_id", timetable_.agency_id},
               {"route_long_name", "Not in service"},
               {"route_type", "3"}});
    return table;
  }

  FeedTable stops() {
    FeedTable table{
        {"stop_id", "stop_name", "stop_lat", "stop_lon", "location_type", "TODS_location_type"}};
    std::vector<std::string> unplaced;
    for (PlaceIndex index = 0; index < yard_stops_.size(); ++index) {
      const Place& place = plan_.problem.places[index];
      const auto rest = rest_stops_.find(index);
      if (place.kind != PlaceKind::stop ||
          (rest != rest_stops_.end() && rest->second == yard_stops_[index])) {
        if (!place.position) {
          unplaced.push_back(place.name);
        }
        const std::string name = printable(place.name);
        const Position position = place.position ? *place.position : borrowed_position(index);
        table.add({{"stop_id", yard_stops_[index]},
                   {"stop_name", text::trim(name)},
                   {"stop_lat", fmt::format("{:.6f}", position.lat)},
                   {"stop_lon", fmt::format("{:.6f}", position.lon)},
                   {"location_type", "0"},
                   {"TODS_location_type", place.kind == PlaceKind::garage    ? "garage"
                                          : place.kind == PlaceKind::parking ? "parking"
                                                                             : "rest place"}});
      }
    }
    if (!unplaced.empty()) {
      files_.remarks.push_back(
          fmt::format("The rules give {} no lat and lon, so tods/ uses those of the nearest stop.",
                      text::list(unplaced)));
    }
    return table;
  }

  /// A stop must have a position. A yard without one gets that of the stop with the shortest
  /// pull-out, and a rest place that of the stop with the least travel.
  [[nodiscard]] Position borrowed_position(PlaceIndex yard) const {
    std::map<std::string_view, Minutes> drives;
    for (const Trip& trip : plan_.problem.trips) {
      const TripPoint& first = trip.points.front();
      drives.emplace(first.stop, minutes_between(yard, first.place));
    }
    Position nearest;
    Minutes shortest = no_limit + 1;
    for (const timetable::Stop& stop : timetable_.stops.all) {
      const auto drive = drives.find(stop.id);
      if (drive != drives.end() && drive->second < shortest && stop.position) {
        shortest = drive->second;
        nearest = *stop.position;
      }
    }
    return nearest;
  }

  [[nodiscard]] Minutes minutes_between(PlaceIndex from, PlaceIndex to) const {
    const Problem& problem = plan_.problem;
    if (const auto rows = problem.deadheads.find({from, to});
        rows != problem.deadheads.end() && !rows->second.empty()) {
      return rows->second.back().minutes;
    }
    auto row = problem.travel.find({from, to});
    row = row == problem.travel.end() ? problem.travel.find({to, from}) : row;
    return row == problem.travel.end() ? no_limit : row->second;
  }

  const Plan& plan_;
  const timetable::Timetable& timetable_;
  const Reblocking& reblocking_;
  std::string route_;
  std::vector<std::string> yard_stops_;
  std::map<PlaceIndex, std::string_view> rest_stops_;
  std::map<std::string, int> empty_trips_;  ///< By block.
  FeedTable trips_;
  FeedTable calls_;
  std::unordered_map<const Activity*, RunEvent> events_;
  TodsFiles files_;
};

}  // namespace

TodsFiles tods_files(const Plan& plan, const Reblocking& reblocking) {
  return TodsBuilder(plan, reblocking).build();
}

}  // namespace runcut::output
