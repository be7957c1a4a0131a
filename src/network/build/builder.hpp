// The steps that every way of making a Network shares.
#pragma once

#include <optional>
#include <vector>

#include "network/network.hpp"

namespace runcut {

/// Gives the yard's pull-outs and pull-ins stock rows, in the `field` of those that have none
/// there. With `fleet` it is the garage, whose buses enter by that flow; else a lot, empty
/// overnight.
void add_stock_chain(Network& network, YardIndex yard, std::optional<int> capacity,
                     const std::optional<Flow>& fleet, RowIndex Move::*field = &Move::row);

/// Tells each node its moves.
void index_moves(Network& network);

/// Call last, with nodes, moves and rules in place: indexes the moves, adds the side rows, and
/// works out the Scale. `types` go with `network.rules`.
void finish(Network& network, const std::vector<DutyType>& types, Range average_work);

}  // namespace runcut
