// Which runs belong on one axis.
#pragma once

#include <cstddef>
#include <map>
#include <string>
#include <vector>

#include "compare/study.hpp"

namespace runcut::comparison {

/// Runs that differ in the value of one key and in no other setting. They have two values or more.
struct Series {
  std::string key;
  Values held;                                     ///< The other settings of these runs.
  std::map<Value, std::vector<std::size_t>> rows;  ///< Into Study::rows, by the key's value.
};

/// Runs that set the same keys go along the key that gives the fewest series, so a grid of 20
/// values by 3 is three series of 20. A run is in one series at most.
[[nodiscard]] std::vector<Series> series_of(const Study& study);

}  // namespace runcut::comparison
