#pragma once

#include <optional>
#include <span>
#include <string>

#include "runcut/problem.hpp"

namespace runcut::output {

/// A warning, if with these shifts a trip leaves before passengers can change to it by a timed
/// transfer of the problem's feed, or if the feed cannot be read for that. Trips that are not
/// planned count too, at their own times.
[[nodiscard]] std::optional<std::string> broken_transfers(const Problem& problem,
                                                          std::span<const Minutes> shifts);

}  // namespace runcut::output
