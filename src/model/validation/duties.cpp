#include <fmt/core.h>

#include <algorithm>

#include "model/duty_limits.hpp"
#include "model/validation/validation.hpp"
#include "text/clock.hpp"
#include "text/words.hpp"

namespace runcut::validation {
namespace {

Range widened(Range stated, Minutes below, Minutes above) {
  return {std::max(0, stated.min - below), stated.max + above};
}

struct Contradiction {
  std::string_view key;
  std::string reason;
  std::string hint;  ///< To follow the remedy.
};

/// What one type's limits come to for one count of pieces, once tolerance has widened them.
class TypeLimits {
 public:
  TypeLimits(const DutyType& type, const Tolerance& tolerance, int pieces)
      : type_(type),
        pieces_(pieces),
        piece_(widened(type_.piece, tolerance.min_piece, tolerance.max_piece)),
        work_(widened(type_.work, tolerance.min_work, tolerance.max_work)),
        rest_(widened(type_.break_length, tolerance.min_break, tolerance.max_break).min) {
    piece_.min = std::max(1, piece_.min);
  }

  /// The work that a duty of this type can have.
  [[nodiscard]] Range work() const {
    const Minutes longest = std::min(type_.max_spread, type_.latest_end - type_.earliest_start);
    return {std::max(work_.min, pieces_ * piece_.min),
            std::min({work_.max, pieces_ * piece_.max, longest - breaks()})};
  }

  /// The first pair of limits that no duty with so many pieces can meet.
  [[nodiscard]] std::optional<Contradiction> contradiction() const {
    std::optional<Contradiction> found;
    const auto require = [&](bool holds, std::string_view key, const std::string& reason,
                             const std::string& hint = "") {
      if (!holds && !found) {
        found = {key, reason, hint};
      }
    };
    const auto require_window = [&](std::string_view opens_key, Minutes opens,
                                    std::string_view closes_key, Minutes closes, Minutes needed) {
      require(
          closes - opens >= needed, closes_key,
          fmt::format("{} {} to {} {} is less than the {} minutes that it needs there", opens_key,
                      format_clock(opens), closes_key, format_clock(closes), needed),
          closes < opens
              ? fmt::format(" After midnight the hours go on counting: {} the next morning is {}.",
                            format_clock(closes), format_clock(closes + 24 * 60))
              : "");
    };
    const std::string pieces = text::counted(pieces_, "piece");
    require(piece_.max >= 1, "max_piece", "max_piece is 0");
    require(reaches_min_work(), "min_work",
            fmt::format("{} of max_piece {} cannot make min_work {}", pieces, type_.piece.max,
                        type_.work.min));
    require(pieces_ * piece_.min <= work_.max, "max_work",
            fmt::format("{} of min_piece {} cannot fit max_work {}", pieces,
                        std::max(1, type_.piece.min), type_.work.max));
    const Minutes shortest = work().min + breaks();
    require(shortest <= type_.max_spread, "max_spread",
            fmt::format("its least work and breaks take {} minutes, and max_spread is {}", shortest,
                        type_.max_spread));
    require_window("earliest_start", type_.earliest_start, "latest_end", type_.latest_end,
                   shortest);
    if (pieces_ > 1) {
      const Minutes middle = breaks() + (pieces_ - 2) * piece_.min;
      require_window("earliest_break", type_.earliest_break, "latest_break", type_.latest_break,
                     middle);
      require_window("earliest_start", type_.earliest_start, "latest_break", type_.latest_break,
                     piece_.min + middle);
      require_window("earliest_break", type_.earliest_break, "latest_end", type_.latest_end,
                     middle + piece_.min);
    }
    return found;
  }

  [[nodiscard]] bool reaches_min_work() const { return pieces_ * piece_.max >= work_.min; }

 private:
  [[nodiscard]] Minutes breaks() const { return (pieces_ - 1) * rest_; }

  const DutyType& type_;

