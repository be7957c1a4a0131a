// The search of what some kept duties leave open, at the cost of that part alone.
#pragma once

#include <span>

#include "search/job.hpp"

namespace runcut {

/// Offers the job the best schedule that it finds with the duties of `kept`. The `seeds` and the
/// `duals`, which may be null, are of the job's network. Unless the job's options set a gap, it
/// takes a fixed amount of work.
void search_open_part(Job& job, const Restrictions& kept, std::span<const DutyPath> seeds,
                      const Duals* duals);

}  // namespace runcut
