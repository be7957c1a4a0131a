// Which buses there are, and which trips they may run. The checker has its own reading of these
// rules.
#pragma once

#include <algorithm>
#include <optional>
#include <span>
#include <string>
#include <vector>

#include "runcut/problem.hpp"

namespace runcut {

/// In the order of the places.
[[nodiscard]] std::vector<PlaceIndex> garages_of(const Problem& problem);

/// Whether it has several garages or any vehicle type, so that a schedule must name them.
[[nodiscard]] bool names_fleets(const Problem& problem);

/// The buses of one type at one garage.
struct Fleet {
  PlaceIndex garage = 0;
  std::optional<std::size_t> vehicle;  ///< Into Problem::vehicles, if there are any.
  double cost = 0;                     ///< For each bus.
  std::optional<int> most;             ///< The least of all the limits that its buses count toward.
};

/// By garage and then type: each pair that the garage's `vehicles` do not leave out.
[[nodiscard]] std::vector<Fleet> fleets_of(const Problem& problem);

/// Whether any of their buses cost or are limited.
[[nodiscard]] inline bool counts_buses(std::span<const Fleet> fleets) {
  return std::ranges::any_of(fleets,
                             [](const Fleet& fleet) { return fleet.cost > 0 || fleet.most; });
}

[[nodiscard]] bool may_run(const Problem& problem, const Fleet& fleet, const Trip& trip);

/// By trip, the indices of the fleets that may run it and all the trips that it is tied to.
/// Throws InputError if they are past the limit on copies.
[[nodiscard]] std::vector<std::vector<std::size_t>> fleets_by_trip(const Problem& problem);

/// Whether a list that is empty for "all" has the item.
template <class Item>
[[nodiscard]] bool admits(const std::vector<Item>& list, const Item& item) {
  return list.empty() || std::ranges::find(list, item) != list.end();
}

}  // namespace runcut
