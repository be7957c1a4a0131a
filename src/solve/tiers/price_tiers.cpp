#include "solve/tiers/price_tiers.hpp"

#include <algorithm>
#include <functional>

namespace runcut {
namespace {

/// The search measures its tolerances in what a duty costs. Past this ratio, the price of a bus or
/// of one type would hide the duties, or have duals too far off for the master to reach.
constexpr double widest_ratio = 32;
/// Prices far under that of every duty only break ties. They get a tier once the dearest price is
/// this many times the least, which a proof could hardly resolve.
constexpr double widest_span = 1e6;
/// What one of the dearer tier costs once it is scaled, in duties of the cheaper.
constexpr double scaled_ratio = 8;

/// One price, and what it comes to.
struct Term {
  double* price = nullptr;
  double for_one = 0;
  double for_a_duty = 0;
};

std::vector<Term> terms_of(Prices& prices) {
  constexpr double paid_hours = 8;
  constexpr double tolerated_minutes = 10;
  auto& [bus, paid_hour, deadhead_hour, tolerance_minute, short_layover_minute, route_change,
         street_relief, shifted_minute] = prices.costs;
  std::vector<Term> terms{
      {&bus, bus, bus},
      {&paid_hour, paid_hour / 60, paid_hours * paid_hour},
      {&deadhead_hour, deadhead_hour / 60, deadhead_hour},
      {&tolerance_minute, tolerance_minute, tolerated_minutes * tolerance_minute},
      {&short_layover_minute, short_layover_minute, tolerated_minutes * short_layover_minute},
      {&route_change, route_change, route_change},
      {&street_relief, street_relief, street_relief},
      {&shifted_minute, shifted_minute, tolerated_minutes * shifted_minute}};
  for (double& duty : prices.duties) {
    terms.push_back({&duty, duty, duty});
  }
  for (double& vehicle : prices.vehicles) {
    terms.push_back({&vehicle, vehicle, vehicle});
  }
  return terms;
}

/// The prices of which one costs at least `threshold`, or else the others.
Prices part_of(Prices prices, double threshold, bool dear) {
  for (const Term& term : terms_of(prices)) {
    *term.price = (term.for_one >= threshold) == dear ? *term.price : 0;
  }
  return prices;
}

}  // namespace

Prices Prices::of(const Problem& problem) {
  Prices prices{problem.costs};
  for (const DutyType& type : problem.duty_types) {
    prices.duties.push_back(type.cost);
  }
  for (const VehicleType& type : problem.vehicles) {
    prices.vehicles.push_back(type.cost.value_or(problem.costs.bus));
    prices.costs.bus = 0;
  }
  return prices;
}

Problem Prices::applied_to(Problem problem) const {
  problem.costs = costs;
  for (std::size_t type = 0; type < duties.size(); ++type) {
    problem.duty_types[type].cost = duties[type];
  }
  for (std::size_t type = 0; type < vehicles.size(); ++type) {
    problem.vehicles[type].cost = vehicles[type];
  }
  return problem;
}

Prices Prices::scaled_plus(double scale, const Prices& others) const {
  Prices sum = *this;
  Prices added = others;
  const std::vector<Term> terms = terms_of(sum);
  const std::vector<Term> added_terms = terms_of(added);
  for (std::size_t index = 0; index < terms.size(); ++index) {
    *terms[index].price = scale * *terms[index].price + *added_terms[index].price;
  }
  return sum;
}

double Prices::least() const {
  Prices copy = *this;
  double least = 0;
  for (const Term& term : terms_of(copy)) {
    least = term.for_one > 0 && (least == 0 || term.for_one < least) ? term.for_one : least;
  }
  return least;
}

double Prices::largest_for_a_duty() const {
  Prices copy = *this;
  return std::ranges::max(terms_of(copy), {}, &Term::for_a_duty).for_a_duty;
}

bool Prices::price_every_duty() const {
  return costs.paid_hour > 0 || std::ranges::count(duties, 0.0) == 0;
}

std::vector<Prices> price_tiers(const Problem& problem) {
  const Prices all = Prices::of(problem);
  Prices left = all;
  std::vector<Term> terms = terms_of(left);
  std::ranges::sort(terms, std::greater(), &Term::for_one);
  std::vector<Prices> tiers;
  for (const Term& term : terms) {
    const Prices dear = part_of(left, term.for_one, true);
    const Prices cheap = part_of(left, term.for_one, false);
    const bool only_ties = part_of(all, term.for_one, true).price_every_duty() &&
                           dear.largest_for_a_duty() < widest_span * cheap.least();
    if (dear.least() > 0 && cheap.least() > 0 && !only_ties &&
        term.for_one > widest_ratio * cheap.largest_for_a_duty()) {
      tiers.push_back(dear);
      left = cheap;
    }
  }
  tiers.push_back(left);
  return tiers;
}

double scale_toward(const Prices& dear, const Prices& cheap) {
  return std::min(1.0, scaled_ratio * cheap.largest_for_a_duty() / dear.least());
}

}  // namespace runcut
