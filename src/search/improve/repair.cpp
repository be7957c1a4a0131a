#include "search/improve/repair.hpp"

#include <algorithm>
#include <cmath>
#include <utility>

#include "model/workers.hpp"
#include "network/size.hpp"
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
  balance_ = coverage_.balance();
  for (int thread = 0; thread < job.threads(); ++thread) {
    solvers_.emplace_back(job, base, random_.next());
  }
}

void Repair::start_from(const WarmStart& root) {
  root_ = &root;
  neighbourhoods_.emplace(root);
}

PartPlan Repair::plan_part(bool wander) {
  const Network& network = base_.network();
  // The relaxation's value is an estimate, so it gets the benefit of some doubt.
  const double margin = value_tolerance * network.cost_unit;
  if (legal()) {
    return {.hope = balance_.cost - std::max(network.grid.step() - margin, margin / 4),
            .ceiling = balance_.cost + margin,
            .wander = wander,
            .seed = random_.next()};
  }
  return {.spare_duties = std::max(0.0, random_.fraction() - repair_params.no_spare_chance),
          .penalty = penalty_,
          .seed = random_.next()};
}

double Repair::penalized(const Balance& balance) const {
  double misses = balance.infeasibility();
  for (const Entry& miss : balance.misses) {
    const auto lasting = attempts_missed_.find(miss.row);
    misses += lasting == attempts_missed_.end() ? 0 : repair_params.lasting_miss * lasting->second;
  }
  return balance.cost + penalty_ * base_.network().cost_unit * misses;
}

bool Repair::fits(const Exchange& exchange) const {
  Coverage coverage = coverage_with({exchange.out});
  return std::ranges::all_of(exchange.in, [&](const Column& column) {
    const bool open = std::ranges::all_of(column.path.moves, [&](MoveIndex move) {
      return coverage.allows(base_.network().moves[move]);
    });
    coverage.add(column);
    return open;
  });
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
  Balance balance = coverage_with(exchange).balance();
  const bool no_worse =
      balance.misses.empty()
          ? !is_cheaper(objective(), balance.cost) && (!judge_ || judge_(duties_with(exchange)))
          : !legal() && !is_cheaper(penalized(balance_), penalized(balance));
  if (no_worse) {
    balance_ = std::move(balance);
    chosen = std::move(exchange);
  }
  return no_worse;
}

/// Parts that free different duties usually combine. If not, this one may be the better alone.
void Repair::merge(Exchange part, Exchange& chosen) {
  if (!chosen.in.empty() && std::ranges::find_first_of(part.out, chosen.out) == part.out.end()) {
    Exchange both = chosen;
    both.out.insert(both.out.end(), part.out.begin(), part.out.end());
    both.in.insert(both.in.end(), part.in.begin(), part.in.end());
    if (fits(both) && consider(std::move(both), chosen)) {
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
  assert(coverage_.complete() || !legal());
}

bool Repair::solve_parts(std::vector<std::vector<DutyIndex>> freed, bool wander) {
  using Outcome = PartResult::Outcome;
  const bool was_legal = legal();
  std::vector<PartPlan> plans(freed.size());
  std::ranges::generate(plans, [&] { return plan_part(wander); });
  std::vector<PartResult> results(freed.size());
  Workers{solvers_.size()}.for_each(solvers_.size(), [&](std::size_t worker) {
    for (std::size_t part = worker; part < freed.size(); part += solvers_.size()) {
      std::vector<DutyPath> old;
      for (const DutyIndex duty : freed[part]) {
        old.push_back(duties_[duty].path);
      }
      results[part] =
          solvers_[worker].solve(coverage_with({freed[part]}), old, *root_, plans[part]);
    }
  });
  Exchange chosen;
  bool hopeless = true;
  for (std::size_t part = 0; part < results.size(); ++part) {
    const Outcome outcome = results[part].outcome;
    hopeless = hopeless && outcome == Outcome::hopeless;
    if (outcome == Outcome::whole || (outcome == Outcome::failed && !was_legal)) {
      merge({std::move(freed[part]), std::move(results[part].duties)}, chosen);
    }
  }
  apply(std::move(chosen));
  return hopeless;
}

bool Repair::attempt_last(std::size_t count) {
  const double before = objective();
  std::vector<DutyIndex> last;
  for (const DutyIndex duty : IndexRange<DutyIndex>{
           DutyIndex(duties_.size() - std::min(count, duties_.size())), duties_.next_index()}) {
    last.push_back(duty);
  }
  solve_parts(std::vector(solvers_.size(), last), false);
  return is_cheaper(objective(), before);
}

bool Repair::attempt() {
  const Balance was = balance_;
  const auto free_duties = static_cast<double>(duties_.size());
  const bool draws_size = legal() && is_paid_city(base_.network());
  if (draws_size) {
    size_ = std::min(repair_params.most_drawn,
                     repair_params.least_drawn / std::sqrt(1.0 - random_.fraction()));
  }
  const double room =
      free_duties / (repair_params.apart_ratio * size_ * static_cast<double>(solvers_.size()));
  const auto parts_a_thread =
      static_cast<std::size_t>(std::clamp(room, 1.0, draws_size ? repair_params.most_parts : 1));
  std::vector<std::vector<DutyIndex>> freed =
      neighbourhoods_.value().choose(duties_, coverage_, parts_a_thread * solvers_.size(),
                                     static_cast<std::size_t>(size_), room >= 1, random_);
  const bool wander = random_.fraction() < repair_params.wander_chance;
  const bool hopeless = solve_parts(std::move(freed), wander);

  const bool gain = was.misses.empty() ? is_cheaper(balance_.cost, was.cost)
                                       : balance_.infeasibility() < was.infeasibility();
  if (!gain && !legal()) {
    penalty_ = std::min(repair_params.most_penalty, repair_params.penalty_growth * penalty_);
    for (const Entry& miss : balance_.misses) {
      ++attempts_missed_[miss.row];
    }
  }
  size_ *= gain       ? repair_params.after_gain
           : !legal() ? repair_params.after_no_mending
           : hopeless ? repair_params.after_hopeless
                      : repair_params.after_failed_dive;
  // Once a part has held the whole schedule, they start small again.
  const double whole = repair_params.past_whole * free_duties + 2;
  size_ = size_ > std::min(repair_params.most_size, whole)
              ? repair_params.first_size
              : std::max(size_, repair_params.least_size);
  return gain;
}

}  // namespace runcut
