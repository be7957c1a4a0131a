// The limits of a rules file as things that can be loosened, and how to say so.
#pragma once

#include <optional>
#include <span>
#include <string>
#include <string_view>
#include <vector>

#include "runcut/problem.hpp"

namespace runcut {

struct Loosening {
  /// Enough to lift any limit.
  static constexpr int utmost = 2880;

  /// What has the limit. A `fleet` is a vehicle type at a garage.
  enum class Scope { problem, duty_type, quota, garage, fleet, vehicle, stretch, total, meal };

  std::string_view key;  ///< As Violation::rule; of the law, with its table's key after that.
  Scope scope = Scope::problem;
  /// Which of the scope's items, in the problem's order. Unset, it is for all of them.
  std::optional<std::size_t> item;
  int amount = utmost;  ///< In minutes, hundredths of a share, duties or buses.

  [[nodiscard]] bool same_limit(const Loosening& other) const {
    return key == other.key && scope == other.scope;
  }
  /// Whether it can mend a violation of that rule.
  [[nodiscard]] bool mends(std::string_view rule) const;
  /// The amounts that are worth telling apart.
  [[nodiscard]] int grain() const;
  /// "`min_work` 25 minutes lower on PM"
  [[nodiscard]] std::string describe(const Problem& problem) const;
};

[[nodiscard]] Problem loosened(Problem problem, std::span<const Loosening> loosenings);

/// One for each limit that the problem states, item by item. With no duty types, only the
/// limits on buses count.
[[nodiscard]] std::vector<Loosening> possible_loosenings(const Problem& problem);

}  // namespace runcut
