// What the tables of a law come to, for the readers, the diagnosis and the reports.
#pragma once

#include <cstddef>
#include <optional>
#include <string>
#include <string_view>
#include <vector>

#include "runcut/problem.hpp"

namespace runcut {

/// In a rules file.
inline constexpr double most_one_in = 1000;

/// The first table with which a type is past a limit of law_limits.hpp.
struct SurplusTable {
  std::string_view kind;  ///< "stretch", "total" or "meal"
  std::size_t index = 0;  ///< Among all those of its kind.
  std::string fault;      ///< A clause that names the type and the limit.
};

[[nodiscard]] std::optional<SurplusTable> surplus_table(const Problem& problem);

/// Whether some table asks for a pause.
[[nodiscard]] bool counts_pauses(const Law& law);

/// The most that the stretches let a driver of any type drive with no pause.
[[nodiscard]] Minutes longest_drive(const Problem& problem);

/// The longest part of the trip in which drivers cannot change.
[[nodiscard]] Minutes longest_leg(const Problem& problem, const Trip& trip);

/// As a rules file has them: "[[45], [15, 30]]".
[[nodiscard]] std::string format_resets(const std::vector<std::vector<Minutes>>& resets);
[[nodiscard]] std::string format_steps(const std::vector<PauseStep>& steps);

}  // namespace runcut
