// How work that is of no use when half done is given up.
#pragma once

#include <cstddef>
#include <exception>
#include <functional>

namespace runcut {

/// Says whether to give up, from any thread. An empty one never does. A function that takes one
/// throws Stopped, and leaves the objects that it was changing fit only to be destroyed.
using Stop = std::function<bool()>;

struct Stopped : std::exception {
  [[nodiscard]] const char* what() const noexcept override { return "the work was stopped"; }
};

inline void throw_if_due(const Stop& stop) {
  if (stop && stop()) {
    throw Stopped();
  }
}

/// Does the work, and says whether it came to its end.
template <class Work>
bool unless_stopped(const Work& work) {
  try {
    work();
    return true;
  } catch (const Stopped&) {
    return false;
  }
}

/// Asks a Stop about once in a millisecond of one thread's work. So a loop pays for a count and not
/// for the clock, and short work is never stopped.
class Watch {
 public:
  /// A step is some ten nanoseconds, such as a look at one move.
  void count(std::size_t steps, const Stop& stop) {
    constexpr std::size_t steps_a_look = std::size_t{1} << 17U;
    if ((steps_ += steps) >= steps_a_look) {
      steps_ = 0;
      throw_if_due(stop);
    }
  }

 private:
  std::size_t steps_ = 0;
};

}  // namespace runcut
