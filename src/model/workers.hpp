// The one place where the solver runs in parallel.
#pragma once

#include <tbb/parallel_for.h>
#include <tbb/task_group.h>

#include <atomic>
#include <cstddef>
#include <future>
#include <utility>
#include <vector>

namespace runcut {

/// Tasks share nothing that they write, so the result does not depend on their timing. What a task
/// throws reaches the caller, once those that have begun have ended.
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
    std::vector<std::future<void>> threads;
    for (std::size_t index = 0; index < tasks; ++index) {
      threads.push_back(std::async(std::launch::async, [&task, index] { task(index); }));
    }
    for (std::future<void>& thread : threads) {
      thread.get();
    }
#else
    // Otherwise an exception in an outer loop would make this one return with tasks left undone.
    tbb::task_group_context context(tbb::task_group_context::isolated);
    tbb::parallel_for(std::size_t{0}, tasks, task, context);
#endif
  }

  /// For tasks of uneven length. Each is told which worker runs it, and so may use that one's work
  /// space, but its result must not depend on what was left there.
  template <class Task>
  void share_out(std::size_t tasks, const Task& task) const {
    std::atomic<std::size_t> next = 0;
    for_each(count, [&](std::size_t worker) {
      for (std::size_t index = next++; index < tasks; index = next++) {
        task(index, worker);
      }
    });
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
  /// Throws what the task threw. Call before it is destroyed, unless an exception is on its way.
  void wait() { runner_.wait(); }

 private:
#ifdef __SANITIZE_THREAD__
  struct Runner {
    template <class Task>
    void run(Task task) {
      thread = std::async(std::launch::async, std::move(task));
    }
    void wait() {
      if (thread.valid()) {
        thread.get();
      }
    }
    std::future<void> thread;
  };
#else
  using Runner = tbb::task_group;
#endif
  Runner runner_;
};

}  // namespace runcut
