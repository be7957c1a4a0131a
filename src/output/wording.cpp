#include "output/wording.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <array>
#include <cmath>

#include "output/shifts/savings.hpp"
#include "text/parse.hpp"

namespace runcut::output {
namespace {

std::string legal_verdict(const Result& result) {
  const std::string objective = format_cost(result.assessment.objective);
  if (result.status == Status::optimal) {
    return fmt::format(
        "The schedule is legal and proven optimal: no legal schedule has an objective below {}.",
        objective);
  }
  const std::optional<double> bound = telling_bound(result.lower_bound);
  if (!bound) {
    return fmt::format("The schedule is legal, with an objective of {}.{}", objective,
                       was_solved(result) ? " No bound was proven in the time." : "");
  }
  const std::optional<double> gap = result.gap();
  return fmt::format(
      "The schedule is legal. Its objective is {} and no legal schedule can go below {}{}.",
      objective, format_cost(*bound),
      !gap          ? ""
      : *gap < 1e-4 ? ", a gap of under 0.01%"
                    : fmt::format(", a gap of {}%", format_number(100 * *gap)));
}

/// Only where the verdict does not say it.
std::string why_it_ended(const Result& result) {
  switch (result.ending) {
    case Ending::gap:
      return " The search ended because that gap is small enough.";
    case Ending::time_limit:
      return " The search ended at the time limit.";
    case Ending::cancelled:
      return " The search was stopped early.";
    case Ending::finished:
      break;
  }
  return "";
}

std::string illegal_verdict(const Result& result) {
  return fmt::format("The schedule is not legal: it has {}.{}",
                     count_of(result.assessment.violations.size(), "violation", "violations"),
                     !result.diagnosis ? ""
                     : result.diagnosis->proven_impossible
                         ? " It is proven that no legal schedule exists under these rules."
                         : " No legal schedule was found, but it is not proven that none exists.");
}

std::string bound_verdict(const Result& result) {
  if (result.diagnosis && result.diagnosis->proven_impossible) {
    return "It is proven that no legal schedule exists under these rules.";
  }
  const std::string relaxation =
      result.relaxation ? fmt::format(" The linear relaxation is {:.4f}.", *result.relaxation) : "";
  if (const std::optional<double> bound = telling_bound(result.lower_bound)) {
    return fmt::format("No legal schedule has an objective below {}.{}", format_cost(*bound),
                       relaxation);
  }
  // With the relaxation solved, more time would not help.
  return result.relaxation ? "No bound was proven." + relaxation
                           : "No bound was proven in the time.";
}

std::string beside_agency(const Source& source, int theirs, std::size_t ours) {
  return fmt::format(
      "The agency's own blocks need {} buses at once, and this schedule has {}. {}, so the two are "
      "not strictly comparable.",
      theirs, ours,
      source.estimated_deadheads ? "Our deadhead times are estimates"
                                 : "Our deadhead times are the estimates that the rules give");
}

}  // namespace

std::string format_number(double value) {
  std::string text = fmt::format("{:.2f}", value);
  text.erase(text.find_last_not_of('0') + 1);
  if (text.ends_with('.')) {
    text.pop_back();
  }
  return text == "-0" ? "0" : text;
}

std::string format_cost(double value) {
  return value != 0 && std::abs(value) < 1 ? fmt::format("{:.3g}", value) : format_number(value);
}

std::string count_of(std::size_t count, std::string_view one, std::string_view many) {
  return fmt::format("{} {}", count, count == 1 ? one : many);
}

std::string aligned(std::vector<std::vector<std::string>> lines) {
  std::vector<std::size_t> widths(lines.front().size());
  for (std::vector<std::string>& line : lines) {
    for (std::size_t column = 0; column < line.size(); ++column) {
      line[column] = printable(line[column]);
      widths[column] = std::max(widths[column], letter_count(line[column]));
    }
  }
  std::string text;
  for (const std::vector<std::string>& line : lines) {
    for (std::size_t column = 0; column < line.size(); ++column) {
      text += line[column];
      text += column + 1 < line.size()
                  ? std::string(widths[column] + 3 - letter_count(line[column]), ' ')
                  : "\n";
    }
  }
  return text;
}

std::string service_date(const Problem& problem) {
  return problem.source.date ? text::format_date(*problem.source.date) : "";
}

std::string_view status_name(Status status) {
  constexpr std::array names{"optimal", "feasible", "illegal", "bound"};
  return names.at(static_cast<std::size_t>(status));
}

std::optional<double> telling_bound(std::optional<double> bound) {
  return bound > 0.0 ? bound : std::nullopt;
}

bool was_solved(const Result& result) {
  return result.lower_bound || !result.history.empty() || result.diagnosis;
}

std::string verdict(const Result& result) {
  if (result.status == Status::bound) {
    return bound_verdict(result);
  }
  return (result.status == Status::illegal
              ? illegal_verdict(result)
              : legal_verdict(result) +
                    (result.status == Status::feasible ? why_it_ended(result) : "")) +
         (result.buses_only || result.schedule.buses_only()
              ? " This is of buses only: no rule or cost of drivers counts."
              : "");
}

std::string one_line(const std::exception& error) {
  std::string message = error.what();
  if (const std::size_t remedy = message.find("\n  "); remedy != std::string::npos && remedy > 0) {
    message.replace(remedy, 3, message[remedy - 1] == '.' ? " " : ". ");
  }
  return message;
}

std::vector<Remarks> remarks_on(const Plan& plan) {
  const Result& result = plan.result;
  const Diagnosis diagnosis = result.diagnosis.value_or(Diagnosis{});
  const Source& source = plan.problem.source;
  std::vector<std::string> notes = result.notes;
  if (source.agency_buses && result.status != Status::bound) {
    notes.push_back(beside_agency(source, *source.agency_buses, result.assessment.buses));
  }
  std::vector<Remarks> remarks{{"Where the trouble is", diagnosis.findings},
                               {"Changes that were tried and work", diagnosis.loosenings},
                               {"Shifts", shift_sentences(result)},
                               {"Warnings", plan.warnings},
                               {"Notes", notes},
                               {"Assumptions", source.assumptions}};
  std::erase_if(remarks, [](const Remarks& kind) { return kind.sentences.empty(); });
  return remarks;
}

}  // namespace runcut::output
