// The sentences that tell a reader what to make of a result.
#pragma once

#include <string>
#include <vector>

#include "output/plan/plan.hpp"

namespace runcut::output {

/// False for a schedule that was only checked.
[[nodiscard]] bool was_solved(const Result& result);

/// Whether the schedule is legal and how far it can be from the best.
[[nodiscard]] std::string verdict(const Plan& plan);

struct Remarks {
  std::string heading;
  std::vector<std::string> sentences;
};

/// The diagnosis, shifts, warnings, notes and assumptions, leaving out the kinds of which there are
/// none.
[[nodiscard]] std::vector<Remarks> remarks_on(const Plan& plan);

}  // namespace runcut::output
