#include "report/csv.hpp"

#include <vector>

#include "model/clock.hpp"
#include "text/cells.hpp"

namespace runcut::report {

using text::guard_formula;

std::string duties_csv(const Plan& plan) {
  const bool marked = !plan.result.assessment.legal();
  const std::vector<std::string> broken = plan.broken_rules();
  std::string file = "duty,type,piece,bus,activity,trip_id,from,to,start,end";
  file += marked ? ",broken_rules\n" : "\n";
  for (std::size_t index = 0; index < broken.size(); ++index) {
    const Duty& duty = plan.duty(index);
    for (const Activity& row : duty.activities) {
      std::vector<std::string> cells{guard_formula(duty.name),
                                     guard_formula(duty.type),
                                     row.piece > 0 ? std::to_string(row.piece) : "",
                                     guard_formula(row.bus),
                                     std::string(checker::activity_name(row.kind)),
                                     guard_formula(row.trip),
                                     guard_formula(row.from),
                                     guard_formula(row.to),
                                     format_clock(row.start),
                                     format_clock(row.end)};
      if (marked) {
        cells.push_back(broken[index]);
      }
      file += text::csv_row(cells);
    }
  }
  return file;
}

std::string blocks_csv(const Plan& plan) {
  std::string file = "block,bus,activity,trip_id,route,from,to,start,end,duty\n";
  for (const PlannedBlock& block : plan.blocks) {
    for (const Row& row : block.rows) {
      file += text::csv_row(std::vector{
          block.name, guard_formula(row->bus), std::string(checker::activity_name(row->kind)),
          guard_formula(row->trip), guard_formula(plan.route(row)), guard_formula(row->from),
          guard_formula(row->to), format_clock(row->start), format_clock(row->end),
          guard_formula(plan.duty(row.duty).name)});
    }
  }
  return file;
}

}  // namespace runcut::report
