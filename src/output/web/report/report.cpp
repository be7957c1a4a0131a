#include "output/web/report/report.hpp"

#include <fmt/core.h>

#include <utility>

#include "output/figures/headline.hpp"
#include "output/figures/verdict.hpp"
#include "output/summary/json.hpp"
#include "output/summary/settings.hpp"
#include "output/web/report/signage.hpp"
#include "output/wording/phrases.hpp"
#include "pages/report.hpp"

namespace runcut::output {
namespace {

/// A city has tens of thousands of rows. So they are arrays and not objects, and give each name by
/// its number in one list. schedule.js names the parts.
class PageRows {
 public:
  explicit PageRows(const Plan& plan) : plan_(plan), signage_(signage_of(plan.problem)) {
    for (const Trip& trip : plan.problem.trips) {
      if (route_numbers_.emplace(trip.route, routes_.size()).second) {
        routes_.push_back(&trip);
      }
    }
  }

  [[nodiscard]] Json row(const Row& row) {
    Json cells = Json::array({number(checker::activity_name(row->kind)), row->start, row->end,
                              number(row->from), number(row->to), number(row->bus)});
    if (row->kind == ActivityKind::trip) {
      cells.push_back(row->trip);
    }
    if (row.trip) {
      cells.push_back(route_numbers_.at(plan_.problem.trips[*row.trip].route));
      cells.push_back(number(signage_.trips[*row.trip].headsign));
      cells.push_back(stops_passed(row, *row.trip));
    }
    return cells;
  }

  [[nodiscard]] Json rows(std::span<const Row> all) {
    Json list = Json::array();
    for (const Row& each : all) {
      list.push_back(row(each));
    }
    return list;
  }

  [[nodiscard]] Json waits(const Problem& times, const Blocking& blocking) {
    Json list = Json::array();
    for (const Recovery& wait : blocking.waits) {
      const TripPoint& last = times.trips[wait.after].points.back();
      list.push_back(Json::array({number(plan_.problem.places[last.place].name), last.time,
                                  wait.minutes, wait.rule.least, wait.rule.target}));
    }
    return list;
  }

  /// Every trip as timetabled, with its shift. Empty if none may move.
  [[nodiscard]] Json timetable() {
    Json list = Json::array();
    for (TripIndex index = 0; index < plan_.shifts.size(); ++index) {
      const Trip& trip = plan_.timetabled.trips[index];
      const TripPoint& first = trip.points.front();
      const TripPoint& last = trip.points.back();
      list.push_back(Json::array(
          {trip.id, route_numbers_.at(trip.route), number(plan_.name_of(first.place)),
           number(plan_.name_of(last.place)), first.time, last.time, plan_.shifts[index]}));
    }
    return list;
  }

  [[nodiscard]] Json routes() const {
    std::vector<RouteSign> signs;
    std::vector<StatedColours> stated;
    for (const Trip* trip : routes_) {
      const auto sign = signage_.routes.find(trip->route);
      signs.push_back(sign == signage_.routes.end() ? RouteSign() : sign->second);
      stated.push_back(signs.back().colours);
    }
    const std::vector<RouteColours> colours = colour_routes(stated);
    Json list = Json::array();
    for (std::size_t index = 0; index < routes_.size(); ++index) {
      const Trip& trip = *routes_[index];
      list.push_back({{"name", trip.route_name.empty() ? trip.route : trip.route_name},
                      {"longName", signs[index].long_name},
                      {"fill", fmt::format("#{:06x}", colours[index].fill)},
                      {"ink", fmt::format("#{:06x}", colours[index].text)}});
    }
    return list;
  }

  [[nodiscard]] const std::vector<std::string>& names() const { return names_; }

 private:
  std::size_t number(std::string_view name) {
    if (const auto known = numbers_.find(name); known != numbers_.end()) {
      return known->second;
    }
    numbers_.emplace(name, names_.size());
    names_.emplace_back(name);
    return names_.size() - 1;
  }

