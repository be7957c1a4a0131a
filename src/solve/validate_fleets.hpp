#pragma once

#include "runcut/problem.hpp"

namespace runcut {

/// The part of `validate` that reads garages, vehicle types and quotas. The trips, their links and
/// the kept blocks must have passed.
void validate_fleets(const Problem& problem);

}  // namespace runcut
