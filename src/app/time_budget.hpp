// How a time limit on the whole process is shared between loading, solving and writing.
#pragma once

#include <chrono>
#include <cstddef>

#include "runcut/write.hpp"

namespace runcut::app {

class Stopwatch {
 public:
  /// Counts from the start of the process, if it is made first thing in main.
  Stopwatch();

  [[nodiscard]] double seconds() const;

 private:
  std::chrono::steady_clock::time_point start_;
};

/// What is left of `limit` for the solver once loading has taken `load_seconds` and room is kept to
/// write the outputs of so many trips.
[[nodiscard]] double seconds_to_solve(double limit, double load_seconds, std::size_t trips,
                                      const WriteOptions& writing);

}  // namespace runcut::app
