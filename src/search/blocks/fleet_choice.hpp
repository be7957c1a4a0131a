// From a flow in which buses may change their fleet to one copy of each trip.
#pragma once

#include <span>

#include "model/stop.hpp"
#include "network/restrictions.hpp"

namespace runcut {

/// Gives the trips that the flow's buses run between two stays at a garage to the fleet that runs
/// them most cheaply and has buses left, and drops their other copies. The restrictions must leave
/// each trip one shift.
void choose_copies(Restrictions& restrictions, std::span<const MoveIndex> flow, const Stop& stop);

}  // namespace runcut
