// The Austrian collective agreement for private bus operators, as a CrewRule.
#pragma once

#include <array>
#include <cstdint>

#include "bdsp/instance.hpp"
#include "runcut/crew_rule.hpp"

namespace runcut::bdsp {

// In minutes. A pause is a rest from the first of these, and a split from the second.
inline constexpr Minutes shortest_rest = 15;
inline constexpr Minutes shortest_split = 180;
inline constexpr Minutes main_rest = 30;     ///< No rest counts unless one is this long.
inline constexpr Minutes rest_due = 360;     ///< So much work needs rests that count.
inline constexpr Minutes paid_margin = 120;  ///< Rests are paid this near either end of a duty.
inline constexpr Minutes most_unpaid = 90;
/// With no main rest this far from both ends, less is unpaid.
inline constexpr Minutes centre_margin = 180;
inline constexpr Minutes most_unpaid_off_centre = 60;
inline constexpr Minutes guarantee = 390;
inline constexpr Minutes most_work = 600;
inline constexpr int work_weight = 2;  ///< Of a paid minute in the objective.

/// A duty up to the end of a leg. Times are counted from its beginning.
struct Shift {
  struct Rest {
    std::int16_t start = 0;
    std::int16_t end = 0;
    bool operator==(const Rest&) const = default;
  };
  enum class FirstRest : std::uint8_t { none, in_time, late };

  Minutes begin = 0;
  std::int16_t start_work = 0;
  std::int16_t driving = 0;
  std::int16_t block = 0;  ///< Driving since the last driving break.
  std::int16_t split_minutes = 0;
  std::int16_t rested = 0;
  std::int16_t unpaid = 0;   ///< Of the rests that no end of the duty can cut.
  std::int16_t centred = 0;  ///< The least spread that has a main rest in its centre; 0 if none.
  std::uint8_t gaps_of_15 = 0;
  std::uint8_t gaps_of_20 = 0;
  std::uint8_t splits = 0;
  FirstRest first_rest = FirstRest::none;
  bool has_main_rest = false;
  std::uint8_t recent = 0;
  /// The rests that an early end would cut, less what is paid anyway.
  std::array<Rest, paid_margin / shortest_rest> recent_rests{};

  /// If no end of the duty cuts a rest, and before any cap.
  [[nodiscard]] Minutes unpaid_at_best() const {
    Minutes sum = unpaid;
    for (const Rest& rest : std::span(recent_rests).first(recent)) {
      sum += rest.end - rest.start;
    }
    return sum;
  }
};

class CompletionBounds;

/// The objective is shared out. The duty type has the guarantee, the transitions have all that
/// happens between two legs, and `cost` has overtime and the work at both ends. The legs' own
/// minutes of spread are the same in every schedule.
class Agreement {
 public:
  using State = Shift;

  /// The instance must outlive it.
  explicit Agreement(const Instance& instance) : instance_(instance) {}

  [[nodiscard]] TaskNetwork network() const;
  [[nodiscard]] double cost_of_legs() const;

  [[nodiscard]] std::optional<Shift> start(std::size_t type, TaskIndex leg) const;
  [[nodiscard]] std::optional<Shift> extend(Shift shift, TaskIndex from, TaskIndex to) const;
  [[nodiscard]] bool finish(const Shift& shift, TaskIndex last) const;
  [[nodiscard]] static bool dominates(const Shift& a, const Shift& b);
  [[nodiscard]] int cost(const Shift& shift, TaskIndex last) const;
  [[nodiscard]] CompletionBounds completion_bounds(std::span<const Transition> steps) const;

 private:
  [[nodiscard]] Minutes spread(const Shift& shift, TaskIndex last) const;

  const Instance& instance_;
};

}  // namespace runcut::bdsp
