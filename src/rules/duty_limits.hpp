// Limits on duties that contradict each other, whatever the timetable.
#pragma once

#include <optional>
#include <string_view>

#include "rules/rules.hpp"

namespace runcut::rules {

/// Throws InputError if the lower limit is above the upper.
void require_ordered(const Section& section, std::string_view low_key, double low,
                     std::string_view high_key, double high);

/// The least and the most work that a duty of the type can have. Unset if its limits contradict
/// each other for every count of pieces.
[[nodiscard]] std::optional<Range> possible_work(const DutyType& type, const Tolerance& tolerance);

/// Throws InputError on a type that no duty can have, and on quotas or averages that no set of
/// duties can meet.
void require_possible_duties(const Rules& rules);

}  // namespace runcut::rules
