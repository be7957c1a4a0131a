#include "network/duty/custom_rule.hpp"

#include <fmt/core.h>

#include "runcut/error.hpp"

namespace runcut {

double custom_cost(const detail::AnyRule& rule, const detail::AnyState& state, TaskIndex last) {
  const std::int64_t cost = rule.cost(state, last);
  if (cost < 0) {
    throw InputError(
        {}, 0,
        fmt::format("The rule gives a duty that ends with task {} a cost of {}.", last, cost),
        "Give 0 or more: move a part of the type's cost into the rule's.");
  }
  return static_cast<double>(cost);
}

}  // namespace runcut
