#include "report/summary/summary.hpp"

#include <cmath>

#include "model/clock.hpp"
#include "report/json.hpp"
#include "report/wording.hpp"

namespace runcut::report {
namespace {

/// 41 and not 41.0, for programs that read a count as an integer.
Json figure(std::optional<double> value) {
  if (value && std::abs(*value) < 1e15 && *value == std::round(*value)) {
    return static_cast<std::int64_t>(*value);
  }
  return or_null(value);
}

Json name_or_null(const std::string& name) { return name.empty() ? Json() : Json(name); }

double to_milliseconds(double seconds) { return std::round(seconds * 1000) / 1000; }

Json violations_json(const std::vector<Violation>& violations) {
  Json list = Json::array();
  for (const Violation& each : violations) {
    list.push_back({{"duty", name_or_null(each.duty)},
                    {"bus", name_or_null(each.bus)},
                    {"trip", name_or_null(each.trip)},
                    {"rule", each.rule},
                    {"limit", figure(each.limit)},
                    {"value", figure(each.value)},
                    {"message", each.message}});
  }
  return list;
}

Json types_json(const std::vector<TypeFigures>& types) {
  Json list = Json::array();
  for (const TypeFigures& type : types) {
    list.push_back({{"name", type.name},
                    {"duties", type.duties},
                    {"mean_work", type.duties > 0 ? Json(type.mean_work) : Json()},
                    {"work_deviation", type.duties > 0 ? Json(type.work_deviation) : Json()}});
  }
  return list;
}

Json duties_json(const Plan& plan) {
  Json list = Json::array();
  for (std::size_t index = 0; index < plan.result.schedule.duties.size(); ++index) {
    const DutyFigures& figures = plan.result.assessment.duties[index];
    const Pay& pay = figures.pay;
    list.push_back({{"duty", plan.duty(index).name},
                    {"type", plan.duty(index).type},
                    {"legal", figures.legal},
                    {"start", format_clock(figures.start)},
                    {"end", format_clock(figures.end)},
                    {"tolerance_minutes", figures.tolerance_minutes},
                    {"pay",
                     {{"work", pay.work},
                      {"allowances", pay.allowances},
                      {"walking", pay.walking},
                      {"breaks", pay.breaks},
                      {"guarantee", pay.guarantee},
                      {"overtime", figure(pay.overtime)},
                      {"spread", figure(pay.spread)},
                      {"total", figure(pay.total())}}},
                    {"driving_minutes", figures.driving}});
  }
  return list;
}

Json blocking_json(const Blocking& blocking) {
  return {{"trips", blocking.trips},
          {"buses_in_service", or_null(blocking.buses_in_service)},
          {"connections", blocking.connections},
          {"route_changes", blocking.route_changes},
          {"route_change_share", figure(blocking.route_change_share())},
          {"waits", blocking.waits.size()},
          {"short_layovers", blocking.short_waits()},
          {"short_layover_share", figure(blocking.short_wait_share())},
          {"short_layover_minutes", blocking.minutes_short()},
          {"median_recovery", figure(blocking.median_wait())}};
}

Json figures_json(const Plan& plan) {
  const Result& result = plan.result;
  const Assessment& found = result.assessment;
  const auto scheduled = [&](const Json& value) {
    return result.status == Status::bound ? Json() : value;
  };
  return {
      {"format", 1},
      {"status", status_name(result.status)},
      {"objective", scheduled(figure(found.objective))},
      {"lower_bound", figure(result.lower_bound)},
      {"gap", figure(result.gap())},
      {"trips", plan.problem.trips.size()},
      {"duties", scheduled(result.schedule.duties.size())},
      {"buses", scheduled(found.buses)},
      {"blocks", scheduled(found.blocks)},
      {"paid_minutes", scheduled(figure(found.paid_minutes))},
      {"work_minutes", scheduled(found.work_minutes)},
      {"platform_minutes", scheduled(plan.platform)},
      {"deadhead_minutes", scheduled(found.deadhead_minutes)},
      {"tolerance_minutes", scheduled(found.tolerance_minutes)},
      {"pay_to_platform", or_null(plan.pay_to_platform())},
      {"seconds", to_milliseconds(result.statistics.seconds)},
      {"route_changes", scheduled(found.route_changes)},
      {"short_layovers", scheduled(found.short_layovers)},
      {"short_layover_minutes", scheduled(found.short_layover_minutes)},
      {"street_reliefs", scheduled(found.street_reliefs)},
      {"blocking", scheduled(blocking_json(plan.blocking))},
      {"agency_blocking", plan.agency_blocking ? blocking_json(*plan.agency_blocking) : Json()}};
}

}  // namespace

std::string summary_json(const Plan& plan, const std::vector<std::string>& files,
                         const std::vector<std::string>& remarks) {
  const Result& result = plan.result;
  const Source& source = plan.problem.source;
  const Statistics& statistics = result.statistics;
  std::vector<std::string> notes = result.notes;
  notes.insert(notes.end(), remarks.begin(), remarks.end());

  Json summary = figures_json(plan);
  if (result.status == Status::bound || result.relaxation) {
    summary["relaxation"] = or_null(result.relaxation);
  }
  summary["title"] = source.title;
  summary["date"] = name_or_null(service_date(plan.problem));
  summary["agency_buses"] = or_null(source.agency_buses);
  summary["estimated_deadheads"] = source.estimated_deadheads;
  summary["violations"] = violations_json(result.assessment.violations);
  summary["tolerated"] = violations_json(result.assessment.tolerated);
  summary["diagnosis"] = result.diagnosis
                             ? Json{{"proven_impossible", result.diagnosis->proven_impossible},
                                    {"findings", result.diagnosis->findings},
                                    {"loosenings", result.diagnosis->loosenings}}
                             : Json();
  summary["assumptions"] = source.assumptions;
  summary["warnings"] = source.warnings;
  summary["notes"] = notes;
  summary["files"] = files;
  summary["statistics"] = {{"pricing_seconds", to_milliseconds(statistics.pricing_seconds)},
                           {"master_seconds", to_milliseconds(statistics.master_seconds)},
                           {"rounds", statistics.rounds},
                           {"columns", statistics.columns},
                           {"nodes", statistics.nodes}};
  summary["types"] = types_json(result.assessment.types);
  summary["duty_figures"] = duties_json(plan);
  return to_text(summary, 2) + '\n';
}

}  // namespace runcut::report
