// What the parts of one search share: the clock, the best schedule and the best bound.
#pragma once

#include <chrono>
#include <limits>
#include <mutex>
#include <string>
#include <vector>

#include "network/network.hpp"
#include "runcut/solve.hpp"

namespace runcut {

inline constexpr double unbounded = std::numeric_limits<double>::infinity();

/// A whole legal schedule.
struct Solution {
  std::vector<Run> runs;
  double objective = unbounded;

  [[nodiscard]] bool found() const { return objective < unbounded; }
};

/// `stopped`, `elapsed` and `count` may be called from any thread, the rest from one at a time.
class Job {
 public:
  /// The time limit counts from now. The options must outlive the job.
  explicit Job(const SolveOptions& options);

  [[nodiscard]] const SolveOptions& options() const { return options_; }
  [[nodiscard]] int threads() const { return threads_; }
  [[nodiscard]] double elapsed() const;
  [[nodiscard]] double deadline() const { return deadline_; }
  [[nodiscard]] double time_left() const { return deadline_ - elapsed(); }
  /// The moment at which this share of the time that is left will have passed.
  [[nodiscard]] double after_share(double share) const { return elapsed() + share * time_left(); }
  /// Time is up, or the caller has cancelled.
  [[nodiscard]] bool stopped() const;
  /// Moves the end, in seconds from the start; never past the time limit.
  void stop_at(double seconds);

  void enter(std::string phase);
  /// Keeps the runs if they are a legal schedule and the best so far, and says whether they were.
  bool offer(const Network& network, std::vector<Run> runs);
  /// Takes the runs if they are a legal schedule that is no worse than the best.
  void replace(const Network& network, std::vector<Run> runs);
  /// `bound` is proven for every legal schedule.
  void raise_bound(const Network& network, double bound);
  void count(const Statistics& work);

  [[nodiscard]] const Solution& best() const { return best_; }
  [[nodiscard]] double bound() const { return bound_; }
  [[nodiscard]] const std::vector<Progress>& history() const { return history_; }
  [[nodiscard]] Statistics statistics() const;

 private:
  void report();

  const SolveOptions& options_;
  std::chrono::steady_clock::time_point started_;
  double deadline_;
  int threads_;
  std::string phase_;
  Solution best_;
  double bound_ = 0;
  std::vector<Progress> history_;
  mutable std::mutex counting_;
  Statistics statistics_;
};

}  // namespace runcut
