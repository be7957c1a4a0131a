// The order in which the parts of the search are tried.
#pragma once

#include <functional>
#include <optional>
#include <span>

#include "search/relaxation/column_generation.hpp"

namespace runcut {

struct SearchPlan {
  std::span<const DutyPath> seeds;  ///< Columns to begin with.
  /// It gives up at this time, in the job's seconds, if it has no legal schedule by then.
  double give_up_at = unbounded;
  bool exact = true;  ///< It may go on into the exact search.
  /// May be empty. The search ends once this holds of its best legal schedule.
  std::function<bool(const Solution&)> enough;
  /// It proves a bound before it dives, and refines the relaxation later.
  bool bound_first = true;
  bool proves = true;  ///< Without, no time at all goes to a bound.
  std::size_t most_rounds = std::numeric_limits<std::size_t>::max();  ///< Counted by the job.
  const Duals* duals = nullptr;  ///< To begin with, if any are known.
};

/// Offers the job better and better schedules within the restrictions, until one is proven best
/// there or the job is stopped. Returns the bound that is proven within them.
double search(Job& job, const Restrictions& base, const SearchPlan& plan);

/// Raises the job's bound by the relaxation alone, until `deadline` in the job's seconds. With
/// `closely` it returns the relaxation's value, if it gets within 0.01% of it.
std::optional<double> relax(Job& job, std::span<const DutyPath> seeds, bool closely,
                            double deadline);

}  // namespace runcut
