#include "search/improve/repair.hpp"

#include <algorithm>
#include <utility>

#include "model/workers.hpp"
#include "search/relaxation/reoptimize.hpp"

namespace runcut {

Repair::Repair(Job& job, const Restrictions& base, std::span<const DutyPath> duties, Judge judge)
    : base_(base),
      coverage_(base.coverage()),
      judge_(std::move(judge)),
      random_(job.options().seed + job.statistics().rounds) {
  for (const DutyPath& path : duties) {
    if (base.allows(path)) {
      coverage_.add(duties_[duties_.add(base.network().column(path))]);
    }
  }
  objective_ = coverage_.objective().value_or(unbounded);
  for (int thread = 0; thread < job.threads(); ++thread) {
    solvers_.emplace_back(job, base, random_.next());
  }
}

void Repair::start_from(const WarmStart& root, double root_value) {
  root_ = &root;
  root_value_ = root_value;
  neighbourhoods_.emplace(root);
}

PartPlan Repair::plan_part(bool wander) {
  const Network& network = base_.network();
  // The relaxation's value is an estimate, so it gets the benefit of some doubt.
  const double margin = value_tolerance * network.cost_unit;
  if (objective_ < unbounded) {
    return {.hope = objective_ - std::max(network.grid.step() - margin, margin / 4),
            .ceiling = objective_ + margin,
            .wander = wander,
            .seed = random_.next()};
  }
  const double ceiling = margin + std::max(network.grid.round_up(root_value_) + network.cost_unit,
                                           (1 + repair_params.first_gap) * root_value_);
  return {.hope = ceiling,
          .ceiling = ceiling,
          .spare_duties = std::max(0.0, random_.fraction() - repair_params.no_spare_chance),
          .seed = random_.next()};
}

Coverage Repair::coverage_with(const Exchange& exchange) const {
  Coverage coverage = coverage_;
  for (const DutyIndex duty : exchange.out) {
    coverage.remove(duties_[duty]);
  }
  for (const Column& column : exchange.in) {
    coverage.add(column);
  }
  return coverage;
}

std::vector<DutyPath> Repair::duties_with(const Exchange& exchange) const {
  std::vector<DutyPath> duties = base_.fixed();
  for (const DutyIndex duty : duties_.indices()) {
    if (std::ranges::count(exchange.out, duty) == 0) {
      duties.push_back(duties_[duty].path);
    }
  }
  for (const Column& column : exchange.in) {
    duties.push_back(column.path);
  }
  return duties;
}

bool Repair::consider(Exchange exchange, Exchange& chosen) {
  const double objective = coverage_with(exchange).objective().value_or(unbounded);
  // Short of a whole schedule, the one with more duties placed is nearer to it.
  const bool no_worse =
      objective < unbounded
          ? !is_cheaper(objective_, objective) && (!judge_ || judge_(duties_with(exchange)))
          : objective_ == unbounded &&
                exchange.in.size() + chosen.out.size() + repair_params.most_unplaced >=
                    exchange.out.size() + chosen.in.size();
  if (no_worse) {
    objective_ = objective;
    chosen = std::move(exchange);
  }
  return no_worse;
}

/// Parts that free different duties usually combine. If not, this one may be the better alone.
void Repair::merge(Exchange part, Exchange& chosen) {
  if (!chosen.in.empty() && objective_ < unbounded &&
      std::ranges::find_first_of(part.out, chosen.out) == part.out.end()) {
    Exchange both = chosen;
    both.out.insert(both.out.end(), part.out.begin(), part.out.end());
    both.in.insert(both.in.end(), part.in.begin(), part.in.end());
    if (consider(std::move(both), chosen)) {
      return;
    }
  }
  consider(std::move(part), chosen);
}

void Repair::apply(Exchange exchange) {
  coverage_ = coverage_with(exchange);
  std::ranges::sort(exchange.out, std::greater());
  for (const DutyIndex duty : exchange.out) {
    std::swap(duties_[duty], duties_.back());
    duties_.resize(duties_.size() - 1);
  }
  for (Column& column : exchange.in) {
    duties_.add(std::move(column));
  }
  assert(coverage_.complete() || objective_ == unbounded);
}

bool Repair::attempt() {
  using Outcome = PartResult::Outcome;
  const double was = objective_;
  const auto free_duties = static_cast<double>(duties_.size());
  const bool apart =
      was < unbounded &&
      repair_params.apart_ratio * size_ * static_cast<double>(solvers_.size()) <= free_duties;
  std::vector<std::vector<DutyIndex>> freed = neighbourhoods_.value().choose(
      duties_, coverage_, solvers_.size(), static_cast<std::size_t>(size_), apart, random_);
  const bool wander = random_.fraction() < repair_params.wander_chance;
  std::vector<PartPlan> plans(solvers_.size());
  std::ranges::generate(plans, [&] { return plan_part(wander); });

  std::vector<PartResult> results(solvers_.size());
  Workers{solvers_.size()}.for_each(solvers_.size(), [&](std::size_t part) {
    std::vector<DutyPath> old;
    for (const DutyIndex duty : freed[part]) {
      old.push_back(duties_[duty].path);
    }
    results[part] = solvers_[part].solve(coverage_with({freed[part]}), old, *root_, plans[part]);
  });

  Exchange chosen;
  bool hopeless = true;
  for (std::size_t part = 0; part < results.size(); ++part) {
    const Outcome outcome = results[part].outcome;
    hopeless = hopeless && outcome == Outcome::hopeless;
    if (outcome == Outcome::whole || (outcome == Outcome::failed && objective_ == unbounded)) {
      merge({std::move(freed[part]), std::move(results[part].duties)}, chosen);
    }
  }
  apply(std::move(chosen));

  const bool gain = is_cheaper(objective_, was);
  size_ *= objective_ == unbounded ? repair_params.until_whole
           : gain                  ? repair_params.after_gain
           : hopeless              ? repair_params.after_hopeless
                                   : repair_params.after_failed_dive;
  // Once a part has held the whole schedule, they start small again.
  const double whole = repair_params.until_whole * free_duties + 2;
  size_ = size_ > std::min(repair_params.most_size, whole)
              ? repair_params.first_size
              : std::max(size_, repair_params.least_size);
  return gain;
}

}  // namespace runcut
