#include "network/build/side_rows.hpp"

#include <algorithm>
#include <cmath>

namespace runcut {
namespace {

/// Keeps the entries of an average's row near one, like those of every other row.
constexpr double average_scale = 1.0 / 64;

/// Adds a row in which the duties of a rule count `per_duty(rule)`, and `per_minute(rule)` for
/// their work.
template <class PerDuty, class PerMinute>
FlowIndex add_side_row(Network& network, Bounds bounds, PerDuty per_duty, PerMinute per_minute) {
  const RowIndex row = network.rows.add({RowKind::side});
  for (DutyRule& rule : network.rules) {
    if (per_duty(rule) != 0 || per_minute(rule) != 0) {
      rule.side_entries.push_back({row, per_duty(rule), per_minute(rule)});
    }
  }
  return network.flows.add({.from = row, .bounds = bounds});
}

/// `only` is the type whose work is averaged, or unset for all.
void add_average(Network& network, Range limit, std::optional<std::size_t> only) {
  const double far = network.most_duties * no_limit * average_scale;
  const auto weight = [&](const DutyRule& rule) {
    return !only || rule.duty_type == only ? average_scale : 0;
  };
  if (limit.min > 0) {
    add_side_row(
        network, {0, far}, [&](const DutyRule& rule) { return -limit.min * weight(rule); }, weight);
  }
  if (limit.max < no_limit) {
    add_side_row(
        network, {-far, 0}, [&](const DutyRule& rule) { return -limit.max * weight(rule); },
        weight);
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

double nothing(const DutyRule&) { return 0; }

/// `counts` says whether a duty type is among the quota's.
template <class Counts>
void add_quota(Network& network, const Quota& quota, const Counts& counts) {
  const double most = network.most_duties;
  const auto beyond = [&](double share) {
    return [&, share](const DutyRule& rule) {
      const bool there = !quota.garage || rule.garage == YardIndex(*quota.garage);
      return there ? (counts(rule.duty_type) ? 1 : 0) - share : 0;
    };
  };
  if (quota.min_count > 0 || quota.max_count) {
    const double least = quota.min_count;
    const Bounds count{least, quota.max_count ? *quota.max_count : std::max(least, most)};
    add_side_row(network, count, beyond(0), nothing);
  }
  if (quota.min_share > 0) {
    add_side_row(network, {0, most}, beyond(reachable_share(quota.min_share, false, most)),
                 nothing);
  }
  if (quota.max_share < 1) {
    add_side_row(network, {-most, 0}, beyond(reachable_share(quota.max_share, true, most)),
                 nothing);
  }
}

}  // namespace

void add_side_rows(Network& network, const std::vector<DutyType>& types, Range average_work,
                   std::span<const Quota> quotas) {
  network.duty_count = add_side_row(
      network, {0, network.most_duties}, [](const DutyRule&) { return 1.0; }, nothing);
  for (std::size_t index = 0; index < types.size(); ++index) {
    const DutyType& type = types[index];
    add_quota(network, {{}, {}, type.min_count, type.max_count, type.min_share, type.max_share},
              [index](std::size_t other) { return other == index; });
    add_average(network, type.average_work, index);
  }
  add_average(network, average_work, std::nullopt);
  for (const Quota& quota : quotas) {
    add_quota(network, quota,
              [&](std::size_t type) { return admits(quota.types, types[type].name); });
  }
}

}  // namespace runcut
