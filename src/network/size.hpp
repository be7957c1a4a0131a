// Lines and small towns are searched in other ways than cities, and pay in other ways than counts.
#pragma once

#include <algorithm>
#include <cstddef>

#include "network/network.hpp"

namespace runcut {

inline constexpr std::size_t most_trips_of_a_small_network = 700;

/// Whether a dive is cheap enough to repeat, and the simplex master quick enough for the exact
/// search to be worth a try.
[[nodiscard]] inline bool is_small(const Network& network) {
  return network.trips <= most_trips_of_a_small_network;
}

/// Whether it has so many duties that the master always lacks some columns.
[[nodiscard]] inline bool has_many_duties(const Network& network) {
  return !is_small(network) && network.has_drivers;
}

/// Whether pay by the minute is a good part of what each duty costs. Few duties then tie, and a
/// small change to a good one often gives another.
[[nodiscard]] inline bool pays_for_time(const Network& network) {
  constexpr double least_share = 0.25;
  constexpr Minutes working_day = 480;
  return network.has_drivers && std::ranges::any_of(network.rules, [&](const DutyRule& rule) {
           return rule.paid_minute * working_day >= least_share * network.cost_unit;
         });
}

/// Its search gains by many small steps, and not by saving a whole duty now and then.
[[nodiscard]] inline bool is_paid_city(const Network& network) {
  return has_many_duties(network) && pays_for_time(network);
}

}  // namespace runcut
