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

  std::string_view key;             ///< As Violation::rule.
  std::optional<std::size_t> type;  ///< Unset, it is for every type, or the key belongs to none.
  int amount = utmost;              ///< In minutes, hundredths of a share, duties or buses.

  /// The amounts that are worth telling apart.
  [[nodiscard]] int grain() const;
  /// "`min_work` 25 minutes lower on PM"
  [[nodiscard]] std::string describe(const Problem& problem) const;
};

[[nodiscard]] Problem loosened(Problem problem, std::span<const Loosening> loosenings);

/// One for each limit that the problem states, type by type.
[[nodiscard]] std::vector<Loosening> possible_loosenings(const Problem& problem);

}  // namespace runcut
