// How long a bus takes to go empty, and a driver to, between and from the pieces of a duty.
#pragma once

#include <optional>
#include <vector>

#include "check/layout.hpp"

namespace runcut::checker {

/// Unset if the table forbids that drive then.
[[nodiscard]] std::optional<Minutes> listed_drive(const Problem& problem, PlaceIndex from,
                                                  PlaceIndex to, Minutes time);

/// Sets each piece's walks and the place of the break before it. `type` may be null.
void add_travel(const Problem& problem, PlaceIndex garage, const DutyType* type,
                std::vector<Piece>& pieces);

}  // namespace runcut::checker
