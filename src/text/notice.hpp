// The kinds of warning, and the place that one points at.
#pragma once

#include <algorithm>
#include <array>
#include <cstddef>
#include <filesystem>
#include <stdexcept>
#include <string>
#include <string_view>
#include <utility>

#include "runcut/problem.hpp"

namespace runcut::text {

/// In the order of docs/outputs.md. Users' programs test for these, so none may change.
inline constexpr auto notice_codes = std::to_array<std::string_view>(
    {// Any table.
     "stray-quotes", "ignored-cells", "ignored-column", "ignored-rows", "ignored-sheets",
     "hidden-rows",
     // A feed.
     "unknown-trip", "unknown-route", "unknown-service", "service-without-days",
     "unreadable-route-type", "booked-route", "idle-route", "empty-frequency", "on-demand-trips",
     "incomplete-trips", "non-revenue-trips", "times-out-of-order", "dropped-link",
     "unreadable-position", "doubtful-station",
     // Trips and blocks.
     "doubled-trips", "round-trips", "fast-trips", "slow-trips", "ignored-relief",
     "trips-without-block", "overlapping-block",
     // Places and drives.
     "joined-names", "similar-names", "unused-place", "no-position", "ignored-deadhead",
     "estimated-drive", "cut-drive", "empty-travel", "unreachable-place",
     // Rules.
     "no-effect", "added-table", "unreachable-target", "idle-garage", "idle-vehicle-type",
     "mixed-fleet", "long-trips", "impossible-pause", "unlawful-trips", "unlawful-duty-type",
     // Schedules.
     "unstated-format", "capped-travel", "spreadsheet-changes", "broken-transfers",
     "changed-problem"});

/// One of notice_codes. Any other text does not compile.
struct Code {
  consteval Code(const char* code) : name(code) {  // NOLINT(*-explicit-*)
    if (std::ranges::count(notice_codes, name) == 0) {
      throw std::logic_error("not in notice_codes");
    }
  }
  std::string_view name;
};

/// Where something is written, as in a Notice.
struct At {
  std::filesystem::path file;
  std::size_t line = 0;
};

[[nodiscard]] inline Notice notice(Code code, At at, std::string message) {
  return {std::string(code.name), std::move(at.file), at.line, std::move(message)};
}

}  // namespace runcut::text
