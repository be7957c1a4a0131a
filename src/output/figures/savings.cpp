#include "output/figures/savings.hpp"

#include <fmt/core.h>

#include "output/wording/phrases.hpp"

namespace runcut::output {
namespace {

/// Sums of prices that differ by less than this share are equal.
constexpr double least_saving = 1e-9;

bool saves(double before, double after) { return before - after > least_saving * before; }

std::string saving_sentence(const FixedTimetable& fixed, double objective) {
  if (!fixed.objective) {
    return "With the timetable fixed, this run found no legal schedule.";
  }
  const std::string found = fmt::format(
      "With the timetable fixed, this run found an objective of {}", format_cost(*fixed.objective));
  if (!saves(*fixed.objective, objective)) {
    return found + ", so it saved nothing by shifts.";
  }
  const double saving = *fixed.objective - objective;
  return fmt::format("{}. This schedule costs {} less, or {}%.", found, format_cost(saving),
                     format_cost(100 * saving / *fixed.objective));
}

/// Part of a saving may be the luck of the search. Only the fixed timetable's bound rules that out.
std::string proof_sentence(const FixedTimetable& fixed, double objective) {
  const std::optional<double> bound = telling_bound(fixed.lower_bound);
  if (bound && saves(*bound, objective)) {
    return fmt::format(
        "No schedule of the fixed timetable can go below {}, so a saving of at least {} is proven.",
        format_cost(*bound), format_cost(*bound - objective));
  }
  return "It is not proven that the fixed timetable cannot do as well.";
}

}  // namespace

std::optional<FigureTable> shift_table(const Plan& plan) {
  const Result& result = plan.result;
  if (!result.fixed_timetable || !result.assessment.legal()) {
    return std::nullopt;
  }
  const FixedTimetable& fixed = *result.fixed_timetable;
  const auto row = [&](const char* label, const FixedTimetable& of, std::size_t moved) {
    const auto count = [&](std::size_t value) {
      return of.objective ? Amount{static_cast<double>(value)} : Amount();
    };
    FigureRow figures{
        .labels = {label},
        .values = {
            {of.objective, 2}, {telling_bound(of.lower_bound), 2}, count(moved), count(of.buses)}};
    if (plan.has_duties()) {
      figures.values.push_back(count(of.duties));
    }
    return figures;
  };
  const Assessment& found = result.assessment;
  FigureTable table{"With and without shifts",
                    {"Timetable", "Objective", "Bound", "Moved trips", "Buses"},
                    {row("Fixed", fixed, 0), row("With shifts",
                                                 {found.objective, result.lower_bound,
                                                  result.schedule.duties.size(), found.buses},
                                                 found.shifted_trips)}};
  if (plan.has_duties()) {
    table.columns.emplace_back("Duties");
  }
  return table;
}

std::vector<std::string> shift_sentences(const Result& result) {
  const Assessment& found = result.assessment;
  if (found.shifts.empty() || result.status == Status::bound) {
    return {};
  }
  if (found.shifted_trips == 0) {
    return {"No trip is moved."};
  }
  std::vector<std::string> sentences{
      fmt::format("{} moved, by {} min in all.",
                  count_of(found.shifted_trips, "trip is", "trips are"), found.shifted_minutes)};
  if (const std::optional<FixedTimetable>& fixed = result.fixed_timetable; fixed && found.legal()) {
    sentences.push_back(saving_sentence(*fixed, found.objective));
    if (!fixed->objective || saves(*fixed->objective, found.objective)) {
      sentences.push_back(proof_sentence(*fixed, found.objective));
    }
  }
  return sentences;
}

}  // namespace runcut::output
