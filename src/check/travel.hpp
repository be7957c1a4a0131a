// How long a bus takes to go empty, and a driver to, between and from the pieces of a duty.
#pragma once

#include <optional>
#include <vector>

#include "check/layout.hpp"

namespace runcut::checker {

/// Unset if the table forbids that drive then.
[[nodiscard]] std::optional<Minutes> listed_drive(const Problem& problem, PlaceIndex from,
                                                  PlaceIndex to, Minutes time);

/// The same from the end of one trip to the start of another, as the first arrives.
[[nodiscard]] std::optional<Minutes> drive_between(const Problem& problem, const Trip& first,
                                                   const Trip& second);

/// Sets each piece's walks and the place of the break before it. `type` may be null.
void add_travel(const Problem& problem, PlaceIndex garage, const DutyType* type,
                std::vector<Piece>& pieces);

}  // namespace runcut::checker
