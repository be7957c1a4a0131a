#include "search/generation.hpp"

#include <algorithm>
#include <utility>

#include "master/dual_bound.hpp"
#include "search/engines.hpp"

namespace runcut {

Engines Engines::of(const Job& job) {
  const SolveOptions& options = job.options();
  return {options.pricing, options.master, options.stabilization, job.threads(), options.seed};
}

Generation::Generation(Job& job, const Engines& engines, Restrictions restrictions)
    : job_(job),
      engines_(engines),
      master_(make_master(restrictions.network(), engines, job)),
      pricer_(make_pricer(restrictions.network(), engines)) {
  restrict_to(std::move(restrictions));
}

void Generation::restrict_to(Restrictions restrictions) {
  auto next = std::make_unique<Restrictions>(std::move(restrictions));
  const double began = job_.elapsed();
  master_->restrict_to(*next);
  const double between = job_.elapsed();
  pricer_->restrict_to(*next);
  restrictions_ = std::move(next);
  job_.count({.pricing_seconds = job_.elapsed() - between, .master_seconds = between - began});
}

void Generation::seed(std::span<const Run> runs) {
  std::vector<Column> columns;
  for (const Run& run : runs) {
    if (restrictions_->allows(run) && network().legal(run)) {
      columns.push_back(network().column(run));
    }
  }
  master_->add(std::move(columns));
}

Round Generation::round(const RoundPlan& plan) {
  constexpr double columns_a_trip = 1.6;
  const double began = job_.elapsed();
  Round result{.master =
                   master_->solve({least_reduced_cost_, plan.stride, plan.work, plan.momentum})};
  const double between = job_.elapsed();

  const std::span<const double> duals = master_->duals();
  const double open_trips =
      restrictions_->remaining() * static_cast<double>(network().trip_times.size());
  Priced priced =
      pricer_->price({.duals = duals,
                      .effort = plan.effort,
                      .tolerance = plan.tolerance * network().cost_unit,
                      .wanted = 50 + static_cast<std::size_t>(columns_a_trip * open_trips),
                      .stopped = [this] { return job_.stopped(); }});
  if (!priced.least.empty()) {
    result.bound = dual_bound(*restrictions_, duals, priced.least);
  }
  for (const Column& column : priced.columns) {
    result.least_reduced_cost = std::min(result.least_reduced_cost, column.reduced_cost(duals));
  }
  least_reduced_cost_ = result.least_reduced_cost;
  result.added = master_->add(std::move(priced.columns));
  job_.count({.pricing_seconds = job_.elapsed() - between,
              .master_seconds = between - began,
              .rounds = 1,
              .columns = result.added});
  round_seconds_ = plan.effort == Effort::quick ? job_.elapsed() - began : round_seconds_;
  return result;
}

}  // namespace runcut
