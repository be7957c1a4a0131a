// The steps that every way of making a Network shares.
#pragma once

#include <optional>
#include <vector>

#include "network/network.hpp"

namespace runcut {

/// Appends a row and returns it.
RowIndex add_row(Network& network, RowKind kind);

/// Gives the yard's pull-outs and pull-ins their stock rows. With `fleet` it is the garage, whose
/// buses enter by that link; else a lot, empty overnight.
void add_chain(Network& network, std::int32_t yard, std::optional<int> capacity,
               const std::optional<Link>& fleet);

/// Call last, with nodes, moves and rules in place: indexes the moves, adds the rows for quotas and
/// averages, and works out the scale of the costs. `types` go with `network.rules`.
void finish(Network& network, const std::vector<DutyType>& types, Range average_work);

}  // namespace runcut
