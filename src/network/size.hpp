// Lines and small towns are searched in other ways than cities.
#pragma once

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

/// A large network that pays for time. Its search gains by many small steps, and not by saving a
/// whole duty now and then.
[[nodiscard]] inline bool is_paid_city(const Network& network) {
  return has_many_duties(network) && network.suits_local_search;
}

}  // namespace runcut
