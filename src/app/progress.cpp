#include "app/progress.hpp"

#include <fmt/format.h>
#include <sys/ioctl.h>
#include <unistd.h>

#include <chrono>
#include <condition_variable>
#include <cstdlib>
#include <iostream>
#include <string_view>

#include "app/cli/figures.hpp"
#include "output/wording/phrases.hpp"

namespace runcut::app {
namespace {

bool can_redraw() {
  const char* const kind = std::getenv("TERM");
  return isatty(STDERR_FILENO) == 1 && (kind == nullptr || std::string_view(kind) != "dumb");
}

/// A line that wraps could not be redrawn in place.
std::string cut_to_terminal(const std::string& line) {
  winsize size{};
  const bool known = ioctl(STDERR_FILENO, TIOCGWINSZ, &size) == 0 && size.ws_col > 0;
  return known ? line.substr(0, size.ws_col - 1U) : line;
}

}  // namespace

std::string progress_line(const Progress& progress) {
  return fmt::format("{:6.1f} s  {:<14}  best {:<9}  bound {:<9}  gap {}", progress.seconds,
                     progress.phase, objective_text(progress.best),
                     objective_text(output::telling_bound(progress.bound)),
                     gap_text(progress.best, progress.bound));
}

ProgressDisplay::ProgressDisplay(const Stopwatch& process)
    : process_(process),
      terminal_(can_redraw()),
      ticker_([this](const std::stop_token& stop) { tick(stop); }) {}

ProgressDisplay::~ProgressDisplay() {
  ticker_.request_stop();
  ticker_.join();
  draw();
  if (terminal_ && latest_) {
    std::cerr << '\n';
  }
}

void ProgressDisplay::update(const Progress& progress) {
  const std::scoped_lock lock(mutex_);
  const bool first = !latest_;
  latest_ = progress;
  changed_ = true;
  if (first) {
    draw();
  }
}

void ProgressDisplay::tick(const std::stop_token& stop) {
  const std::chrono::milliseconds interval(terminal_ ? 100 : 1000);
  std::condition_variable_any sleeper;
  std::unique_lock lock(mutex_);
  while (!sleeper.wait_for(lock, stop, interval, [&stop] { return stop.stop_requested(); })) {
    draw();
  }
}

void ProgressDisplay::draw() {
  if (!latest_ || !(changed_ || terminal_)) {
    return;
  }
  changed_ = false;
  latest_->seconds = process_.seconds();
  const std::string line = progress_line(*latest_);
  std::cerr << (terminal_ ? fmt::format("\r{}\x1b[K", cut_to_terminal(line)) : line + '\n');
}

}  // namespace runcut::app
