// What a problem asks of the machine, and how much it may ask.
#pragma once

#include <cstddef>

#include "runcut/problem.hpp"

namespace runcut {

/// The things that time and memory grow with.
struct ProblemSize {
  std::size_t copies = 0;       ///< Of the trips: one for each fleet and shift.
  std::size_t points = 0;       ///< Of the copies: their ends, reliefs, and ways to and from lots.
  std::size_t connections = 0;  ///< Between two copies. Above a few thousand copies, an estimate.
  std::size_t duty_kinds = 0;   ///< One for each duty type, garage and number of pieces.
  std::size_t rest_pairs = 0;   ///< Of places that a rest place links, once for each garage.
};

/// docs/input.md lists them.
inline constexpr ProblemSize size_limits{.copies = 300'000,
                                         .points = 2'000'000,
                                         .connections = 50'000'000,
                                         .duty_kinds = 2'000,
                                         .rest_pairs = 1'000'000};

/// Counts in a moment, and with little memory. Throws InputError, with the remedy, on a count that
/// passes its limit. The problem must be valid.
ProblemSize require_size(const Problem& problem, const ProblemSize& limits = size_limits);

/// The first of those steps alone, which counts the copies and their points.
ProblemSize require_copies(const Problem& problem, const ProblemSize& limits = size_limits);

/// Throws the InputError for memory that ran out before there was any schedule.
[[noreturn]] void refuse_for_memory(const Problem& problem);

}  // namespace runcut
