// One run of the solver, in a process of its own so that its memory can be measured.
#pragma once

#include <array>
#include <cstddef>
#include <filesystem>
#include <optional>
#include <string>

#include "runcut/solve.hpp"

namespace runcut::bench {

/// The seconds of solving at which the best value and the bound are recorded.
inline constexpr std::array checkpoints{1, 2, 5, 10, 20, 30, 60, 120, 180, 300, 600, 900};

struct Standing {
  std::optional<double> best;
  std::optional<double> bound;
};

/// Holds no pointers, because it crosses from one process to another.
struct Measurement {
  std::optional<Status> status;  ///< Unset if the run failed or had to be killed.
  bool capped = false;           ///< The time limit ended it.
  std::size_t trips = 0;
  Standing standing;
  std::optional<double> relaxation;
  std::size_t buses = 0;
  double paid_hours = 0;
  double work_deviation = 0;                    ///< In minutes, pooled over the duty types.
  std::array<std::size_t, 3> duties_by_type{};  ///< Of the first types in the rules file.
  Statistics statistics;
  std::array<Standing, checkpoints.size()> history;
  double seconds = 0;  ///< Wall time, loading included.
  double megabytes = 0;
};

/// Loads and solves `rules`. The time limit covers both. Writes duties.csv and summary.json to
/// `out`, unless that is empty, after the clock has stopped.
[[nodiscard]] Measurement measure(const std::filesystem::path& rules, const SolveOptions& options,
                                  const std::filesystem::path& out = {});

/// The status as summary.json words it, or "failed".
[[nodiscard]] std::string status_word(const Measurement& run);

}  // namespace runcut::bench
