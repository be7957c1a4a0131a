// How long work may go on once a run is over.
#pragma once

#include <chrono>
#include <memory>

#include "model/stop.hpp"
#include "runcut/solve.hpp"

namespace runcut {

/// In seconds. Each is long enough for the step to end by itself on all but the largest problems.
/// The first duties have more than their blocks, so that those leave them some.
struct Graces {
  double search = 0.4;  ///< To end a round, and make a schedule of an unfinished dive.
  double first_blocks = 0.6;
  double first_duties = 0.8;
  double diagnosis = 0.7;  ///< To say what is wrong with the schedule in hand.
};
inline constexpr Graces graces;

/// Counts from the time limit, or from when one of its Stops first sees that the run is cancelled.
/// Copies count together.
class Overtime {
 public:
  using Clock = std::chrono::steady_clock;

  Overtime(const SolveOptions& options, Clock::time_point started);

  /// It is due once the run has been over for so many seconds.
  [[nodiscard]] Stop after(double grace) const;

 private:
  struct State;
  std::shared_ptr<State> state_;
};

}  // namespace runcut
