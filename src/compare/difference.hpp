// What two runs' objectives and bounds prove about the best schedules under their rules.
#pragma once

#include <optional>
#include <string>
#include <string_view>
#include <vector>

#include "compare/run.hpp"

namespace runcut::comparison {

enum class Verdict {
  base,
  lower,
  higher,
  equal,
  unproven,
  none_found,  ///< No legal schedule, though there may be one.
  impossible,
  incomparable,  ///< One objective leaves out the drivers.
  unread,
};

[[nodiscard]] std::string_view name_of(Verdict verdict);

/// The best objective under a run's rules lies between its bound and its objective. So a difference
/// is proven only if the two runs' ranges do not overlap.
struct Difference {
  /// A run is the base only if it is the same object.
  Difference(const Run& run, const Run& base);

  Verdict verdict = Verdict::unproven;
  std::optional<double> found;  ///< Between the two schedules.
  /// Between the two best schedules. Each is unset if the bound or schedule for it is missing.
  std::optional<double> least, most;
  bool other_prices = false;
  bool other_timetable = false;
  std::string own_warning;           ///< The first of the run's that the base lacks.
  std::vector<std::string> caveats;  ///< Those two in words, and more. Or why it is unread.

  /// Whether the objectives differ by the schedules alone.
  [[nodiscard]] bool like_for_like() const { return !other_prices && !other_timetable; }
  /// "proven lower (other prices)"
  [[nodiscard]] std::string in_words() const;
};

}  // namespace runcut::comparison
