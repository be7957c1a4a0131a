#include "loader/init/type_copy.hpp"

#include <algorithm>
#include <vector>

#include "model/duty_limits.hpp"
#include "model/fleets.hpp"
#include "model/validation/validation.hpp"

namespace runcut::loader {
namespace {

/// No driver takes longer to or from a piece.
Minutes longest_travel(const Problem& problem) {
  Minutes longest = 0;
  for (const Place& place : problem.places) {
    longest = std::max(longest, place.walk.value_or(0));
  }
  for (const auto& [pair, minutes] : problem.travel) {
    longest = std::max(longest, minutes);
  }
  const std::vector<PlaceIndex> garages = garages_of(problem);
  for (const auto& [pair, rows] : problem.deadheads) {
    if (admits(garages, pair.first) || admits(garages, pair.second)) {
      for (const Deadhead& row : rows) {
        longest = std::max(longest, row.minutes);
      }
    }
  }
  return longest;
}

/// What the limits of a type imply for each of its duties.
class TypeExtent {
 public:
  TypeExtent(const DutyType& type, const Problem& problem)
      : type_(type),
        tolerance_(problem.tolerance),
        pieces_(piece_counts(type)),
        signing_(problem.pay.sign_on + problem.pay.sign_off),
        work_(validation::possible_work(type, tolerance_).value_or(Range()).max),
        driving_(std::min(work_, type.max_driving)),
        piece_(std::min(work_, type.piece.max + tolerance_.max_piece)),
        least_break_(type.break_length.min - tolerance_.min_break),
        spread_(std::min(type.latest_end - type.earliest_start,
                         signing_ + work_ + 2 * pieces_.max * longest_travel(problem) +
                             (pieces_.max - 1) * (type.break_length.max + tolerance_.max_break))) {}

  [[nodiscard]] bool keeps(const DutyType& other) const {
    return piece_counts(other).contains(pieces_.min) && piece_counts(other).contains(pieces_.max) &&
           std::ranges::all_of(duty_limits, [&](const DutyLimit& limit) {
             const Minutes own = limit.of(type_);
             const Minutes theirs = limit.of(other);
             return limit.side == Side::lower ? own >= theirs
                                              : std::min(own, most(limit.measure)) <= theirs;
           });
  }

  [[nodiscard]] bool keeps(const StretchRule& stretch) const {
    const auto by_any_break = [&](const std::vector<Minutes>& parts) {
      return parts.size() == 1 && parts.front() <= least_break_;
    };
    // A reset in several parts only ever comes sooner than that of the next break.
    const bool of_work = stretch.of == StretchOf::work;
    return (of_work ? signing_ + work_ : driving_) <= stretch.max ||
           ((of_work ? signing_ : 0) + piece_ <= stretch.max &&
            std::ranges::any_of(stretch.resets, by_any_break));
  }

  [[nodiscard]] bool keeps(const TotalRule& total) const {
    const Minutes paused = least_break_ >= total.min_part ? (pieces_.min - 1) * least_break_ : 0;
    return total.one_in ? paused * *total.one_in >= driving_
                        : std::ranges::all_of(total.steps, [&](const PauseStep& step) {
                            return signing_ + work_ <= step.work || paused >= step.pause;
                          });
  }

  [[nodiscard]] bool keeps(const MealRule& meal) const {
    return type_.earliest_start > meal.start || type_.latest_end < meal.end;
  }

  /// Given that the tables of `own` hold.
  template <class Table>
  [[nodiscard]] bool keeps(const std::vector<Table>& tables, const std::vector<Table>& own) const {
    return std::ranges::all_of(tables, [&](const Table& table) {
      return std::ranges::count(own, table) > 0 || keeps(table);
    });
  }

 private:
  [[nodiscard]] Minutes most(Measure measure) const {
    return measure == Measure::spread ? spread_ : measure == Measure::work ? work_ : no_limit;
  }

  const DutyType& type_;
  const Tolerance& tolerance_;
  Range pieces_;
  Minutes signing_;  ///< Work for the law, but in no piece.
  Minutes work_;
  Minutes driving_;
  Minutes piece_;
  Minutes least_break_;
  Minutes spread_;
};

}  // namespace

std::optional<DutyType> tightened(DutyType type, const DutyType& option,
                                  const Tolerance& tolerance) {
  const int most = std::min(piece_counts(type).max, piece_counts(option).max);
  type.pieces = std::max(type.pieces, option.pieces);
  type.max_pieces = most > type.pieces ? std::optional(most) : std::nullopt;
  for (const DutyLimit& limit : duty_limits) {
    if (limit.of(option) != limit.of(DutyType())) {
      const Minutes strict = limit.loosened(limit.of(option), -limit.tolerated(tolerance));
      Minutes& own = limit.of(type);
      own = limit.side == Side::lower ? std::max(own, strict) : std::min(own, strict);
    }
  }
  const auto is_empty = [](Range range) { return range.min > range.max; };
  const std::optional<Range> work = validation::possible_work(type, tolerance);
  if (most < type.pieces || !work || is_empty(type.work) || is_empty(type.piece) ||
      is_empty(type.break_length) || type.average_work.min > work->max ||
      type.average_work.max < work->min) {
    return std::nullopt;
  }
  if (type.target_work) {
    type.target_work = std::clamp(*type.target_work, work->min, work->max);
  }
  return type;
}

bool is_needless(const TypeCopy& copy, const TypeCopy& other, const Problem& problem) {
  const TypeExtent extent(copy.type, problem);
  return !other.rationed && extent.keeps(other.type) &&
         extent.keeps(other.law.stretches, copy.law.stretches) &&
         extent.keeps(other.law.totals, copy.law.totals) &&
         extent.keeps(other.law.meals, copy.law.meals);
}

}  // namespace runcut::loader
