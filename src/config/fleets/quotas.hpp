// The quotas of the rules, and those that contradict each other whatever the timetable.
#pragma once

#include <string>
#include <vector>

#include "config/rules/rules.hpp"

namespace runcut::config {

/// The `types` of a table, as the problem spells and orders them. Throws InputError.
[[nodiscard]] std::vector<std::string> named_duty_types(const Problem& problem,
                                                        const std::vector<std::string>& written,
                                                        const Section& section);

/// Sets Problem::quotas, once it has all its duty types. Throws InputError on an unknown name, and
/// on quotas that plainly cannot be met. Shares that only keep one of several garages empty get a
/// warning.
void settle_quotas(const Rules& rules, Problem& problem);

}  // namespace runcut::config
