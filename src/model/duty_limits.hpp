// Every limit on a single duty, declared once. The rules file, the solver and the diagnosis all
// read this table. The checker states each limit a second time, on purpose.
#pragma once

#include <algorithm>
#include <array>
#include <cstdint>
#include <string_view>

#include "runcut/problem.hpp"

namespace runcut {

inline constexpr int most_pieces = 8;

/// How many pieces a duty of the type may have.
[[nodiscard]] inline Range piece_counts(const DutyType& type) {
  return {type.pieces, type.max_pieces.value_or(type.pieces)};
}

/// What a limit bounds, in minutes.
enum class Measure : std::uint8_t {
  sign_on,
  sign_off,
  break_start,
  break_end,
  spread,
  piece,
  break_length,
  work,
  driving,
};

/// Whether the measure is a time of day, and not a length of time.
[[nodiscard]] constexpr bool is_clock(Measure measure) { return measure <= Measure::break_end; }

/// The values of a measure that nothing limits.
[[nodiscard]] constexpr Range unlimited(Measure measure) {
  return {is_clock(measure) ? -no_limit : 0, no_limit};
}

enum class Side : std::uint8_t { lower, upper };

class DutyLimit {
 public:
  /// `field` picks the limit out of a DutyType, whether that is const or not.
  template <class Field>
  constexpr DutyLimit(std::string_view its_key, Measure its_measure, Side its_side, Field /*field*/,
                      std::string_view its_help, Minutes Tolerance::*tolerance = nullptr)
      : key(its_key),
        measure(its_measure),
        side(its_side),
        help(its_help),
        field_([](DutyType& type) -> Minutes& { return Field{}(type); }),
        const_field_([](const DutyType& type) -> const Minutes& { return Field{}(type); }),
        tolerance_(tolerance) {}

  [[nodiscard]] Minutes& of(DutyType& type) const { return field_(type); }
  [[nodiscard]] Minutes of(const DutyType& type) const { return const_field_(type); }
  [[nodiscard]] Minutes tolerated(const Tolerance& tolerance) const {
    return tolerance_ == nullptr ? 0 : tolerance.*tolerance_;
  }
  /// A value of this limit, made less strict by so many minutes.
  [[nodiscard]] Minutes loosened(Minutes value, Minutes by) const {
    return side == Side::lower ? std::max(unlimited(measure).min, value - by)
                               : std::min(no_limit, value + by);
  }

  std::string_view key;  ///< In a rules file, and as Violation::rule.
  Measure measure;
  Side side;
  std::string_view help;  ///< The comment that `init` writes beside it.

 private:
  Minutes& (*field_)(DutyType&);
  const Minutes& (*const_field_)(const DutyType&);
  Minutes Tolerance::*tolerance_;
};

/// In the order in which `init` writes them.
inline constexpr std::array duty_limits{
    DutyLimit(
        "earliest_start", Measure::sign_on, Side::lower,
        [](auto& type) -> auto& { return type.earliest_start; }, "signing on and walking included"),
    DutyLimit(
        "latest_end", Measure::sign_off, Side::upper,
        [](auto& type) -> auto& { return type.latest_end; }, "walking and signing off included"),
    DutyLimit(
        "max_spread", Measure::spread, Side::upper,
        [](auto& type) -> auto& { return type.max_spread; }, "from start to end"),
    DutyLimit(
        "min_work", Measure::work, Side::lower, [](auto& type) -> auto& { return type.work.min; },
        "the sum of the pieces, at least", &Tolerance::min_work),
    DutyLimit(
        "max_work", Measure::work, Side::upper, [](auto& type) -> auto& { return type.work.max; },
        "the sum of the pieces, at most", &Tolerance::max_work),
    DutyLimit(
        "min_piece", Measure::piece, Side::lower,
        [](auto& type) -> auto& { return type.piece.min; }, "the shortest stretch on a bus",
        &Tolerance::min_piece),
    DutyLimit(
        "max_piece", Measure::piece, Side::upper,
        [](auto& type) -> auto& { return type.piece.max; }, "the longest stretch on a bus",
        &Tolerance::max_piece),
    DutyLimit(
        "min_break", Measure::break_length, Side::lower,
        [](auto& type) -> auto& { return type.break_length.min; },
        "the shortest break, without walking", &Tolerance::min_break),
    DutyLimit(
        "max_break", Measure::break_length, Side::upper,
        [](auto& type) -> auto& { return type.break_length.max; },
        "the longest break, without walking", &Tolerance::max_break),
    DutyLimit(
        "earliest_break", Measure::break_start, Side::lower,
        [](auto& type) -> auto& { return type.earliest_break; }, "no break starts before this"),
    DutyLimit(
        "latest_break", Measure::break_end, Side::upper,
        [](auto& type) -> auto& { return type.latest_break; }, "no break ends after this"),
    DutyLimit(
        "max_driving", Measure::driving, Side::upper,
        [](auto& type) -> auto& { return type.max_driving; }, "trips and empty drives, at most"),
};

inline constexpr std::size_t measure_count =
    1 + static_cast<std::size_t>(std::ranges::max(duty_limits, {}, &DutyLimit::measure).measure);

}  // namespace runcut
