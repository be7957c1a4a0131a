// How long a bus waits after a trip, and which routes it may go on to.
#pragma once

#include "runcut/problem.hpp"

namespace runcut {

struct Waits {
  Minutes least = 0;
  Minutes target = 0;
  Minutes most = 0;
  bool operator==(const Waits&) const = default;
};

/// Whether the trip, `shift` minutes late, ends at the rule's place, on its routes and in its
/// hours.
[[nodiscard]] bool applies_to(const LayoverRule& rule, const Trip& trip, Minutes shift = 0);

/// When the trip runs `shift` minutes later than its timetable says.
[[nodiscard]] Waits waits_after(const Problem& problem, const Trip& trip, Minutes shift = 0);

[[nodiscard]] bool may_interline(const BusRules& rules, const Trip& first, const Trip& second);

}  // namespace runcut
