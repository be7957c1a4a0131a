#include "pricing/tariff.hpp"

#include <algorithm>
#include <cmath>
#include <functional>

namespace runcut {
namespace {

/// Cuts a function into the stretches on which it is linear.
std::vector<Stretch> linear_stretches(Range minutes, const std::function<double(Minutes)>& cost) {
  std::vector<Stretch> stretches;
  if (minutes.min > minutes.max) {
    return stretches;
  }
  // The cost is convex or nearly so, and so largest at an end.
  const double noise = 1e-13 * std::max(std::abs(cost(minutes.min)), std::abs(cost(minutes.max)));
  for (Minutes first = minutes.min; first <= minutes.max;) {
    const double slope = first < minutes.max ? cost(first + 1) - cost(first) : 0;
    Minutes last = first;
    while (last < minutes.max && std::abs(cost(last + 1) - cost(last) - slope) <= noise) {
      ++last;
    }
    stretches.push_back({{first, last},
                         static_cast<float>(cost(first) - slope * first),
                         static_cast<float>(slope)});
    first = last + 1;
  }
  return stretches;
}

void add_breaks(Counting& counting, const DutyRule& rule) {
  const Range all = rule.rest.allowed;
  const bool matters = counting.by_pay || counting.extra_minute != 0;
  const Minutes paid = matters ? std::min(all.max, rule.pay.paid_break) : -1;
  counting.breaks = linear_stretches({all.min, paid}, [&](Minutes length) {
    return rule.break_cost(length) + static_cast<double>(counting.extra_minute) * length;
  });
  for (Stretch& stretch : counting.breaks) {
    stretch.counts = counting.by_pay;
  }
  for (const Stretch& stretch :
       linear_stretches({std::max(all.min, paid + 1), all.max},
                        [&](Minutes length) { return rule.break_cost(length); })) {
    counting.breaks.push_back(stretch);
  }
}

}  // namespace

Tariff::Tariff(const Network& network, std::int32_t duty_type, bool backward)
    : type(duty_type), rule(backward ? network.rules[type].mirrored() : network.rules[type]) {
  const Minutes day = network.day.max - network.day.min;
  for (Minutes* limit : {&rule.piece.allowed.max, &rule.work.allowed.max, &rule.rest.allowed.max,
                         &rule.max_spread}) {
    *limit = std::min(*limit, day);
  }
  const bool premium = rule.spread_cost(rule.max_spread) > 0;
  free_spread = premium ? rule.pay.spread_after : rule.max_spread;
  if (rule.paid_minute > 0) {
    const Minutes paid_break = std::min(rule.pay.paid_break, rule.rest.allowed.max);
    most_extra = rule.paid_walk(2 * rule.pieces * network.longest_walk) +
                 (paid_break >= rule.rest.allowed.min ? (rule.pieces - 1) * paid_break : 0);
  }
  tables_.reset(5, day + 1);
  for (Minutes minutes = 0; minutes <= day; ++minutes) {
    tables_[1][minutes] = static_cast<float>(rule.work_cost(minutes));
    tables_[2][minutes] = static_cast<float>(rule.pay_cost(minutes));
    tables_[3][minutes] = static_cast<float>(rule.spread_cost(minutes));
    tables_[4][minutes] = static_cast<float>(rule.work_cost(minutes) + rule.pay_cost(minutes));
  }
  if (rule.piece.allowed.min <= rule.piece.allowed.max &&
      rule.work.allowed.min <= rule.work.allowed.max) {
    add_countings();
  }
  for (Counting& counting : countings) {
    add_breaks(counting, rule);
  }
}

void Tariff::add_countings() {
  const Range work = rule.work.allowed;
  const auto pay_slope = [this](Minutes paid) {
    return rule.pay_cost(paid + 1) - rule.pay_cost(paid);
  };
  // Pay is convex, so its tangent at `pivot` never lies above it.
  const auto by_work = [&](Range total, Minutes pivot) {
    const double slope = most_extra > 0 ? pay_slope(pivot) : 0;
    const auto cost = [&](Minutes minutes) {
      return rule.work_cost(minutes) + (most_extra > 0
                                            ? rule.pay_cost(pivot) + slope * (minutes - pivot)
                                            : rule.pay_cost(minutes));
    };
    countings.push_back(
        {false, total, linear_stretches(total, cost), {}, static_cast<float>(slope)});
  };
  if (most_extra == 0 ||
      pay_slope(work.max + most_extra) - pay_slope(work.min) < 1e-9 * rule.paid_minute) {
    by_work(work, work.min);
    return;
  }
  const Minutes cap = std::clamp(rule.work.stated.max, work.min, work.max);
  const bool binds = cap < rule.pieces * rule.piece.allowed.max;
  const Range paid{work.min, binds ? cap : cap + most_extra};
  const auto cost = [&](Minutes minutes) {
    double least = rule.work_cost(std::min(minutes, work.max));
    for (Minutes worked = std::max(work.min, minutes - most_extra);
         worked < std::min(minutes, work.max); ++worked) {
      least = std::min(least, rule.work_cost(worked));
    }
    return least + rule.pay_cost(minutes);
  };
  countings.push_back({true, paid, linear_stretches(paid, cost)});
  if (binds) {
    by_work({std::max(work.min, cap + 1 - most_extra), work.max}, cap);
  }
}

void Tariff::reprice(std::span<const double> duals) {
  double per_duty = rule.fixed_cost;
  double per_minute = 0;
  for (const Tally& tally : rule.tallies) {
    per_duty -= duals[tally.row] * tally.per_duty;
    per_minute -= duals[tally.row] * tally.per_work_minute;
  }
  constant = static_cast<float>(per_duty);
  for (Minutes length = rule.piece.allowed.min; length <= rule.piece.allowed.max; ++length) {
    tables_[0][length] = static_cast<float>(rule.piece_cost(length) + per_minute * length);
  }
}

double Tariff::largest_value() const {
  const Range piece = rule.piece.allowed;
  const Range work = rule.work.allowed;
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
         rule.pay_cost(work.max + most_extra) + rule.spread_cost(rule.max_spread) +
         (rule.tolerance_minute + rule.uneven_minute) * rule.pieces * rule.max_spread;
}

}  // namespace runcut
