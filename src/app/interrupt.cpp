#include "app/interrupt.hpp"

#include <unistd.h>

#include <atomic>
#include <csignal>
#include <cstdint>
#include <ctime>
#include <string_view>

namespace runcut::app {
namespace {

/// When the first signal came, in milliseconds of the monotonic clock; 0 if none has.
std::atomic<std::int64_t> first_signal{0};
static_assert(decltype(first_signal)::is_always_lock_free);

std::atomic<int> first_number{0};
std::atomic<bool> has_loaded{false};

void end_by(int number) {
  std::signal(number, SIG_DFL);
  std::raise(number);
}

void on_alarm(int /*number*/) {
  constexpr std::string_view message =
      "Interrupted while reading the input. Nothing was written.\n";
  if (!has_loaded) {
    [[maybe_unused]] const ssize_t written = ::write(STDERR_FILENO, message.data(), message.size());
    end_by(first_number);
  }
}

void on_signal(int number) {
  timespec time{};
  clock_gettime(CLOCK_MONOTONIC, &time);
  const std::int64_t now = time.tv_sec * 1000 + time.tv_nsec / 1'000'000;
  std::int64_t first = 0;
  // timeout(1) signals its child and then the whole group, which is one request and not two.
  if (first_signal.compare_exchange_strong(first, now)) {
    first_number = number;
    alarm(1);
  } else if (now - first > 1000) {
    end_by(number);
  }
}

}  // namespace

void catch_interrupts() {
  struct sigaction action {};
  action.sa_flags = SA_RESTART;
  action.sa_handler = on_alarm;
  sigaction(SIGALRM, &action, nullptr);
  action.sa_handler = on_signal;
  sigaction(SIGINT, &action, nullptr);
  sigaction(SIGTERM, &action, nullptr);
  // Ctrl-C also ends the reader in `runcut solve 2>&1 | tee`; the files must still be written.
  std::signal(SIGPIPE, SIG_IGN);
}

void note_loaded() { has_loaded = true; }

bool interrupted() { return first_signal.load(std::memory_order_relaxed) != 0; }

}  // namespace runcut::app
