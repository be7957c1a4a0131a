#pragma once

#include <string_view>

#include "rules/rules.hpp"

namespace runcut::rules {

/// Throws InputError on rules that no timetable could meet or that have two readings, and adds a
/// warning for each key that can have no effect.
void require_consistent(Rules& rules);

}  // namespace runcut::rules
