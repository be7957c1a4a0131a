#include "report/csv.hpp"

#include <vector>

#include "model/clock.hpp"
#include "report/names.hpp"
#include "text/cells.hpp"

namespace runcut::report {
namespace {

std::string name_cell(std::string_view name) { return text::guard_formula(as_utf8(name)); }

}  // namespace

std::string duties_csv(const Plan& plan) {
  const bool marked = !plan.result.assessment.legal();
  const std::vector<std::string> broken = plan.broken_rules();
  std::string file = "duty,type,piece,bus,activity,trip_id,from,to,start,end";
  file += marked ? ",broken_rules\n" : "\n";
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
          name_cell(block.name), name_cell(row->bus),
          std::string(checker::activity_name(row->kind)), name_cell(row->trip),
          name_cell(plan.route(row)), name_cell(row->from), name_cell(row->to),
          format_clock(row->start), format_clock(row->end), name_cell(plan.duty(row.duty).name)});
    }
  }
  return file;
}

}  // namespace runcut::report
