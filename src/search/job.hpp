// What the parts of one search share: the clock, the best schedule and the best bound.
#pragma once

#include <chrono>
#include <limits>
#include <mutex>
#include <string>
#include <vector>

#include "network/restrictions.hpp"
#include "runcut/solve.hpp"
#include "search/overtime.hpp"

namespace runcut {

inline constexpr double unbounded = std::numeric_limits<double>::infinity();

/// A whole legal schedule.
struct Solution {
  std::vector<DutyPath> duties;
  double objective = unbounded;

  [[nodiscard]] bool found() const { return objective < unbounded; }
};

/// No schedule of that network, at its prices and within those restrictions, costs less.
struct LowerBound {
  const Restrictions& within;
  double value = 0;  ///< `unbounded` if none is legal.
};

/// The threads that the options ask for.
[[nodiscard]] int threads_of(const SolveOptions& options);

/// The search of one network. The const functions and `count` may be called from any thread, and so
/// may `raise_bound` with a bound that is ignored; the others from one thread at a time.
class Job {
 public:
  using Clock = std::chrono::steady_clock;

  /// The time limit counts from `started`. The options and the network must outlive the job.
  Job(const SolveOptions& options, const Network& network,
      Clock::time_point started = Clock::now());
  /// For a stage of a run, whose `overtime` it shares.
  Job(const SolveOptions& options, const Network& network, Clock::time_point started,
      const Overtime& overtime);

  [[nodiscard]] const SolveOptions& options() const { return options_; }
  [[nodiscard]] const Network& network() const { return network_; }
  [[nodiscard]] int threads() const { return threads_; }
  [[nodiscard]] double elapsed() const;
  [[nodiscard]] double deadline() const { return deadline_; }
  [[nodiscard]] double time_left() const { return deadline_ - elapsed(); }
  /// The moment at which this share of the time that is left will have passed.
  [[nodiscard]] double after_share(double share) const { return elapsed() + share * time_left(); }
  /// For a search of its own, by the default methods and with no reports, in this share of the time
  /// that is left.
  [[nodiscard]] SolveOptions options_for_share(double share) const;
  /// Time is up, or the caller has cancelled.
  [[nodiscard]] bool stopped() const;
  /// For work that cannot end early with a result. It is due a moment after the time limit or a
  /// cancellation, wherever `stop_at` has put the end.
  [[nodiscard]] const Stop& overdue() const { return overdue_; }
  [[nodiscard]] const Overtime& overtime() const { return overtime_; }
  /// Moves the end, in seconds from the start; never past the time limit.
  void stop_at(double seconds);

  void enter(std::string phase);
  /// Keeps the duties if they are a legal schedule and the best so far, and says whether they were.
  bool offer(std::vector<DutyPath> duties);
  /// Takes the duties if they are a legal schedule that is no worse than the best.
  void replace(std::vector<DutyPath> duties);
  /// Ignores a bound that does not hold for every schedule of the job's own network: one of a
  /// sub-network, of other prices, or of a branch.
  void raise_bound(LowerBound bound);
  /// Keeps the duals of a relaxation, on the same terms as a bound.
  void keep_duals(const Restrictions& within, const Duals& duals);
  void count(const Statistics& work);

  [[nodiscard]] const Solution& best() const { return best_; }
  [[nodiscard]] double bound() const { return bound_; }
  /// Empty if none were kept.
  [[nodiscard]] const Duals& duals() const { return duals_; }
  /// The least bound that would end the search with the best schedule as it is: its objective, or
  /// less if the options allow a gap.
  [[nodiscard]] double goal() const;
  [[nodiscard]] bool at_goal() const {
    return best_.found() && network_.grid.proves(bound_, goal());
  }
  [[nodiscard]] const std::vector<Progress>& history() const { return history_; }
  [[nodiscard]] Statistics statistics() const;

 private:
  [[nodiscard]] bool is_whole(const Restrictions& within) const {
    return &within.network() == &network_ && within.none();
  }
  void report();

  const SolveOptions& options_;
  const Network& network_;
  Clock::time_point started_;
  Overtime overtime_;
  Stop overdue_;
  double deadline_;
  int threads_;
  std::string phase_;
  Solution best_;
  double bound_ = 0;
  Duals duals_;
  std::vector<Progress> history_;
  mutable std::mutex counting_;
  Statistics statistics_;
};

}  // namespace runcut
