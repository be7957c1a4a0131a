// A duty type under one of the options that a law offers.
#pragma once

#include <cstddef>
#include <optional>

#include "runcut/problem.hpp"

namespace runcut::loader {

struct TypeCopy {
  DutyType type;
  Law law;                   ///< The tables that bind it, with no `types`.
  std::size_t original = 0;  ///< Into Problem::duty_types.
  std::size_t option = 0;
  bool rationed = false;  ///< The option has a quota.
};

/// With the stricter of each pair of limits. No tolerance widens those of the option. Unset if no
/// duty can meet both.
[[nodiscard]] std::optional<DutyType> tightened(DutyType type, const DutyType& option,
                                                const Tolerance& tolerance);

/// Whether every duty of `copy` may as well be one of `other`, a copy of the same type. Sound, and
/// not complete.
[[nodiscard]] bool is_needless(const TypeCopy& copy, const TypeCopy& other, const Problem& problem);

}  // namespace runcut::loader
