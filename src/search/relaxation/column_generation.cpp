#include "search/relaxation/column_generation.hpp"

#include <algorithm>
#include <utility>

#include "master/dual_bound.hpp"
#include "model/workers.hpp"

namespace runcut {
namespace {

// How many columns a round asks for.
constexpr std::size_t fewest_columns = 50;
constexpr double columns_a_trip = 1.6;

/// With more that are open, pricing starts before the master has ended.
constexpr double fewest_trips_to_overlap = 700;

}  // namespace

ColumnGeneration::ColumnGeneration(Job& job, const Engines& engines, Restrictions restrictions,
                                   std::shared_ptr<Pricer> pricer)
    : job_(job),
      engines_(engines),
      master_(make_master(restrictions.network(), engines, job)),
      pricer_(pricer ? std::move(pricer) : make_pricer(restrictions.network(), engines)) {
  restrict_to(std::move(restrictions));
}

void ColumnGeneration::restrict_to(Restrictions restrictions) {
  assert(!restrictions_ || &restrictions.network() == &network());
  auto next = std::make_unique<Restrictions>(std::move(restrictions));
  const double began = job_.elapsed();
  master_->restrict_to(*next);
  const double between = job_.elapsed();
  pricer_->restrict_to(*next);
  restrictions_ = std::move(next);
  bound_ = 0;
  if (restrictions_->contradictory()) {
    raise_bound(unbounded);
  }
  job_.count({.pricing_seconds = job_.elapsed() - between, .master_seconds = between - began});
}

void ColumnGeneration::seed(std::span<const DutyPath> duties) {
  std::vector<Column> columns;
  for (const DutyPath& path : duties) {
    if (restrictions_->allows(path) && network().legal(path)) {
      columns.push_back(network().column(path));
    }
  }
  master_->add(std::move(columns));
}

double ColumnGeneration::free_weight() const {
  double sum = 0;
  for (const Weighted& duty : master_->weights()) {
    sum += duty.weight;
  }
  return sum;
}

IndexedVector<TypeIndex, double> ColumnGeneration::duties_in_use() const {
  IndexedVector<TypeIndex, double> sums(network().rules.size());
  for (const auto& [column, weight] : master_->weights()) {
    sums[column->path.type] += weight;
  }
  return sums;
}

Round ColumnGeneration::iterate(RoundPlan plan, LoopLimits limits, const StoppingRule& stop) {
  Round round{.master = {.value = unbounded}, .bound = bound_};
  for (int number = 1; number <= limits.most_rounds && bound_ < unbounded && !job_.stopped() &&
                       job_.elapsed() < limits.deadline;
       ++number) {
    round = run_round(plan);
    round.number = number;
    if (stop && stop(round, plan)) {
      break;
    }
  }
  return round;
}

Round ColumnGeneration::run_round(const RoundPlan& plan) {
  const double began = job_.elapsed();
  const double open_trips =
      restrictions_->coverage().remaining() * static_cast<double>(network().trips);
  Duals duals;
  PriceRequest request{
      .duals = duals,
      .effort = plan.effort,
      .tolerance = plan.tolerance * network().cost_unit,
      .wanted = fewest_columns + static_cast<std::size_t>(columns_a_trip * open_trips),
      .stopped = [this] { return job_.stopped(); },
      .in_use = duties_in_use()};
  Priced priced;
  SolveControls controls{least_reduced_cost_, plan.step_size, plan.work,
                         plan.momentum,       plan.spare_bus, penalty_};
  SideTask pricing;
  if (engines_.threads > 1 && plan.effort < Effort::exact && open_trips > fewest_trips_to_overlap) {
    controls.on_early_duals = [&](Duals early) {
      duals = std::move(early);
      pricing.start([&] { priced = pricer_->price(request); });
    };
  }
  Round round{.master = master_->solve(controls)};
  const double between = job_.elapsed();
  if (duals.empty()) {
    duals = master_->duals();
    priced = pricer_->price(request);
  }
  pricing.wait();
  if (!priced.least.empty()) {
    raise_bound(dual_bound(*restrictions_, duals, priced.least));
  }
  if (priced.least_sum) {
    raise_bound(dual_value(*restrictions_, duals) + *priced.least_sum);
  }
  round.bound = bound_;
  for (const Column& column : priced.columns) {
    assert(restrictions_->allows(column.path));
    assert(priced.least.empty() || priced.least[column.path.type] <= column.reduced_cost(duals));
    round.least_reduced_cost = std::min(round.least_reduced_cost, column.reduced_cost(duals));
  }
  least_reduced_cost_ = round.least_reduced_cost;
  round.added = master_->add(std::move(priced.columns));
  job_.count({.pricing_seconds = job_.elapsed() - between,
              .master_seconds = between - began,
              .rounds = 1,
              .columns = round.added});
  round_seconds_ = plan.effort == Effort::quick ? job_.elapsed() - began : round_seconds_;
  return round;
}

void ColumnGeneration::raise_bound(double bound) {
  bound_ = std::max(bound_, bound);
  if (bound_ > network().dearest * (1 + 1e-9) + 1e-6 * network().cost_unit) {
    bound_ = unbounded;
  }
  job_.raise_bound({*restrictions_, bound_});
}

}  // namespace runcut
