// A schedule that covers every trip and breaks the rules as little as we can find.
#pragma once

#include "solve/diagnosis/trials.hpp"

namespace runcut {

/// Solves the problem with a price on each duty that breaks a limit, and on each minute by which it
/// does. The duties are of the problem's own types, and may turn out to be legal.
[[nodiscard]] std::optional<std::vector<DutyPath>> least_breach(const Problem& problem,
                                                                const Network& network,
                                                                const Trials& trials,
                                                                bool short_of_buses);

}  // namespace runcut
