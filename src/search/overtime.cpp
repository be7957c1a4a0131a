#include "search/overtime.hpp"

#include <atomic>

namespace runcut {

struct Overtime::State {
  State(const SolveOptions& options, Clock::time_point start)
      : cancelled(options.cancelled), started(start), ends(options.time_limit) {}

  std::function<bool()> cancelled;
  Clock::time_point started;
  std::atomic<double> ends;  ///< In seconds from the start.
};

Overtime::Overtime(const SolveOptions& options, Clock::time_point started)
    : state_(std::make_shared<State>(options, started)) {}

Stop Overtime::after(double grace) const {
  return [state = state_, grace] {
    const double now = std::chrono::duration<double>(Clock::now() - state->started).count();
    if (now < state->ends && state->cancelled && state->cancelled()) {
      state->ends = now;
    }
    return now >= state->ends + grace;
  };
}

}  // namespace runcut
