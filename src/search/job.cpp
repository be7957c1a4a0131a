#include "search/job.hpp"

#include <tbb/info.h>

#include <algorithm>
#include <utility>

namespace runcut {

Job::Job(const SolveOptions& options)
    : options_(options),
      started_(std::chrono::steady_clock::now()),
      deadline_(options.time_limit),
      threads_(options.threads > 0 ? options.threads : tbb::info::default_concurrency()) {}

double Job::elapsed() const {
  return std::chrono::duration<double>(std::chrono::steady_clock::now() - started_).count();
}

bool Job::stopped() const {
  return time_left() <= 0 || (options_.cancelled && options_.cancelled());
}

void Job::stop_at(double seconds) { deadline_ = std::min(seconds, options_.time_limit); }

void Job::enter(std::string phase) {
  if (phase != phase_) {
    phase_ = std::move(phase);
    report();
  }
}

bool Job::offer(const Network& network, std::vector<Run> runs) {
  const std::optional<double> objective = network.objective(runs);
  if (!objective || !is_cheaper(*objective, best_.objective)) {
    return false;
  }
  best_ = {std::move(runs), *objective};
  report();
  return true;
}

void Job::replace(const Network& network, std::vector<Run> runs) {
  const std::optional<double> objective = network.objective(runs);
  if (objective && !offer(network, runs) && !is_cheaper(best_.objective, *objective)) {
    best_.runs = std::move(runs);
  }
}

void Job::raise_bound(const Network& network, double bound) {
  if (network.grid.round_up(bound) > bound_) {
    bound_ = network.grid.round_up(bound);
    report();
  }
}

void Job::count(const Statistics& work) {
  const std::lock_guard lock(counting_);
  statistics_.pricing_seconds += work.pricing_seconds;
  statistics_.master_seconds += work.master_seconds;
  statistics_.rounds += work.rounds;
  statistics_.columns += work.columns;
  statistics_.nodes += work.nodes;
}

Statistics Job::statistics() const {
  const std::lock_guard lock(counting_);
  Statistics total = statistics_;
  total.seconds = elapsed();
  return total;
}

void Job::report() {
  Progress now{.phase = phase_, .seconds = elapsed()};
  if (best_.found()) {
    now.best = best_.objective;
  }
  if (bound_ > 0 && bound_ < unbounded) {
    now.bound = std::min(bound_, best_.objective);
  }
  history_.push_back(now);
  if (options_.on_progress) {
    options_.on_progress(now);
  }
}

}  // namespace runcut
