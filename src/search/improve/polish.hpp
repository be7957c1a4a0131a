// Among schedules of one objective, the one that a scheduler would choose.
#pragma once

#include <vector>

#include "search/job.hpp"

namespace runcut {

/// Looks for fewer buses, then less use of tolerances and less paid and empty time, then more even
/// duties, in about `rounds` of column generation. The result costs no more than `duties`, keeps
/// the duties of `kept`, and with `same_blocks` leaves the buses' work alone.
[[nodiscard]] std::vector<DutyPath> polish(Job& job, const Problem& problem, const Network& network,
                                           std::vector<DutyPath> duties,
                                           std::span<const DutyPath> kept, bool same_blocks,
                                           std::size_t rounds);

}  // namespace runcut
