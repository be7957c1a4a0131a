// A driver's travel to, between and from the pieces of a duty.
#pragma once

#include <vector>

#include "check/layout.hpp"

namespace runcut::checker {

/// Sets each piece's walks and the place of the break before it. `type` may be null.
void add_travel(const Problem& problem, const DutyType* type, std::vector<Piece>& pieces);

}  // namespace runcut::checker
