#include "watched_solve.hpp"

#include <atomic>
#include <chrono>
#include <condition_variable>
#include <exception>
#include <mutex>
#include <optional>
#include <thread>
#include <utility>

#include "convert.hpp"

namespace runcut::python {
namespace {

constexpr std::chrono::milliseconds signal_interval(50);

/// Passes progress from the solver's threads to the caller's. The solver waits until each report is
/// dealt with, so a callback stops it at the very step that it has seen.
class Mailbox {
 public:
  struct News {
    std::optional<Progress> progress;
    bool finished = false;
  };

  void report(const Progress& progress) {
    std::unique_lock lock(mutex_);
    news_.progress = progress;
    changed_.notify_all();
    changed_.wait(lock, [this] { return !news_.progress; });
  }

  void finish() {
    const std::scoped_lock lock(mutex_);
    news_.finished = true;
    changed_.notify_all();
  }

  [[nodiscard]] News wait() {
    const py::gil_scoped_release released;
    std::unique_lock lock(mutex_);
    changed_.wait_for(lock, signal_interval, [this] { return news_.progress || news_.finished; });
    return news_;
  }

  void acknowledge() {
    const std::scoped_lock lock(mutex_);
    news_.progress.reset();
    changed_.notify_all();
  }

 private:
  std::mutex mutex_;
  std::condition_variable changed_;
  News news_;
};

/// The caller's side of a solve.
struct Watcher {
  py::handle on_progress;
  py::handle cancelled;
  std::atomic<bool> stop = false;
  bool interrupted = false;
  std::exception_ptr raised;

  /// Keeps any exception for later, since the solver's thread must be joined first.
  void attend(const std::optional<Progress>& progress) {
    if (raised) {
      return;
    }
    try {
      if (progress) {
        on_progress(to_python(*progress));
      }
      if (!stop && !cancelled.is_none() && py::bool_(cancelled())) {
        stop = true;
      }
      if (PyErr_CheckSignals() != 0) {
        throw py::error_already_set();
      }
    } catch (const py::error_already_set& error) {
      stop = true;
      if (!error.matches(PyExc_KeyboardInterrupt) || std::exchange(interrupted, true)) {
        raised = std::current_exception();
      }
    } catch (const std::exception&) {
      stop = true;
      raised = std::current_exception();
    }
  }
};

}  // namespace

Result watched_solve(const std::function<Result(const SolveOptions&)>& solve, SolveOptions options,
                     py::handle on_progress, py::handle cancelled) {
  Mailbox mailbox;
  Watcher watcher{on_progress, cancelled};
  options.cancelled = [&watcher] { return watcher.stop.load(); };
  if (!on_progress.is_none()) {
    options.on_progress = [&mailbox](const Progress& progress) { mailbox.report(progress); };
  }
  watcher.attend(std::nullopt);

  Result result;
  std::exception_ptr fault;
  std::thread solver([&] {
    try {
      result = solve(options);
    } catch (...) {
      fault = std::current_exception();
    }
    mailbox.finish();
  });
  for (Mailbox::News news; !news.finished;) {
    news = mailbox.wait();
    watcher.attend(news.progress);
    if (news.progress) {
      mailbox.acknowledge();
    }
  }
  solver.join();

  if (watcher.raised || fault) {
    std::rethrow_exception(watcher.raised ? watcher.raised : fault);
  }
  if (watcher.interrupted) {
    result.notes.emplace_back("The run was interrupted; this is the best that it had found.");
  }
  return result;
}

}  // namespace runcut::python
