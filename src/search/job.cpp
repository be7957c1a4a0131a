#include "search/job.hpp"

#include <tbb/info.h>

#include <algorithm>
#include <utility>

namespace runcut {

int threads_of(const SolveOptions& options) {
  return options.threads > 0 ? options.threads : tbb::info::default_concurrency();
}

Job::Job(const SolveOptions& options, const Network& network, Clock::time_point started)
    : Job(options, network, started, Overtime(options, started)) {}

Job::Job(const SolveOptions& options, const Network& network, Clock::time_point started,
         const Overtime& overtime)
    : options_(options),
      network_(network),
      started_(started),
      overtime_(overtime),
      overdue_(overtime.after(graces.search)),
      deadline_(options.time_limit),
      threads_(threads_of(options)) {}

double Job::elapsed() const {
  return std::chrono::duration<double>(Clock::now() - started_).count();
}

SolveOptions Job::options_for_share(double share) const {
  return {.time_limit = share * std::max(0.0, time_left()),
          .gap = 0,
          .threads = threads_,
          .seed = options_.seed,
          .cancelled = options_.cancelled};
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

bool Job::offer(std::vector<DutyPath> duties) {
  const std::optional<double> objective = network_.objective(duties);
  if (!objective || !is_cheaper(*objective, best_.objective)) {
    return false;
  }
  best_ = {std::move(duties), *objective};
  report();
  return true;
}

void Job::replace(std::vector<DutyPath> duties) {
  const std::optional<double> objective = network_.objective(duties);
  if (objective && !offer(duties) && !is_cheaper(best_.objective, *objective)) {
    best_.duties = std::move(duties);
  }
}

void Job::raise_bound(LowerBound bound) {
  if (!is_whole(bound.within)) {
    return;
  }
  if (const double rounded = network_.grid.round_up(bound.value); rounded > bound_) {
    bound_ = rounded;
    report();
  }
}

void Job::keep_duals(const Restrictions& within, const Duals& duals) {
  if (is_whole(within)) {
    duals_ = duals;
  }
}

double Job::goal() const {
  const double within_gap = best_.objective / (1 + options_.gap.value_or(default_gap));
  if (options_.gap) {
    return within_gap;
  }
  const double cheapest =
      network_.has_drivers
          ? std::ranges::min(network_.rules, {}, &DutyRule::least_cost).least_cost()
          : network_.bus_costs().lower;
  return std::max(within_gap, best_.objective - cheapest / 2);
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
  assert(!best_.found() || bound_ <= best_.objective * (1 + 1e-9));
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
