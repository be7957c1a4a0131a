#pragma once

#include "network/network.hpp"
#include "runcut/network.hpp"

namespace runcut {

/// A task becomes a trip of one segment that has a bus at hand at both ends, so crews never change
/// at a node. Throws InputError on tasks, transitions or duty types that are not well formed.
[[nodiscard]] Network network_of_tasks(const TaskNetwork& tasks);

/// The tasks of a duty of such a network.
[[nodiscard]] Crew to_crew(const Network& network, const DutyPath& path);

}  // namespace runcut
