#include <fmt/core.h>

#include <algorithm>
#include <span>

#include "report/garages.hpp"
#include "report/headline.hpp"
#include "report/summary/settings.hpp"
#include "report/wording.hpp"
#include "runcut/write.hpp"

namespace runcut {
namespace {

using report::count_of;
using report::format_number;

/// After a diagnosis, a long list of violations would push it off the screen.
constexpr std::size_t violations_beside_diagnosis = 10;

std::vector<std::string> figure_lines(const Result& result) {
  const Assessment& found = result.assessment;
  const std::string buses =
      count_of(found.buses, "bus", "buses") + " in " + count_of(found.blocks, "block", "blocks");
  const std::string empty =
      format_number(found.deadhead_minutes / 60.0) + " hours of empty running";
  if (result.schedule.buses_only()) {
    return {buses + ", " + empty};
  }
  std::vector<std::string> lines{fmt::format(
      "{}, {}, {} paid hours, {}", count_of(result.schedule.duties.size(), "duty", "duties"), buses,
      format_number(found.paid_minutes / 60), empty)};
  for (const TypeFigures& type : found.types) {
    if (type.duties > 0) {
      lines.push_back(fmt::format("  {}: {}, mean work {:.0f} min, standard deviation {:.0f}",
                                  type.name, count_of(type.duties, "duty", "duties"),
                                  type.mean_work, type.work_deviation));
    }
  }
  if (!found.tolerated.empty()) {
    lines.push_back(fmt::format("  {} passed within tolerance, by {} min in all",
                                count_of(found.tolerated.size(), "limit is", "limits are"),
                                found.tolerance_minutes));
  }
  return lines;
}

std::string blocking_table(const report::Plan& plan) {
  std::vector<std::vector<std::string>> lines;
  if (plan.agency_blocking) {
    lines.push_back({"", "This schedule", "The agency"});
  }
  for (const report::ComparedFigure& figure : report::blocking_figures(plan)) {
    lines.push_back({"  " + figure.label, figure.ours.text()});
    if (plan.agency_blocking) {
      lines.back().push_back(figure.agency.text());
    }
  }
  return report::aligned(std::move(lines));
}

std::string table_text(const report::FigureTable& table) {
  std::vector<std::vector<std::string>> lines{table.columns};
  for (const report::FigureRow& row : table.rows) {
    lines.push_back(row.texts());
  }
  for (std::vector<std::string>& line : lines) {
    line.front().insert(0, "  ");
  }
  return table.title + ":\n" + report::aligned(std::move(lines));
}

report::Remarks violation_lines(const Result& result) {
  const std::vector<Violation>& all = result.assessment.violations;
  const std::size_t shown =
      result.diagnosis ? std::min(all.size(), violations_beside_diagnosis) : all.size();
  report::Remarks listed{"Violations", {}};
  for (const Violation& each : std::span(all).first(shown)) {
    const bool named = each.message.find(each.rule) != std::string::npos;
    listed.sentences.push_back(each.message + (named ? "" : " [" + each.rule + "]"));
  }
  if (shown < all.size()) {
    listed.sentences.push_back(fmt::format("And {} more, in summary.json.", all.size() - shown));
  }
  return listed;
}

}  // namespace

std::string describe(const Problem& problem, const Result& result) {
  std::string text;
  const auto say = [&](const std::string& line) { text += report::printable(line) + '\n'; };
  const std::string& title = problem.source.title;
  const std::string date = report::service_date(problem);
  say((title.empty() ? "" : title + ": ") + count_of(problem.trips.size(), "trip", "trips") +
      (date.empty() ? "" : " on " + date));
  if (!problem.source.settings.empty()) {
    say(report::settings_sentence(problem.source.settings));
  }
  if (result.status != Status::bound) {
    std::ranges::for_each(figure_lines(result), say);
  }
  say(report::verdict(result));
  const report::Plan plan(problem, result);
  if (!result.schedule.duties.empty() || result.schedule.buses_only()) {
    text += blocking_table(plan);
    for (const report::FigureTable& table : report::figure_tables(plan)) {
      text += table_text(table);
    }
  }

  std::vector<report::Remarks> remarks = report::remarks_on(plan);
  if (!result.assessment.violations.empty()) {
    remarks.insert(remarks.begin(), violation_lines(result));
  }
  for (const report::Remarks& kind : remarks) {
    say(kind.heading + ":");
    for (const std::string& sentence : kind.sentences) {
      say("  - " + sentence);
    }
  }
  return text;
}

}  // namespace runcut
