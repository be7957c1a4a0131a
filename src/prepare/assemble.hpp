#pragma once

#include <optional>

#include "prepare/inputs.hpp"

namespace runcut::prepare {

struct Loaded {
  Problem problem;
  Rules rules;  ///< With the vehicle types that were assumed.
};

/// Joins the rules, a timetable and any tables of deadheads and travel into a problem in which a
/// bus can reach and leave every trip. Throws InputError.
[[nodiscard]] Loaded assemble(const Rules& rules, Timetable timetable, PairTable drives,
                              std::optional<PairTable> travel);

}  // namespace runcut::prepare
