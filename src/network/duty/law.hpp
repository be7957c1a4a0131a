// The law on driving time and pauses, as it binds one duty type.
#pragma once

#include <algorithm>
#include <array>
#include <cstdint>
#include <string>
#include <vector>

#include "model/law_limits.hpp"
#include "network/move.hpp"

namespace runcut {

/// The part of a connection's wait that is a pause between two trips of one driver.
[[nodiscard]] inline Minutes pause_in(const Move& move, Minutes turnaround) {
  return move.may_pause ? std::max(0, move.minutes() - move.deadhead - turnaround) : 0;
}

/// A stretch that has resets. How far the pauses since the last reset have got through each list is
/// its *progress*. More of it is not always better, since the reset then comes sooner.
class Stretch {
 public:
  using Progress = std::uint8_t;

  explicit Stretch(const StretchRule& rule);

  struct After {
    Progress progress = 0;
    bool reset = false;
  };
  [[nodiscard]] After after(Progress progress, Minutes pause) const;
  [[nodiscard]] std::size_t progresses() const { return next_.size() / parts_.size(); }
  /// A shorter layover is no pause to it.
  [[nodiscard]] Minutes shortest_part() const { return parts_.front(); }

  StretchOf of;
  Minutes max;

 private:
  std::vector<Minutes> parts_;  ///< Each length once, in order.
  std::vector<After> next_;     ///< By progress, and then by the longest part that a pause holds.
};

/// What the law knows of a duty up to some minute. No day is too long for these integers.
struct LawState {
  std::array<std::int16_t, most_stretches> counts{};
  std::array<std::int16_t, most_totals> paused{};
  std::array<std::int16_t, most_totals> paused_aboard{};  ///< The part of that in layovers.
  std::array<Stretch::Progress, most_stretches> progress{};
  /// A layover that has just ended, and is not yet counted: it is a pause if the driver stays on.
  std::int16_t layover = 0;
  std::uint8_t meals_owed = 0;  ///< A bit for each meal.
  bool just_boarded = false;
};

/// Each step returns by how many minutes it breaks the law. Signing on and off are work. The times
/// and the work that are passed in leave them out, as in DutyRule.
class DutyLaw {
 public:
  /// What a type's other limits make sure of.
  struct Assured {
    int breaks = 0;
    Minutes shortest_break = 0;
    Minutes longest_piece = 0;
    Minutes most_work = 0;
    Minutes most_driving = 0;
    Range hours;
    Minutes longest_layover = no_limit;  ///< As a pause.
  };
  /// Takes the tables that name the type and that such a duty could break, but for the stretches
  /// with no resets, which are plain limits.
  DutyLaw(const Law& law, const std::string& type, const Assured& assured, const PayRules& pay);

  [[nodiscard]] bool empty() const { return stretches.empty() && totals.empty() && meals.empty(); }

  [[nodiscard]] Minutes sign_on(LawState& state, Minutes time) const;
  void take_break(LawState& state, Range hours) const { pause(state, hours, false); }
  [[nodiscard]] Minutes extend(LawState& state, const Move& move) const;
  /// Counts `state.layover`, which ends at `now`, as a pause.
  [[nodiscard]] Minutes stay_on(LawState& state, Minutes now) const;
  [[nodiscard]] Minutes finish(LawState state, Minutes sign_off, Minutes work,
                               Minutes driving) const;

  /// What a total lacks in a duty of so much work and driving.
  [[nodiscard]] Minutes shortfall(const LawState& state, std::size_t total, Minutes work,
                                  Minutes driving) const;
  /// The last sign-off that the meals allow, if no further pause begins before this minute.
  [[nodiscard]] Minutes deadline(const LawState& state, Minutes from, bool breaks_left) const;
  /// A duty owes the meal if it sets out by the first of these minutes, and is not back before the
  /// second.
  [[nodiscard]] Range hours_that_owe(const MealRule& meal) const {
    return {meal.start + signing_on, meal.end - signing_off};
  }
  /// The first that only a break can be; null if there is none.
  [[nodiscard]] const MealRule* meal_in_a_break() const;

  std::vector<Stretch> stretches;
  std::vector<TotalRule> totals;
  std::vector<MealRule> meals;
  Minutes turnaround;
  Minutes signing_on;
  Minutes signing_off;

 private:
  [[nodiscard]] Minutes count(LawState& state, Minutes work, Minutes driving) const;
  Minutes pause(LawState& state, Range hours, bool aboard) const;

  Minutes longest_layover_;
  Minutes shortest_pause_ = no_limit;  ///< That some table counts.
};

/// The least `max` of the type's stretches of that kind: of those with resets, or of those without.
[[nodiscard]] Minutes tightest_stretch(const Law& law, const std::string& type, StretchOf of,
                                       bool with_resets);

}  // namespace runcut
