#include "output/tables/csv.hpp"

#include <algorithm>
#include <array>

#include "output/tables/activity_table.hpp"
#include "output/wording/names.hpp"
#include "text/by_name.hpp"
#include "text/cells.hpp"
#include "text/clock.hpp"

namespace runcut::output {
namespace {

std::string name_cell(std::string_view name) { return text::guard_formula(as_utf8(name)); }

std::string csv_of(const ActivityTable& table) {
  std::string file = text::csv_row(table.columns);
  for (const ActivityTable::Line& line : table.lines) {
    file += text::csv_row(text::names_of(line.values, [](const ActivityTable::Value& value) {
      const auto* const time = std::get_if<Minutes>(&value);
      return time != nullptr ? format_clock(*time) : name_cell(std::get<std::string>(value));
    }));
  }
  return file;
}

}  // namespace

std::string duties_csv(const Plan& plan) { return csv_of(duty_activities(plan)); }

std::string blocks_csv(const Plan& plan) { return csv_of(block_activities(plan)); }

bool is_from_headways(const Problem& problem) {
  return problem.source.feed.empty() && std::ranges::any_of(problem.trips, [](const Trip& trip) {
           return !trip.template_id.empty();
         });
}

std::string trips_csv(const Plan& plan) {
  std::string file = "trip,route,from,departure,to,arrival\n";
  for (const Trip& trip : plan.problem.trips) {
    const TripPoint& first = trip.points.front();
    const TripPoint& last = trip.points.back();
    file += text::csv_row(std::array{name_cell(trip.id), name_cell(trip.route),
                                     name_cell(plan.name_of(first.place)), format_clock(first.time),
                                     name_cell(plan.name_of(last.place)), format_clock(last.time)});
  }
  return file;
}

}  // namespace runcut::output
