#include "report/csv.hpp"

#include <algorithm>
#include <array>
#include <utility>
#include <vector>

#include "model/clock.hpp"
#include "model/fleets.hpp"
#include "report/names.hpp"
#include "text/cells.hpp"

namespace runcut::report {
namespace {

std::string name_cell(std::string_view name) { return text::guard_formula(as_utf8(name)); }

std::string header(std::string_view columns, bool with_fleet) {
  return std::string(columns) + (with_fleet ? ",garage,vehicle\n" : "\n");
}

std::string line(std::vector<std::string> cells, const Activity& row, bool with_fleet) {
  if (with_fleet) {
    cells.insert(cells.end(), {name_cell(row.garage), name_cell(row.vehicle)});
  }
  return text::csv_row(cells);
}

}  // namespace

std::string duties_csv(const Plan& plan) {
  const bool marked = !plan.result.assessment.legal();
  const std::vector<std::string> broken = plan.broken_rules();
  const bool with_fleet = names_fleets(plan.problem);
  const std::string columns = "duty,type,piece,bus,activity,trip_id,from,to,start,end";
  std::string file = header(marked ? columns + ",broken_rules" : columns, with_fleet);
  for (std::size_t index = 0; index < broken.size(); ++index) {
    const Duty& duty = plan.duty(index);
    for (const Activity& row : duty.activities) {
      std::vector<std::string> cells{name_cell(duty.name),
                                     name_cell(duty.type),
                                     row.piece > 0 ? std::to_string(row.piece) : "",
                                     name_cell(row.bus),
                                     std::string(checker::activity_name(row.kind)),
                                     name_cell(row.trip),
                                     name_cell(row.from),
                                     name_cell(row.to),
                                     format_clock(row.start),
                                     format_clock(row.end)};
      if (marked) {
        cells.push_back(broken[index]);
      }
      file += line(std::move(cells), row, with_fleet);
    }
  }
  return file;
}

std::string blocks_csv(const Plan& plan) {
  const bool with_fleet = names_fleets(plan.problem);
  std::string file = header("block,bus,activity,trip_id,route,from,to,start,end,duty", with_fleet);
  for (const PlannedBlock& block : plan.blocks) {
    for (const Row& row : block.rows) {
      file += line({name_cell(block.name), name_cell(row->bus),
                    std::string(checker::activity_name(row->kind)), name_cell(row->trip),
                    name_cell(plan.route(row)), name_cell(row->from), name_cell(row->to),
                    format_clock(row->start), format_clock(row->end), name_cell(plan.driver(row))},
                   *row.activity, with_fleet);
    }
  }
  return file;
}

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

}  // namespace runcut::report
