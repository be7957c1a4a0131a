#include "search/relaxation/column_generation.hpp"

#include <algorithm>
#include <cmath>
#include <iterator>
#include <utility>

#include "master/dual_bound.hpp"
#include "model/workers.hpp"
#include "network/size.hpp"

namespace runcut {
namespace {

// How many columns a round asks for.
constexpr std::size_t fewest_columns = 50;
constexpr double columns_a_trip = 1.6;
constexpr double columns_among_many = 0.9;

/// With more that are open, the master and the pricer also work side by side.
constexpr auto many_trips = static_cast<double>(most_trips_of_a_small_network);

double open_trips(const Restrictions& restrictions) {
  return restrictions.coverage().remaining() * static_cast<double>(restrictions.network().trips);
}

std::size_t columns_wanted(const Restrictions& restrictions) {
  const Network& network = restrictions.network();
  double trips = open_trips(restrictions);
  if (network.has_several_copies() && network.suits_local_search) {
    // Each search finds one column at most, and there are more to find with more copies.
    const Coverage& coverage = restrictions.coverage();
    double uncovered = 0;
    for (const RowIndex row : network.rows.indices()) {
      uncovered += network.rows[row].kind == RowKind::cover ? coverage.needs()[row] : 0;
    }
    trips = std::sqrt(std::max(trips, uncovered) * coverage.remaining() *
                      static_cast<double>(network.copies.size()));
  }
  const double share =
      trips > many_trips && network.has_drivers ? columns_among_many : columns_a_trip;
  return fewest_columns + static_cast<std::size_t>(share * trips);
}

}  // namespace

void MeanDuals::add(const Duals& last) {
  constexpr int memory = 40;
  rounds = std::min(rounds + 1, memory);
  for (const RowIndex row : duals.indices()) {
    duals[row] += (last[row] - duals[row]) / rounds;
  }
}

ColumnGeneration::ColumnGeneration(Job& job, const Engines& engines, Restrictions restrictions,
                                   std::shared_ptr<Pricer> pricer)
    : job_(job),
      engines_(engines),
      mean_duals_{Duals(restrictions.network().rows.size())},
      master_(make_master(restrictions.network(), engines, job)),
      pricer_(pricer ? std::move(pricer) : make_pricer(restrictions.network(), engines, job)) {
  restrict_to(std::move(restrictions));
}

void ColumnGeneration::restrict_to(Restrictions restrictions) {
  assert(!restrictions_ || &restrictions.network() == &network());
  auto next = std::make_unique<Restrictions>(std::move(restrictions));
  const double began = job_.elapsed();
  const bool narrows = restrictions_ && next->only_fixes_more_than(*restrictions_);
  const bool side_by_side = engines_.threads > 1 && open_trips(*next) > many_trips;
  Workers{side_by_side ? 2U : 1U}.for_each(2, [&](std::size_t task) {
    if (task == 0) {
      master_->restrict_to(*next);
    } else {
      narrows ? pricer_->narrow_to(*next) : pricer_->restrict_to(*next);
    }
  });
  restrictions_ = std::move(next);
  bound_ = 0;
  if (restrictions_->contradictory()) {
    raise_bound(unbounded);
  }
  job_.count({.pricing_seconds = job_.elapsed() - began});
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
  const double trips = open_trips(*restrictions_);
  Duals duals;
  PriceRequest request{.duals = duals,
                       .effort = plan.effort,
                       .tolerance = plan.tolerance * network().cost_unit,
                       .wanted = columns_wanted(*restrictions_),
                       .stopped = [this] { return job_.stopped(); },
                       .in_use = duties_in_use()};
  Priced priced;
  SolveControls controls{least_reduced_cost_, plan.step_size, plan.work,    plan.momentum,
                         plan.spare_bus,      penalty_,       plan.adaptive};
  std::vector<const DutyPath*> known;
  const auto take_duals = [&](Duals given) {
    duals = std::move(given);
    network().set_copy_duals(duals);
    if (network().suits_local_search) {
      std::ranges::transform(master_->weights(), std::back_inserter(known),
                             [](const Weighted& duty) { return &duty.column->path; });
    }
    request.known = known;
  };
  SideTask pricing;
  if (engines_.threads > 1 && plan.effort < Effort::exact && trips > many_trips) {
    controls.on_early_duals = [&](Duals early) {
      take_duals(std::move(early));
      pricing.start([&] { priced = pricer_->price(request); });
    };
  }
  Round round{.master = master_->solve(controls)};
  const double between = job_.elapsed();
  if (duals.empty()) {
    take_duals(master_->duals());
    priced = pricer_->price(request);
  }
  pricing.wait();
  mean_duals_.add(duals);
  if (!priced.least.empty()) {
    raise_bound(dual_bound(*restrictions_, duals, priced.least));
  }
  if (priced.least_sum) {
    raise_bound(dual_value(*restrictions_, duals) + *priced.least_sum);
  }
  if (!priced.outliers.floors.empty()) {
    raise_bound(dual_bound(*restrictions_, duals, std::move(priced.outliers)));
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
