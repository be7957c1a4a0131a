// A rule that a program brings, as the solver calls it.
#pragma once

#include "runcut/crew_rule.hpp"

namespace runcut {

/// Throws InputError if it is negative, since every bound counts on that.
[[nodiscard]] double custom_cost(const detail::AnyRule& rule, const detail::AnyState& state,
                                 TaskIndex last);

}  // namespace runcut
