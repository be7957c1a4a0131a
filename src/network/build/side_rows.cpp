#include "network/build/side_rows.hpp"

#include <algorithm>
#include <cmath>

namespace runcut {
namespace {

/// Keeps the entries of an average's row near one, like those of every other row.
constexpr double average_scale = 1.0 / 64;

/// Adds a row in which duties of type `t` count `per_duty(t)` and `per_minute(t)` for their work.
template <class PerDuty, class PerMinute>
FlowIndex add_side_row(Network& network, Bounds bounds, PerDuty per_duty, PerMinute per_minute) {
  const RowIndex row = network.rows.add({RowKind::side});
  for (const TypeIndex type : network.rules.indices()) {
    if (per_duty(type) != 0 || per_minute(type) != 0) {
      network.rules[type].side_entries.push_back({row, per_duty(type), per_minute(type)});
    }
  }
  return network.flows.add({.from = row, .bounds = bounds});
}

/// `only` is the type whose work is averaged, or `absent` for all.
void add_average(Network& network, Range limit, TypeIndex only) {
  const double far = network.most_duties * no_limit * average_scale;
  const auto weight = [&](TypeIndex type) {
    return only == absent || type == only ? average_scale : 0;
  };
  if (limit.min > 0) {
    add_side_row(
        network, {0, far}, [&](TypeIndex type) { return -limit.min * weight(type); }, weight);
  }
  if (limit.max < no_limit) {
    add_side_row(
        network, {-far, 0}, [&](TypeIndex type) { return -limit.max * weight(type); }, weight);
  }
}

/// Of the shares that up to `most_duties` duties can have, the nearest that meets the limit. A row
/// with this share is met by the same schedules, and missed by a clear margin by all others.
double reachable_share(double limit, bool upper, double most_duties) {
  constexpr double rounding = 1e-9;  // As the rules forgive it, so that 0.3 is 3 in 10.
  double nearest = upper ? 0 : 1;
  for (int all = 1; all <= most_duties; ++all) {
    const double middle = std::round(limit * all);
    for (const double count : {middle - 1, middle, middle + 1}) {
      if (const double share = count / all; upper ? share <= limit + rounding && share > nearest
                                                  : share >= limit - rounding && share < nearest) {
        nearest = share;
      }
    }
  }
  return nearest;
}

void add_quotas(Network& network, const std::vector<DutyType>& types) {
  const double most = network.most_duties;
  const auto nothing = [](TypeIndex) { return 0.0; };
  network.duty_count = add_side_row(
      network, {0, most}, [](TypeIndex) { return 1.0; }, nothing);
  for (const TypeIndex index : network.rules.indices()) {
    const DutyType& type = types[index.value()];
    const auto beyond = [index](double share) {
      return [index, share](TypeIndex other) { return (other == index ? 1 : 0) - share; };
    };
    if (type.min_count > 0 || type.max_count) {
      const double least = type.min_count;
      const Bounds count{least, type.max_count ? *type.max_count : std::max(least, most)};
      add_side_row(network, count, beyond(0), nothing);
    }
    if (type.min_share > 0) {
      add_side_row(network, {0, most}, beyond(reachable_share(type.min_share, false, most)),
                   nothing);
    }
    if (type.max_share < 1) {
      add_side_row(network, {-most, 0}, beyond(reachable_share(type.max_share, true, most)),
                   nothing);
    }
    add_average(network, type.average_work, index);
  }
}

}  // namespace

void add_side_rows(Network& network, const std::vector<DutyType>& types, Range average_work) {
  add_quotas(network, types);
  add_average(network, average_work, absent);
}

}  // namespace runcut