  /// The timed stops within the row or, of a trip that has none, the relief points.
  Json stops_passed(const Row& row, TripIndex trip) {
    Json passed = Json::array();
    const auto pass = [&](const std::string& name, Minutes time) {
      if (row->start < time && time < row->end) {
        passed.push_back(Json::array({number(name), time}));
      }
    };
    for (const TimedStop& stop : signage_.trips[trip].stops) {
      pass(stop.name, stop.time);
    }
    if (signage_.trips[trip].stops.empty()) {
      for (const TripPoint& point : plan_.problem.trips[trip].points) {
        pass(plan_.problem.places[point.place].name, point.time);
      }
    }
    return passed;
  }

  const Plan& plan_;
  Signage signage_;
  std::vector<const Trip*> routes_;  ///< The first trip of each.
  text::ByName<std::size_t> route_numbers_;
  std::vector<std::string> names_;
  text::ByName<std::size_t> numbers_;
};

Json page_duty(const Plan& plan, std::size_t index, PageRows& packer) {
  Json pieces = Json::array();
  for (std::size_t number = 0; number < plan.layout.pieces[index].size(); ++number) {
    const checker::Piece& piece = plan.layout.pieces[index][number];
    const Posting& posting = plan.postings[index][number];
    pieces.push_back({{"block", posting.block},
                      {"relieves", or_null(posting.relieves)},
                      {"relievedBy", or_null(posting.relieved_by)},
                      {"comesFrom", plan.place_before(piece)},
                      {"setsOut", piece.sets_out()},
                      {"returns", piece.returns()},
                      {"rows", packer.rows(piece.rows)}});
  }
  const DutyFigures& figures = plan.result.assessment.duties[index];
  Json pauses = Json::array();
  for (const CountedPause& pause : figures.counted_pauses) {
    pauses.push_back({{"kind", pause.layover ? "layover" : "break"},
                      {"start", pause.start},
                      {"end", pause.end},
                      {"least", pause.least}});
  }
  const Pay& pay = figures.pay;
  return {{"name", plan.duty(index).name},
          {"type", plan.duty(index).type},
          {"garage", plan.garages.empty() ? "" : plan.name_of(plan.garage_of(index))},
          {"legal", figures.legal},
          {"start", figures.start},
          {"end", figures.end},
          {"work", pay.work},
          {"driving", figures.driving},
          {"paid", pay.total()},
          {"extras",
           {{"allowances", pay.allowances},
            {"travel", pay.walking},
            {"paid breaks", pay.breaks},
            {"guarantee", pay.guarantee},
            {"overtime premium", pay.overtime},
            {"spread premium", pay.spread}}},
          {"pieces", std::move(pieces)},
          {"pauses", std::move(pauses)}};
}

Json page_types(const Plan& plan) {
  Json types = Json::array();
  const Tolerance& slack = plan.problem.tolerance;
  for (const DutyType& type : plan.problem.duty_types) {
    types.push_back({{"name", type.name},
                     {"min", type.work.min > 0 ? Json(type.work.min) : Json()},
                     {"max", type.work.max < no_limit ? Json(type.work.max) : Json()},
                     {"below", std::min(slack.min_work, type.work.min)},
                     {"above", slack.max_work},
                     {"target", or_null(type.target_work)}});
  }
  return types;
}

Json page_violations(const Plan& plan, const std::vector<Violation>& violations) {
  Json list = Json::array();
  for (const Violation& each : violations) {
    const std::optional<PlaceIndex> garage = plan.garage_at_fault(each);
    list.push_back({{"duty", each.duty},
                    {"garage", garage ? plan.name_of(*garage) : ""},
                    {"rule", each.rule},
                    {"message", each.message}});
  }
  return list;
}

Json page_figures(const std::vector<Figure>& figures) {
  Json list = Json::array();
  for (const Figure& each : figures) {
    list.push_back({{"label", each.label},
                    {"value", or_null(each.value)},
                    {"decimals", each.decimals},
                    {"note", each.note}});
  }
  return list;
}

Json page_blocking(const std::vector<ComparedFigure>& figures) {
  Json list = Json::array();
  for (const ComparedFigure& each : figures) {
    list.push_back(Json::array({each.label, each.ours.text(), each.agency.text()}));
  }
  return list;
}

/// What stands in for the whole schedule's figures when one of several garages is shown alone.
Json page_garages(const Plan& plan, PageRows& packer) {
  Json list = Json::array();
  const std::vector<GarageUse> garages = usage_of(plan.problem, plan.result.assessment).garages;
  for (std::size_t index = 0; garages.size() > 1 && index < garages.size(); ++index) {
    const PlaceIndex garage = plan.garages[index];
    const Blocking blocking = plan.blocking_at(garage);
    list.push_back({{"name", plan.name_of(garage)},
                    {"figures", page_figures(garage_figures(plan, garage, garages[index]))},
                    {"blocking", page_blocking(wait_figures(blocking))},
                    {"waits", packer.waits(plan.problem, blocking)}});
  }
  return list;
}

Json page_tables(const Plan& plan) {
  Json list = Json::array();
  for (const FigureTable& table : figure_tables(plan)) {
    Json rows = Json::array();
    for (const FigureRow& row : table.rows) {
      rows.push_back({{"garage", row.garage},
                      {"texts", row.texts()},
                      {"over", row.over_limit},
                      {"total", row.is_total}});
    }
    list.push_back({{"title", table.title},
                    {"columns", table.columns},
                    {"labels", table.rows.front().labels.size()},
                    {"rows", std::move(rows)}});
  }
  return list;
}

Json page_buses(const Plan& plan) {
  Json list = Json::array();
  for (const PlannedBlock& block : plan.blocks) {
    const std::string& bus = block.rows.front()->bus;
    if (list.empty() || list.back()["name"] != bus) {
      list.push_back({{"name", bus},
                      {"garage", plan.garages.empty() ? "" : plan.name_of(block.garage)},
                      {"vehicle", block.vehicle}});
    }
  }
  return list;
}

Json page_data(const Plan& plan) {
  const Result& result = plan.result;
  Json data{{"title", plan.problem.source.title},
            {"date", service_date(plan.problem)},
            {"status", status_name(result.status)},
            {"verdict", verdict(plan)},
            {"settings", settings_sentence(plan.problem.source.settings)},
            {"busesOnly", !plan.has_duties()},
            {"paidBreak", plan.problem.pay.paid_break},
            {"types", page_types(plan)},
            {"violations", page_violations(plan, result.assessment.violations)},
            {"tolerated", page_violations(plan, result.assessment.tolerated)},
            {"figures", page_figures(headline_figures(plan))},
            {"blocking", page_blocking(blocking_figures(plan))},
            {"tables", page_tables(plan)},
            {"buses", page_buses(plan)}};
  for (const char* list : {"remarks", "keptBlocks", "duties", "bareBlocks"}) {
    data[list] = Json::array();
  }
  for (const Remarks& kind : remarks_on(plan)) {
    data["remarks"].push_back({{"heading", kind.heading}, {"sentences", kind.sentences}});
  }
  PageRows packer(plan);
  for (const PlannedBlock& block : plan.blocks) {
    if (block.kept) {
      data["keptBlocks"].push_back(block.name);
    }
    if (!plan.has_duties()) {
      data["bareBlocks"].push_back({{"block", block.name}, {"rows", packer.rows(block.rows)}});
    }
  }
  for (std::size_t index = 0; index < result.schedule.duties.size(); ++index) {
    data["duties"].push_back(page_duty(plan, index, packer));
  }
  data["garages"] = page_garages(plan, packer);
  data["waits"] = packer.waits(plan.problem, plan.blocking);
  data["agencyWaits"] =
      plan.agency_blocking ? packer.waits(plan.timetabled, *plan.agency_blocking) : Json();
  data["timetable"] = packer.timetable();
  data["routes"] = packer.routes();
  data["names"] = packer.names();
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

}  // namespace

std::string report_html(const Plan& plan) {
  // The timings have a line to themselves: it is the only one that differs between equal runs.
  std::map<std::string, Json> data{{"timing", page_history(plan.result)}};
  data["schedule"] = page_data(plan);
  return page_html(report_page, data);
}

}  // namespace runcut::output
