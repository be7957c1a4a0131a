// The cheapest choice of sets that hold each element once, by trying them all.
#pragma once

#include <cstdint>
#include <functional>
#include <limits>
#include <optional>
#include <vector>

namespace runcut::testing {

inline constexpr double never = std::numeric_limits<double>::infinity();

struct CoverSet {
  std::uint64_t elements = 0;  ///< A bit for each.
  double cost = 0;
  /// Choices with the same elements and the same sum of these are judged alike, but for their cost.
  std::uint64_t hash = 0;
};

struct Cover {
  std::vector<std::size_t> sets;
  double objective = never;  ///< So if the judge accepts none.
};

/// `judge` gives the objective of a cover, which is at least its cost plus `least_extra`, or
/// `never`. Nothing if it would take more than about `most_tries` partial covers.
std::optional<Cover> cheapest_cover(
    std::uint64_t elements, const std::vector<CoverSet>& sets,
    const std::function<double(const std::vector<std::size_t>&)>& judge, double least_extra = 0,
    std::size_t most_tries = std::numeric_limits<std::size_t>::max());

}  // namespace runcut::testing
