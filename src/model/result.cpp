#include <algorithm>

#include "runcut/solve.hpp"

namespace runcut {

std::optional<double> Result::gap() const {
  if (status == Status::optimal) {
    return 0.0;
  }
  if (status != Status::feasible || !lower_bound || *lower_bound <= 0) {
    return std::nullopt;
  }
  return std::max(0.0, assessment.objective - *lower_bound) / *lower_bound;
}

}  // namespace runcut
