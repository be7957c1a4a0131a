#include "output/summary/summary.hpp"

#include <cmath>
#include <utility>

#include "output/figures/garages.hpp"
#include "output/figures/verdict.hpp"
#include "output/summary/json.hpp"
#include "output/summary/read_summary.hpp"
#include "output/wording/phrases.hpp"
#include "text/by_name.hpp"
#include "text/clock.hpp"

namespace runcut::output {
namespace {

/// 41 and not 41.0, for programs that read a count as an integer.
Json figure(std::optional<double> value) {
  if (value && std::abs(*value) < 1e15 && *value == std::round(*value)) {
    return static_cast<std::int64_t>(*value);
  }
  return or_null(value);
}

const char* ending_name(Ending ending) {
  switch (ending) {
    case Ending::gap:
      return "gap";
    case Ending::time_limit:
      return "time_limit";
    case Ending::cancelled:
      return "cancelled";
    case Ending::out_of_memory:
      return "out_of_memory";
    case Ending::finished:
      break;
  }
  return "finished";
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
                    {"driving_minutes", figures.driving},
                    {"garage", figures.garage ? Json(plan.name_of(*figures.garage)) : Json()}});
  }
  return list;
}

Json fleet_json(const std::string& name, const FleetUse& use) {
  return {{"name", name},
          {"buses", use.figures.buses},
          {"max_buses", or_null(use.most)},
          {"blocks", use.figures.blocks},
          {"trips", use.figures.trips},
          {"deadhead_minutes", use.figures.deadhead_minutes}};
}

Json vehicles_json(const std::vector<FleetUse>& vehicles) {
  Json list = Json::array();
  for (const FleetUse& use : vehicles) {
    list.push_back(fleet_json(use.figures.vehicle, use));
  }
  return list;
}

Json garages_json(const Plan& plan, const std::vector<GarageUse>& garages) {
  Json list = Json::array();
  for (const GarageUse& use : garages) {
    const GarageFigures& figures = *use.figures;
    Json garage = fleet_json(figures.name, use.all);
    garage["duties"] = use.duties;
    garage["paid_minutes"] = plan.has_duties() ? figure(figures.paid_minutes) : Json();
    garage["work_minutes"] = plan.has_duties() ? Json(figures.work_minutes) : Json();
    garage["vehicles"] = vehicles_json(use.by_vehicle);
    garage["types"] = Json::array();
    for (std::size_t type = 0; plan.has_duties() && type < figures.duties.size(); ++type) {
      garage["types"].push_back(
          {{"name", plan.problem.duty_types.at(type).name}, {"duties", figures.duties[type]}});
    }
    list.push_back(std::move(garage));
  }
  return list;
}

