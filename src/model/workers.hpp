// The one place where the solver runs in parallel.
#pragma once

#include <tbb/parallel_for.h>
#include <tbb/task_group.h>

#include <cstddef>
#include <thread>
#include <utility>
#include <vector>

namespace runcut {

/// Tasks share nothing that they write, so the result does not depend on their timing.
struct Workers {
  template <class Task>
  void for_each(std::size_t tasks, const Task& task) const {
    if (count == 1) {
      for (std::size_t index = 0; index < tasks; ++index) {
        task(index);
      }
      return;
    }
#ifdef __SANITIZE_THREAD__
    // ThreadSanitizer cannot see how a TBB that was built without it orders its tasks.
    std::vector<std::jthread> threads;
    for (std::size_t index = 0; index < tasks; ++index) {
      threads.emplace_back([&task, index] { task(index); });
    }
#else
    tbb::parallel_for(std::size_t{0}, tasks, task);
#endif
  }

  std::size_t count = 1;
};

/// One task that runs beside its caller, and shares nothing with it that either writes.
class SideTask {
 public:
  template <class Task>
  void start(Task task) {
    runner_.run(std::move(task));
  }
  /// Call before it is destroyed.
  void wait() { runner_.wait(); }

 private:
#ifdef __SANITIZE_THREAD__
  struct Runner {
    template <class Task>
    void run(Task task) {
      thread = std::jthread(std::move(task));
    }
    void wait() { thread = {}; }
    std::jthread thread;
  };
#else
  using Runner = tbb::task_group;
#endif
  Runner runner_;
};

}  // namespace runcut
