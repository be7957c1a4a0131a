#include "pricing/tables/cost_tables.hpp"

#include <algorithm>
#include <cmath>
#include <functional>

namespace runcut {
namespace {

/// Cuts a function into the ranges on which it is linear.
std::vector<LinearCost> linear_costs(Range minutes, const std::function<double(Minutes)>& cost) {
  std::vector<LinearCost> linears;
  if (minutes.min > minutes.max) {
    return linears;
  }
  // The cost is convex or nearly so, and so largest at an end.
  const double noise = 1e-13 * std::max(std::abs(cost(minutes.min)), std::abs(cost(minutes.max)));
  for (Minutes first = minutes.min; first <= minutes.max;) {
    const double slope = first < minutes.max ? cost(first + 1) - cost(first) : 0;
    Minutes last = first;
    while (last < minutes.max && std::abs(cost(last + 1) - cost(last) - slope) <= noise) {
      ++last;
    }
    linears.push_back({{first, last},
                       static_cast<float>(cost(first) - slope * first),
                       static_cast<float>(slope)});
    first = last + 1;
  }
  return linears;
}

void add_breaks(Counting& counting, const DutyRule& rule) {
  const Range all = rule.break_length();
  const bool matters = counting.by_pay || counting.extra_minute != 0;
  const Minutes paid = matters ? std::min(all.max, rule.pay.paid_break) : -1;
  counting.breaks = linear_costs({all.min, paid}, [&](Minutes length) {
    return rule.break_cost(length) + static_cast<double>(counting.extra_minute) * length;
  });
  for (LinearCost& linear : counting.breaks) {
    linear.counts = counting.by_pay;
  }
  for (const LinearCost& linear :
       linear_costs({std::max(all.min, paid + 1), all.max},
                    [&](Minutes length) { return rule.break_cost(length); })) {
    counting.breaks.push_back(linear);
  }
}

}  // namespace

std::vector<CostTables> CostTables::of(const Network& network, TypeIndex type, bool backward) {
  const DutyRule& rule = network.rules[type];
  const MealRule* meal = rule.law ? rule.law->meal_in_a_break() : nullptr;
  std::vector<CostTables> all;
  if (meal == nullptr) {
    all.push_back({network, type, rule, backward});
    return all;
  }
  const Range owing = rule.law->hours_that_owe(*meal);
  DutyRule late = rule;
  late.limit(Measure::sign_on).allowed.min = owing.min + 1;
  all.push_back({network, type, late, backward});
  DutyRule early = rule;
  early.limit(Measure::sign_off).allowed.max = owing.max - 1;
  all.push_back({network, type, early, backward});
  for (int after = 1; after < rule.pieces && meal->length <= rule.break_length().max; ++after) {
    all.push_back({network, type, rule, backward});
    all.back().meal =
        backward
            ? MealBreak{rule.pieces - after, meal->length, {-meal->end, -meal->start}, -owing.max}
            : MealBreak{after, meal->length, {meal->start, meal->end}, owing.min};
  }
  for (CostTables& tables : all) {
    tables.share = 1.0 / static_cast<double>(all.size());
  }
  return all;
}

CostTables::CostTables(const Network& network, TypeIndex duty_type, const DutyRule& own,
                       bool backward)
    : type(duty_type), rule(backward ? own.mirrored() : own), under_law_(own.law != nullptr) {
  const Minutes day = network.day.max - network.day.min;
  for (const Measure measure :
       {Measure::piece, Measure::work, Measure::break_length, Measure::spread}) {
    Minutes& most = rule.limit(measure).allowed.max;
    most = std::min(most, day);
  }
  const bool premium = rule.spread_cost(rule.max_spread()) > 0;
  free_spread = premium ? rule.pay.spread_after - rule.signing() : rule.max_spread();
  if (rule.paid_minute > 0) {
    const Minutes paid_break = std::min(rule.pay.paid_break, rule.break_length().max);
    most_extra = rule.paid_walk(2 * rule.pieces * network.longest_walk) +
                 (paid_break >= rule.break_length().min ? (rule.pieces - 1) * paid_break : 0);
  }
  tables_.reset(5, day + 1);
  for (Minutes minutes = 0; minutes <= day; ++minutes) {
    tables_[1][minutes] = static_cast<float>(rule.work_cost(minutes));
    tables_[2][minutes] = static_cast<float>(rule.pay_cost(minutes));
    tables_[3][minutes] = static_cast<float>(rule.spread_cost(minutes));
    tables_[4][minutes] = static_cast<float>(rule.work_cost(minutes) + rule.pay_cost(minutes));
  }
  if (rule.piece().min <= rule.piece().max && rule.work().min <= rule.work().max) {
    add_countings();
  }
  for (Counting& counting : countings) {
    add_breaks(counting, rule);
  }
}

void CostTables::add_countings() {
  const Range work = rule.work();
  const auto pay_slope = [this](Minutes paid) {
    return rule.pay_cost(paid + 1) - rule.pay_cost(paid);
  };
  // Pay is convex, so its tangent at `pivot` never lies above it; from there on no flatter line
  // does.
  const auto by_work = [&](Range total, Minutes pivot, double slope) {
    const auto cost = [&](Minutes minutes) {
      return rule.work_cost(minutes) + (most_extra > 0
                                            ? rule.pay_cost(pivot) + slope * (minutes - pivot)
                                            : rule.pay_cost(minutes));
    };
    countings.push_back({false, total, linear_costs(total, cost), {}, static_cast<float>(slope)});
  };
  if (most_extra == 0 ||
      pay_slope(work.max + most_extra) - pay_slope(work.min) < 1e-9 * rule.paid_minute) {
    by_work(work, work.min, most_extra > 0 ? pay_slope(work.min) : 0);
    return;
  }
  const Minutes cap = std::clamp(rule.limit(Measure::work).stated.max, work.min, work.max);
  const bool binds = cap < rule.pieces * rule.piece().max;
  const Range paid{work.min, binds ? cap : cap + most_extra};
  const auto cost = [&](Minutes minutes) {
    double least = rule.work_cost(std::min(minutes, work.max));
    for (Minutes worked = std::max(work.min, minutes - most_extra);
         worked < std::min(minutes, work.max); ++worked) {
      least = std::min(least, rule.work_cost(worked));
    }
    return least + rule.pay_cost(minutes);
  };
  countings.push_back({true, paid, linear_costs(paid, cost)});
  if (!binds) {
    return;
  }
  // The tangent would make short duties look far cheaper than their guarantee, though only those
  // that are paid past the cap count here. Where the whole spread is paid, it tells them apart.
  // Elsewhere those of little work are priced as if at the cap.
  const Minutes least_work = std::max(work.min, cap + 1 - most_extra);
  if (rule.pieces > 1 && rule.pay.paid_walk && rule.pay.paid_break >= rule.break_length().max) {
    by_work({least_work, work.max}, cap, pay_slope(cap));
    countings.back().least_spread = cap + 1;
    return;
  }
  Minutes kink = cap;
  while (kink > least_work && pay_slope(cap) - pay_slope(kink - 1) < 1e-9 * rule.paid_minute) {
    --kink;
  }
  by_work({kink, work.max}, cap, pay_slope(cap));
  if (kink > least_work) {
    by_work({least_work, kink - 1}, cap + 1, 0);
  }
}

bool CostTables::knows_every_limit() const {
  // Pairing does not know at which gate a middle piece ends, so the next may start at its twin.
  const bool may_stay_aboard = rule.pieces > 2 && rule.break_length().min == 0;
  // The other totals are parts of the work, so one that may be as long as that has no limit.
  return !under_law_ && !may_stay_aboard &&
         std::ranges::all_of(std::span(summed_measures).subspan(1), [this](Measure total) {
           const Range stated = rule.limit(total).stated;
           return stated.min <= 0 && stated.max >= rule.work().max;
         });
}

void CostTables::reprice(DutyRule::SidePrices side) {
  constant = static_cast<float>(rule.fixed_cost + side.per_duty);
  for (Minutes length = rule.piece().min; length <= rule.piece().max; ++length) {
    tables_[0][length] =
        static_cast<float>(rule.piece_cost(length) + side.per_work_minute * length);
  }
}

double CostTables::largest_value() const {
  const Range piece = rule.piece();
  const Range work = rule.work();
  if (countings.empty()) {
    return 0;
  }
  // A linear cost is held as a slope and its value at no minutes, which cancel in part.
  const double steepest =
      rule.paid_minute *
          (1 + (rule.pay.overtime_after < no_limit ? rule.pay.overtime_premium : 0)) +
      rule.tolerance_minute + rule.uneven_minute;
  return std::abs(constant) + 2 * steepest * (work.max + most_extra + piece.max) +
         rule.pieces * static_cast<double>(std::abs(piece_costs()[piece.min]) +
                                           std::abs(piece_costs()[piece.max])) +
         rule.pay_cost(work.max + most_extra) + rule.spread_cost(rule.max_spread()) +
         (rule.tolerance_minute + rule.uneven_minute) * rule.pieces * rule.max_spread();
}

}  // namespace runcut
