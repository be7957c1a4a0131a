#pragma once

#include <array>
#include <cstddef>
#include <cstdint>
#include <filesystem>

#include "runcut/problem.hpp"

namespace runcut::bench {

struct RuleSet {
  const char* name;
  Tolerance tolerance;
};

/// No violations, and the two sets that table 4.4 of Bodart (2004) permits.
inline constexpr std::array<RuleSet, 3> rule_sets{{
    {"strict", {}},
    {"tight", {.min_piece = 15, .max_piece = 15, .min_work = 0, .max_work = 30}},
    {"relaxed", {.min_piece = 15, .max_piece = 15, .min_work = 40, .max_work = 90}},
}};

/// Writes the line of `plan_line` as `parent`/line-TRIPS, and returns that folder. It holds a GTFS
/// feed, a deadhead table and NAME.toml for each rule set. Throws InputError.
std::filesystem::path write_line(const std::filesystem::path& parent, std::size_t trips,
                                 std::uint64_t seed);

}  // namespace runcut::bench
