#include "output/tables/activity_table.hpp"

namespace runcut::output {

ActivityTable duty_activities(const Plan& plan) {
  const std::vector<std::string> broken = plan.broken_rules();
  ActivityTable table{{"duty", "type", "piece", "bus", "activity", "trip_id", "from", "to", "start",
                       "end", "broken_rules", "garage", "vehicle"}};
  for (std::size_t index = 0; index < broken.size(); ++index) {
    const Duty& duty = plan.duty(index);
    for (const Activity& row : duty.activities) {
      table.lines.push_back(
          {{duty.name, duty.type, row.piece > 0 ? std::to_string(row.piece) : "", row.bus,
            std::string(checker::activity_name(row.kind)), row.trip, row.from, row.to, row.start,
            row.end, broken[index], row.garage, row.vehicle},
           !broken[index].empty()});
    }
  }
  return table;
}

ActivityTable block_activities(const Plan& plan) {
  ActivityTable table{{"block", "bus", "activity", "trip_id", "route", "from", "to", "start", "end",
                       "duty", "garage", "vehicle"}};
  for (const PlannedBlock& block : plan.blocks) {
    for (const Row& row : block.rows) {
      table.lines.push_back({{block.name, row->bus, std::string(checker::activity_name(row->kind)),
                              row->trip, plan.route(row), row->from, row->to, row->start, row->end,
                              plan.driver(row), row->garage, row->vehicle}});
    }
  }
  return table;
}

}  // namespace runcut::output