  int pieces_;
  Range piece_;
  Range work_;
  Minutes rest_;
};

/// Too few pieces fail only for the least work, so the count after those has the fault to name.
TypeLimits likeliest_count(const DutyType& type, const Tolerance& tolerance) {
  auto [pieces, most] = piece_counts(type);
  while (pieces < most && !TypeLimits(type, tolerance, pieces).reaches_min_work()) {
    ++pieces;
  }
  return {type, tolerance, pieces};
}

/// Returns the work that its duties can have.
Range require_possible_type(const Judge& judge, Part part, const DutyType& type) {
  const auto require = [&](bool holds, const Contradiction& fault) {
    judge.require(holds, part, fault.key, "Loosen one of these limits." + fault.hint,
                  "the limits of duty type {} contradict each other: {}", text::quote(type.name),
                  fault.reason);
  };
  const Range& mean = type.average_work;
  judge.require_ordered(part, "min_work", type.work.min, "max_work", type.work.max);
  judge.require_ordered(part, "min_piece", type.piece.min, "max_piece", type.piece.max);
  judge.require_ordered(part, "min_break", type.break_length.min, "max_break",
                        type.break_length.max);
  judge.require_ordered(part, "min_count", type.min_count, "max_count",
                        type.max_count.value_or(type.min_count));
  judge.require_ordered(part, "min_share", type.min_share, "max_share", type.max_share);
  judge.require_ordered(part, "min_average_work", mean.min, "max_average_work", mean.max);
  require(type.min_count == 0 || type.max_share > 0,
          {"max_share", fmt::format("max_share is 0 and min_count is {}", type.min_count)});
  require(type.min_share == 0 || type.max_count != 0,
          {"max_count", fmt::format("max_count is 0 and min_share is {}", type.min_share)});
  const std::optional<Range> possible = possible_work(type, judge.problem.tolerance);
  require(possible.has_value(),
          likeliest_count(type, judge.problem.tolerance).contradiction().value_or(Contradiction()));
  const Range work = possible.value_or(Range());
  const auto require_within = [&](bool within, std::string_view key, Minutes value) {
    require(within, {key, fmt::format("{} is {}, and its other limits allow no work {} {}", key,
                                      value, value < work.min ? "under" : "over",
                                      value < work.min ? work.min : work.max)});
  };
  require_within(mean.min <= work.max, "min_average_work", mean.min);
  require_within(mean.max >= work.min, "max_average_work", mean.max);
  const Minutes target = type.target_work.value_or(work.min);
  require_within(work.contains(target), "target_work", target);
  return work;
}

}  // namespace

std::optional<Range> possible_work(const DutyType& type, const Tolerance& tolerance) {
  std::optional<Range> work;
  for (int pieces = type.pieces; pieces <= piece_counts(type).max; ++pieces) {
    if (const TypeLimits limits(type, tolerance, pieces); !limits.contradiction()) {
      const Range own = limits.work();
      const Range others = work.value_or(own);
      work = {std::min(own.min, others.min), std::max(own.max, others.max)};
    }
  }
  return work;
}

void require_possible_duties(const Judge& judge) {
  constexpr double rounding = 1e-9;
  const std::vector<DutyType>& types = judge.problem.duty_types;
  Range possible{no_limit, 0};
  double least = 0;
  double most = 0;
  for (std::size_t index = 0; index < types.size(); ++index) {
    const DutyType& type = types[index];
    const Range work = require_possible_type(judge, {"duty", index}, type);
    least += type.min_share;
    judge.require(least <= 1 + rounding, {"duty", index}, "min_share", "Lower one of them.",
                  "the duty types' min_share add up to {:g}, more than 1", least);
    if (type.max_count != 0 && type.max_share > 0) {
      most += type.max_share;
      possible.min = std::min(possible.min, std::max(work.min, type.average_work.min));
      possible.max = std::max(possible.max, std::min(work.max, type.average_work.max));
    }
  }
  judge.require(most >= 1 - rounding, {"duty", types.size() - 1},
                types.back().max_share < 1 ? "max_share" : "max_count",
                "Raise one of them, or add a duty type.",
                "max_share and max_count leave a type for only {:g}% of the duties", 100 * most);
  const Range& mean = judge.problem.average_work;
  judge.require_ordered({"average"}, "min_work", mean.min, "max_work", mean.max);
  judge.require(
      mean.min <= possible.max, {"average"}, "min_work", "Lower it, or allow longer duties.",
      "min_work of [average] is {}, and no duty type allows more than {}", mean.min, possible.max);
  judge.require(
      mean.max >= possible.min, {"average"}, "max_work", "Raise it, or allow shorter duties.",
      "max_work of [average] is {}, and no duty type allows less than {}", mean.max, possible.min);
}

}  // namespace runcut::validation
