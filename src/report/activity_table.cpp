#include "report/activity_table.hpp"

#include <utility>

#include "model/fleets.hpp"

namespace runcut::report {
namespace {

void add_line(ActivityTable::Line line, const Activity& row, bool with_fleet,
              ActivityTable& table) {
  if (with_fleet) {
    line.values.insert(line.values.end(), {row.garage, row.vehicle});
  }
  table.lines.push_back(std::move(line));
}

void add_fleet_columns(bool with_fleet, ActivityTable& table) {
  if (with_fleet) {
    table.columns.insert(table.columns.end(), {"garage", "vehicle"});
  }
}

}  // namespace

ActivityTable duty_activities(const Plan& plan) {
  const bool marked = !plan.result.assessment.legal();
  const std::vector<std::string> broken = plan.broken_rules();
  const bool with_fleet = names_fleets(plan.problem);
  ActivityTable table{
      {"duty", "type", "piece", "bus", "activity", "trip_id", "from", "to", "start", "end"}};
  if (marked) {
    table.columns.emplace_back("broken_rules");
  }
  add_fleet_columns(with_fleet, table);
  for (std::size_t index = 0; index < broken.size(); ++index) {
    const Duty& duty = plan.duty(index);
    for (const Activity& row : duty.activities) {
      ActivityTable::Line line{
          {duty.name, duty.type, row.piece > 0 ? std::to_string(row.piece) : "", row.bus,
           std::string(checker::activity_name(row.kind)), row.trip, row.from, row.to, row.start,
           row.end},
          !broken[index].empty()};
      if (marked) {
        line.values.emplace_back(broken[index]);
      }
      add_line(std::move(line), row, with_fleet, table);
    }
  }
  return table;
}

ActivityTable block_activities(const Plan& plan) {
  const bool with_fleet = names_fleets(plan.problem);
  ActivityTable table{
      {"block", "bus", "activity", "trip_id", "route", "from", "to", "start", "end", "duty"}};
  add_fleet_columns(with_fleet, table);
  for (const PlannedBlock& block : plan.blocks) {
    for (const Row& row : block.rows) {
      add_line({{block.name, row->bus, std::string(checker::activity_name(row->kind)), row->trip,
                 plan.route(row), row->from, row->to, row->start, row->end, plan.driver(row)}},
               *row.activity, with_fleet, table);
    }
  }
  return table;
}

}  // namespace runcut::report
