// Live progress on stderr.
#pragma once

#include <mutex>
#include <optional>
#include <string>
#include <thread>

#include "app/time_budget.hpp"
#include "runcut/solve.hpp"

namespace runcut::app {

/// Time, phase, best, bound and gap, in columns that keep their place from line to line.
[[nodiscard]] std::string progress_line(const Progress& progress);

/// On a terminal, one line that is redrawn as the clock runs. Elsewhere plain lines: the first
/// state, the last, and at most one a second between them.
class ProgressDisplay {
 public:
  explicit ProgressDisplay(const Stopwatch& process);
  ProgressDisplay(const ProgressDisplay&) = delete;
  ProgressDisplay& operator=(const ProgressDisplay&) = delete;
  ~ProgressDisplay();

  void update(const Progress& progress);

 private:
  void tick(const std::stop_token& stop);
  void draw();

  Stopwatch process_;
  bool terminal_;
  std::mutex mutex_;  ///< Guards the two members below, and stderr.
  std::optional<Progress> latest_;
  bool changed_ = false;
  std::jthread ticker_;
};

}  // namespace runcut::app