Json quotas_json(const std::vector<QuotaUse>& quotas) {
  Json list = Json::array();
  for (const auto& [quota, garage, duties, share] : quotas) {
    list.push_back({{"garage", name_or_null(garage)},
                    {"types", quota->types},
                    {"duties", duties},
                    {"share", figure(share)},
                    {"min_count", quota->min_count},
                    {"max_count", or_null(quota->max_count)},
                    {"min_share", figure(quota->min_share)},
                    {"max_share", figure(quota->max_share)}});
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

Json fixed_timetable_json(const FixedTimetable& fixed) {
  return {{"objective", figure(fixed.objective)},
          {"lower_bound", figure(fixed.lower_bound)},
          {"duties", fixed.objective ? Json(fixed.duties) : Json()},
          {"buses", fixed.objective ? Json(fixed.buses) : Json()}};
}

Json figures_json(const Plan& plan) {
  const Result& result = plan.result;
  const Assessment& found = result.assessment;
  const auto scheduled = [&](const Json& value) {
    return result.status == Status::bound ? Json() : value;
  };
  const auto driven = [&](const Json& value) {
    return plan.has_duties() ? scheduled(value) : Json();
  };
  return {
      {"format", summary_format},
      {"status", status_name(result.status)},
      {"objective", scheduled(figure(found.objective))},
      {"lower_bound", figure(result.lower_bound)},
      {"gap", figure(result.gap())},
      {"trips", plan.problem.trips.size()},
      {"duties", scheduled(result.schedule.duties.size())},
      {"buses", scheduled(found.buses)},
      {"blocks", scheduled(found.blocks)},
      {"paid_minutes", driven(figure(found.paid_minutes))},
      {"work_minutes", driven(found.work_minutes)},
      {"platform_minutes", scheduled(plan.platform)},
      {"deadhead_minutes", scheduled(found.deadhead_minutes)},
      {"tolerance_minutes", driven(found.tolerance_minutes)},
      {"pay_to_platform", or_null(plan.pay_to_platform())},
      {"seconds", to_milliseconds(result.statistics.seconds)},
      {"route_changes", scheduled(found.route_changes)},
      {"short_layovers", scheduled(found.short_layovers)},
      {"short_layover_minutes", scheduled(found.short_layover_minutes)},
      {"street_reliefs", driven(found.street_reliefs)},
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
  summary["relaxation"] = or_null(result.relaxation);
  summary["title"] = source.title;
  summary["date"] = name_or_null(service_date(plan.problem));
  summary["agency_buses"] = or_null(source.agency_buses);
  summary["estimated_deadheads"] = source.estimated_deadheads;
  if (!source.migrated_assumptions.empty()) {
    summary["migrated_assumptions"] = source.migrated_assumptions;
  }
  summary["violations"] = violations_json(result.assessment.violations);
  summary["tolerated"] = violations_json(result.assessment.tolerated);
  summary["diagnosis"] = result.diagnosis
                             ? Json{{"proven_impossible", result.diagnosis->proven_impossible},
                                    {"findings", result.diagnosis->findings},
                                    {"loosenings", result.diagnosis->loosenings}}
                             : Json();
  summary["assumptions"] = source.assumptions;
  summary["warnings"] = text::names_of(plan.warnings, &Notice::message);
  summary["notices"] = Json::array();
  for (const Notice& notice : plan.warnings) {
    summary["notices"].push_back({{"code", name_or_null(notice.code)},
                                  {"file", name_or_null(notice.file.string())},
                                  {"line", notice.line > 0 ? Json(notice.line) : Json()},
                                  {"message", notice.message}});
  }
  summary["notes"] = notes;
  summary["files"] = files;
  summary["statistics"] = {{"pricing_seconds", to_milliseconds(statistics.pricing_seconds)},
                           {"master_seconds", to_milliseconds(statistics.master_seconds)},
                           {"rounds", statistics.rounds},
                           {"columns", statistics.columns},
                           {"nodes", statistics.nodes}};
  summary["types"] = plan.has_duties() ? types_json(result.assessment.types) : Json::array();
  summary["duty_figures"] = duties_json(plan);
  summary["buses_only"] = !plan.has_duties();
  summary["ending"] = was_solved(result) ? Json(ending_name(result.ending)) : Json();
  const Usage usage =
      result.status == Status::bound ? Usage() : usage_of(plan.problem, result.assessment);
  summary["garages"] = garages_json(plan, usage.garages);
  summary["vehicles"] = vehicles_json(usage.vehicles);
  summary["quotas"] = plan.has_duties() ? quotas_json(usage.quotas) : Json::array();
  const bool scheduled = result.status != Status::bound;
  summary["shifted_trips"] = scheduled ? Json(result.assessment.shifted_trips) : Json();
  summary["shifted_minutes"] = scheduled ? Json(result.assessment.shifted_minutes) : Json();
  summary["fixed_timetable"] =
      result.fixed_timetable ? fixed_timetable_json(*result.fixed_timetable) : Json();
  summary["settings"] = Json::array();
  for (const Setting& setting : source.settings) {
    summary["settings"].push_back({{"key", setting.key}, {"value", setting.value}});
  }
  return to_text(summary, 2) + '\n';
}

}  // namespace runcut::output
