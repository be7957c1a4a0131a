// Which windows a round searches, how many columns each is to give, and which worker takes it.
#pragma once

#include <map>
#include <span>
#include <utility>
#include <vector>

#include "pricing/tables/context.hpp"

namespace runcut {

/// One window of sign-ons, for one type and one way of counting.
struct WindowTask {
  const CostTables* costs = nullptr;  ///< Of one direction of time.
  std::size_t counting = 0;
  Range sign_ons;
  double wanted = 0;  ///< Columns.
  std::size_t worker = 0;
  double gain = 0;  ///< See Pairing::gather. Until then, what the last round foretells.
};

/// Toward the optimum, duties of negative reduced cost are left at only a few hours, mostly those
/// from which the longest spread just reaches from one peak to the next.
class WindowGains {
 public:
  /// Moves the columns that are wanted toward the windows that gained most in the last round, and
  /// cuts the very best into narrower ones.
  void focus(std::vector<WindowTask>& tasks) const;
  void note(std::span<const WindowTask> tasks);

 private:
  /// False if some type has not been priced yet.
  bool foretell(std::span<WindowTask> tasks) const;

  /// By type and counting.
  std::map<std::pair<const CostTables*, std::size_t>, std::vector<WindowTask>> last_;
};

/// Gives each worker an equal part of the work, all in one part of the day. Neighbours read the
/// same rows of labels and tables.
void assign_workers(std::span<WindowTask> tasks, const View& first, const View& later,
                    std::size_t workers);

}  // namespace runcut
