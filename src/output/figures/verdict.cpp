#include "output/figures/verdict.hpp"

#include <fmt/core.h>

#include "output/figures/savings.hpp"
#include "output/wording/phrases.hpp"
#include "text/by_name.hpp"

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
    case Ending::out_of_memory:
      return " The search ended when memory ran out.";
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

bool was_solved(const Result& result) {
  return result.lower_bound || !result.history.empty() || result.diagnosis;
}

std::string verdict(const Plan& plan) {
  const Result& result = plan.result;
  if (result.status == Status::bound) {
    return bound_verdict(result);
  }
  return (result.status == Status::illegal
              ? illegal_verdict(result)
              : legal_verdict(result) +
                    (result.status == Status::feasible ? why_it_ended(result) : "")) +
         (plan.has_duties() ? "" : " This is of buses only: no rule or cost of drivers counts.");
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
                               {"Warnings", text::names_of(plan.warnings, &Notice::message)},
                               {"Notes", notes},
                               {"Assumptions", source.assumptions}};
  std::erase_if(remarks, [](const Remarks& kind) { return kind.sentences.empty(); });
  return remarks;
}

}  // namespace runcut::output
