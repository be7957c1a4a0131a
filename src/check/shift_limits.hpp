// The checker's own reading of how far a trip may move.
#pragma once

#include <algorithm>
#include <optional>
#include <string_view>
#include <unordered_set>

#include "runcut/problem.hpp"

namespace runcut::checker {

struct ShiftLimit {
  Minutes most = 0;
  std::string_view key;  ///< Of [shift], or the column, that sets it.
  bool own = false;      ///< The trip has a limit of its own.
};

class ShiftLimits {
 public:
  /// The problem must outlive it.
  explicit ShiftLimits(const Problem& problem)
      : rules_(problem.shift), fixed_(rules_.fixed.begin(), rules_.fixed.end()) {}

  [[nodiscard]] ShiftLimit earlier(const Trip& trip) const {
    return limit(trip, trip.earlier, {rules_.earlier, "earlier"});
  }
  [[nodiscard]] ShiftLimit later(const Trip& trip) const {
    return limit(trip, trip.later, {rules_.later, "later"});
  }

 private:
  [[nodiscard]] ShiftLimit limit(const Trip& trip, std::optional<Minutes> own,
                                 ShiftLimit general) const {
    if (fixed_.contains(trip.id)) {
      return {0, "fixed"};
    }
    if (own) {
      return {*own, general.key, true};
    }
    if (!rules_.routes.empty() && std::ranges::count(rules_.routes, trip.route) == 0) {
      return {0, "routes"};
    }
    return general;
  }

  const ShiftRules& rules_;
  std::unordered_set<std::string_view> fixed_;
};

}  // namespace runcut::checker
