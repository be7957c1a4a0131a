#include <fmt/core.h>

#include <algorithm>
#include <span>

#include "output/figures/garages.hpp"
#include "output/figures/headline.hpp"
#include "output/figures/verdict.hpp"
#include "output/summary/settings.hpp"
#include "output/wording/phrases.hpp"
#include "runcut/write.hpp"

namespace runcut {
namespace {

using output::count_of;
using output::format_number;

/// After a diagnosis, a long list of violations would push it off the screen.
constexpr std::size_t violations_beside_diagnosis = 10;

std::vector<std::string> figure_lines(const output::Plan& plan) {
  const Result& result = plan.result;
  const Assessment& found = result.assessment;
  const std::string buses =
      count_of(found.buses, "bus", "buses") + " in " + count_of(found.blocks, "block", "blocks");
  const std::string empty =
      format_number(found.deadhead_minutes / 60.0) + " hours of empty running";
  if (!plan.has_duties()) {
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

std::string blocking_table(const output::Plan& plan) {
  std::vector<std::vector<std::string>> lines;
  if (plan.agency_blocking) {
    lines.push_back({"", "This schedule", "The agency"});
  }
  for (const output::ComparedFigure& figure : output::blocking_figures(plan)) {
    lines.push_back({"  " + figure.label, figure.ours.text()});
    if (plan.agency_blocking) {
      lines.back().push_back(figure.agency.text());
    }
  }
  return output::aligned(std::move(lines));
}

std::string table_text(const output::FigureTable& table) {
  std::vector<std::vector<std::string>> lines{table.columns};
  for (const output::FigureRow& row : table.rows) {
    lines.push_back(row.texts());
  }
  for (std::vector<std::string>& line : lines) {
    line.front().insert(0, "  ");
  }
  return table.title + ":\n" + output::aligned(std::move(lines));
}

output::Remarks violation_lines(const Result& result) {
  const std::vector<Violation>& all = result.assessment.violations;
  const std::size_t shown =
      result.diagnosis ? std::min(all.size(), violations_beside_diagnosis) : all.size();
  output::Remarks listed{"Violations", {}};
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
  const output::Plan plan(problem, result);
  std::string text;
  const auto say = [&](const std::string& line) { text += output::printable(line) + '\n'; };
  const std::string& title = problem.source.title;
  const std::string date = output::service_date(problem);
  say((title.empty() ? "" : title + ": ") + count_of(problem.trips.size(), "trip", "trips") +
      (date.empty() ? "" : " on " + date));
  if (!problem.source.settings.empty()) {
    say(output::settings_sentence(problem.source.settings));
  }
  if (result.status != Status::bound) {
    std::ranges::for_each(figure_lines(plan), say);
  }
  say(output::verdict(plan));
  if (!result.schedule.duties.empty() || !plan.blocks.empty()) {
    text += blocking_table(plan);
    for (const output::FigureTable& table : output::figure_tables(plan)) {
      text += table_text(table);
    }
  }

  std::vector<output::Remarks> remarks = output::remarks_on(plan);
  if (!result.assessment.violations.empty()) {
    remarks.insert(remarks.begin(), violation_lines(result));
  }
  for (const output::Remarks& kind : remarks) {
    say(kind.heading + ":");
    for (const std::string& sentence : kind.sentences) {
      say("  - " + sentence);
    }
  }
  return text;
}

}  // namespace runcut
