#include "report/page/html.hpp"

#include <fmt/core.h>

#include <utility>

#include "report/headline.hpp"
#include "report/json.hpp"
#include "report/page.hpp"
#include "report/wording.hpp"

namespace runcut::report {
namespace {

/// An array and not an object, since a city has tens of thousands. page/schedule.js names the
/// parts.
Json page_row(const Plan& plan, const Row& row) {
  Json via = Json::array();
  if (row.trip) {
    for (const TripPoint& point : plan.problem.trips[*row.trip].points) {
      if (row->start < point.time && point.time < row->end) {
        via.push_back(Json::array({plan.problem.places[point.place].name, point.time}));
      }
    }
  }
  return Json::array({checker::activity_name(row->kind), row->start, row->end, row->from, row->to,
                      row->bus, row->trip, plan.route(row), std::move(via)});
}

Json page_duty(const Plan& plan, std::size_t index) {
  Json pieces = Json::array();
  for (std::size_t number = 0; number < plan.layout.pieces[index].size(); ++number) {
    const checker::Piece& piece = plan.layout.pieces[index][number];
    const Posting& posting = plan.postings[index][number];
    Json rows = Json::array();
    for (const Row& row : piece.rows) {
      rows.push_back(page_row(plan, row));
    }
    pieces.push_back({{"block", posting.block},
                      {"relieves", or_null(posting.relieves)},
                      {"relievedBy", or_null(posting.relieved_by)},
                      {"setsOut", piece.sets_out()},
                      {"returns", piece.returns()},
                      {"rows", std::move(rows)}});
  }
  const DutyFigures& figures = plan.result.assessment.duties[index];
  const Pay& pay = figures.pay;
  return {{"name", plan.duty(index).name},
          {"type", plan.duty(index).type},
          {"legal", figures.legal},
          {"start", figures.start},
          {"end", figures.end},
          {"work", pay.work},
          {"paid", pay.total()},
          {"extras",
           {{"allowances", pay.allowances},
            {"walking", pay.walking},
            {"paid breaks", pay.breaks},
            {"guarantee", pay.guarantee},
            {"overtime premium", pay.overtime},
            {"spread premium", pay.spread}}},
          {"pieces", std::move(pieces)}};
}

Json page_types(const Plan& plan) {
  Json types = Json::array();
  const Tolerance& slack = plan.problem.tolerance;
  for (std::size_t index = 0; index < plan.result.assessment.types.size(); ++index) {
    const DutyType& type = plan.problem.duty_types[index];
    const TypeFigures& figures = plan.result.assessment.types[index];
    types.push_back({{"name", type.name},
                     {"mean", figures.mean_work},
                     {"deviation", figures.work_deviation},
                     {"min", type.work.min > 0 ? Json(type.work.min) : Json()},
                     {"max", type.work.max < no_limit ? Json(type.work.max) : Json()},
                     {"below", std::min(slack.min_work, type.work.min)},
                     {"above", slack.max_work},
                     {"target", or_null(type.target_work)}});
  }
  return types;
}

Json page_violations(const std::vector<Violation>& violations) {
  Json list = Json::array();
  for (const Violation& each : violations) {
    list.push_back({{"duty", each.duty}, {"rule", each.rule}, {"message", each.message}});
  }
  return list;
}

Json page_data(const Plan& plan) {
  const Result& result = plan.result;
  Json data{{"title", plan.problem.source.title},
            {"date", service_date(plan.problem)},
            {"status", status_name(result.status)},
            {"verdict", verdict(result)},
            {"paidBreak", plan.problem.pay.paid_break},
            {"types", page_types(plan)},
            {"violations", page_violations(result.assessment.violations)},
            {"tolerated", page_violations(result.assessment.tolerated)}};
  for (const char* list : {"figures", "remarks", "buses", "duties"}) {
    data[list] = Json::array();
  }
  for (const Place& place : plan.problem.places) {
    if (place.kind == PlaceKind::garage) {
      data["garage"] = place.name;
    }
  }
  for (const Figure& each : headline_figures(plan)) {
    data["figures"].push_back({{"label", each.label},
                               {"value", or_null(each.value)},
                               {"decimals", each.decimals},
                               {"note", each.note}});
  }
  for (const Remarks& kind : remarks_on(plan.problem, result)) {
    data["remarks"].push_back({{"heading", kind.heading}, {"sentences", kind.sentences}});
  }
  for (const checker::Bus& bus : plan.layout.buses) {
    data["buses"].push_back(bus.name);
  }
  for (std::size_t index = 0; index < result.schedule.duties.size(); ++index) {
    data["duties"].push_back(page_duty(plan, index));
  }
  return data;
}

Json page_history(const Result& result) {
  Json steps = Json::array();
  for (const Progress& step : result.history) {
    steps.push_back({{"seconds", step.seconds},
                     {"best", or_null(step.best)},
                     {"bound", or_null(telling_bound(step.bound))}});
  }
  return {{"seconds", result.statistics.seconds}, {"steps", std::move(steps)}};
}

/// With no "<" in it, no name can end the element or open a comment.
std::string data_element(std::string_view id, const Json& data) {
  std::string element = fmt::format(R"(<script type="application/json" id="{}">)", id);
  for (const char letter : to_text(data, -1)) {
    if (letter == '<') {
      element += "\\u003c";
    } else {
      element += letter;
    }
  }
  return element + "</script>";
}

}  // namespace

std::string report_html(const Plan& plan) {
  constexpr std::string_view mark = "<!-- data -->";
  std::string page(page_template);
  // The timings have a line to themselves: it is the only one that differs between equal runs.
  return page.replace(page.find(mark), mark.size(),
                      data_element("schedule-data", page_data(plan)) + '\n' +
                          data_element("timing-data", page_history(plan.result)));
}

}  // namespace runcut::report
