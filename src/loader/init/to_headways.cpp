#include "loader/init/to_headways.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <array>
#include <cstdlib>
#include <map>
#include <set>
#include <span>
#include <tuple>

#include "text/cells.hpp"
#include "text/clock.hpp"
#include "text/words.hpp"

namespace runcut::loader {
namespace {

/// How far a period's departures and running time may be from each trip's own. Any less, and a
/// timetable that was rounded to minutes takes a row for every few trips.
constexpr Minutes headway_slack = 2;
/// Of a last trip that stands alone, and so has none.
constexpr Minutes lone_headway = 60;

struct Leaving {
  Minutes timetabled = 0;
  Minutes running = 0;
  Minutes time = 0;  ///< Later than the one before, since a headway is at least a minute.
};

struct HeadwayRow {
  std::size_t trips = 1;
  Minutes headway = lone_headway;
  Minutes running = 0;
};

/// The row for the first `count` of these trips, if one fits.
std::optional<HeadwayRow> even_row(std::span<const Leaving> trips, std::size_t count) {
  const auto gaps = static_cast<Minutes>(count - 1);
  const Minutes start = trips.front().time;
  const Minutes headway = (trips[count - 1].time - start + gaps / 2) / gaps;
  const auto [fastest, slowest] = std::ranges::minmax(trips.first(count), {}, &Leaving::running);
  bool fits = slowest.running - fastest.running <= 2 * headway_slack &&
              (count == trips.size() || start + gaps * headway < trips[count].time);
  Minutes total = 0;
  for (Minutes index = 0; index <= gaps; ++index) {
    fits = fits && std::abs(trips[index].time - start - index * headway) <= headway_slack;
    total += trips[index].running;
  }
  if (!fits) {
    return std::nullopt;
  }
  const Minutes mean = (total + (gaps + 1) / 2) / (gaps + 1);
  return HeadwayRow{
      count, headway,
      std::clamp(mean, slowest.running - headway_slack, fastest.running + headway_slack)};
}

HeadwayRow longest_row(std::span<const Leaving> trips) {
  HeadwayRow row{1, trips.size() > 1 ? trips[1].time - trips[0].time : lone_headway,
                 trips[0].running};
  while (row.trips < trips.size()) {
    const std::optional<HeadwayRow> longer = even_row(trips, row.trips + 1);
    if (!longer) {
      break;
    }
    row = *longer;
  }
  row.running = std::max(1, row.running);
  return row;
}

/// How many trips differ in some way, and the most by which one does.
struct Differences {
  std::size_t trips = 0;
  Minutes most = 0;

  void add(Minutes difference) {
    trips += difference != 0 ? 1 : 0;
    most = std::max(most, std::abs(difference));
  }

  [[nodiscard]] std::string in_words(std::string_view noun) const {
    return trips == 0 ? fmt::format("no {}", noun)
                      : fmt::format("{} by up to {} min", text::counted(trips, noun), most);
  }
};

using Direction = std::tuple<std::string, std::string, std::string>;

std::map<Direction, std::vector<Leaving>> trips_by_direction(const Problem& problem) {
  std::map<Direction, std::vector<Leaving>> directions;
  for (const Trip& trip : problem.trips) {
    const TripPoint& first = trip.points.front();
    const TripPoint& last = trip.points.back();
    std::vector<Leaving>& trips =
        directions[{trip.route, problem.places[first.place].name, problem.places[last.place].name}];
    trips.push_back({first.time, last.time - first.time,
                     trips.empty() ? first.time : std::max(first.time, trips.back().time + 1)});
  }
  return directions;
}

std::string headways_text(const Problem& problem, std::vector<std::string>& assumptions) {
  std::string table = "route,from,to,start,end,headway,running\n";
  std::size_t rows = 0;
  Differences departures;
  Differences running;
  for (const auto& [direction, trips] : trips_by_direction(problem)) {
    const auto& [route, from, to] = direction;
    for (std::span<const Leaving> left = trips; !left.empty(); ++rows) {
      const HeadwayRow row = longest_row(left);
      const Minutes start = left.front().time;
      Minutes end = start;
      for (const Leaving& trip : left.first(row.trips)) {
        departures.add(end - trip.timetabled);
        running.add(row.running - trip.running);
        end += row.headway;
      }
      left = left.subspan(row.trips);
      table += text::csv_row(std::array{
          text::guard_formula(route), text::guard_formula(from), text::guard_formula(to),
          format_clock(start), format_clock(left.empty() ? end : std::min(end, left.front().time)),
          std::to_string(row.headway), std::to_string(row.running)});
    }
  }
  assumptions.push_back(
      fmt::format("{} has the feed's {} in {}, in whole minutes. It changes {}, and {}. It has no "
                  "stops between "
                  "the terminals, and so no reliefs there, and no links, blocks or fixed trips.",
                  headways_file_name, text::counted(problem.trips.size(), "trip"),
                  text::counted(rows, "period"), departures.in_words("departure"),
                  running.in_words("running time")));
  return table;
}

/// The table knows only the routes of the day, and only by their ids.
void name_only_routes_of_day(Problem& problem, Rules& rules) {
  std::set<std::string_view> known;
  for (const Trip& trip : problem.trips) {
    known.insert(trip.route);
  }
  // Says whether that has emptied the list, which would then stand for all routes.
  const auto narrow = [&](std::vector<std::string>& routes) {
    const auto unknown = [&](const std::string& route) { return !known.contains(route); };
    return std::erase_if(routes, unknown) > 0 && routes.empty();
  };
  for (std::vector<std::string>& group : problem.buses.interline_groups) {
    narrow(group);
  }
  std::erase_if(problem.buses.interline_groups, [](const auto& group) { return group.size() < 2; });
  std::erase_if(problem.buses.layovers, [&](LayoverRule rule) { return narrow(rule.routes); });
  rules.vehicles.clear();
  for (VehicleType& type : problem.vehicles) {
    type.count = narrow(type.routes) ? 0 : type.count;
    rules.vehicles.push_back({type});
  }
  rules.places.clear();
  for (Place& place : problem.places) {
    place.capacity = narrow(place.routes) ? 0 : place.capacity;
  }
  if (narrow(problem.shift.routes)) {
    problem.shift.earlier = problem.shift.later = 0;
  }
  rules.shift.value = problem.shift;
}

}  // namespace

std::string to_headways(Problem& problem, Rules& rules) {
  std::string table = headways_text(problem, problem.source.assumptions);
  rules.timetable.value = {.headways = headways_file_name};
  problem.shift.fixed.clear();
  for (Place& place : problem.places) {
    place.stops.clear();
  }
  name_only_routes_of_day(problem, rules);
  return table;
}

}  // namespace runcut::loader
