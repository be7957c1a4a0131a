#include "rules/duty_limits.hpp"

#include <fmt/core.h>

#include <algorithm>

#include "model/clock.hpp"
#include "model/duty_limits.hpp"
#include "rules/values.hpp"
#include "text/words.hpp"

namespace runcut::rules {
namespace {

Range widened(Range stated, Minutes below, Minutes above) {
  return {std::max(0, stated.min - below), stated.max + above};
}

/// What one type's limits come to for one count of pieces, once tolerance has widened them.
class TypeLimits {
 public:
  TypeLimits(const Stated<DutyType>& stated, const Tolerance& tolerance, int pieces)
      : type_(stated.value),
        section_(stated.section),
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

  void require_stated_order() const {
    require_ordered(section_, "min_work", type_.work.min, "max_work", type_.work.max);
    require_ordered(section_, "min_piece", type_.piece.min, "max_piece", type_.piece.max);
    require_ordered(section_, "min_break", type_.break_length.min, "max_break",
                    type_.break_length.max);
    require_ordered(section_, "min_count", type_.min_count, "max_count",
                    type_.max_count.value_or(type_.min_count));
    require_ordered(section_, "min_share", type_.min_share, "max_share", type_.max_share);
    require_ordered(section_, "min_average_work", type_.average_work.min, "max_average_work",
                    type_.average_work.max);
    require(type_.min_count == 0 || type_.max_share > 0, "max_share",
            fmt::format("max_share is 0 and min_count is {}", type_.min_count));
    require(type_.min_share == 0 || type_.max_count != 0, "max_count",
            fmt::format("max_count is 0 and min_share is {}", type_.min_share));
  }

  void require_lengths() const {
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
  }

  [[nodiscard]] bool possible() const {
    try {
      require_lengths();
      return true;
    } catch (const InputError&) {
      return false;
    }
  }

  [[nodiscard]] bool reaches_min_work() const { return pieces_ * piece_.max >= work_.min; }

  /// `possible` is the work of the type, with any count of pieces.
  void require_means(Range possible) const {
    const auto require_within = [&](bool within, std::string_view key, Minutes value) {
      require(within, key,
              fmt::format("{} is {}, and its other limits allow {}", key, value,
                          value < possible.min ? fmt::format("no work under {}", possible.min)
                                               : fmt::format("no work over {}", possible.max)));
    };
    const Range& mean = type_.average_work;
    require_within(mean.min <= possible.max, "min_average_work", mean.min);
    require_within(mean.max >= possible.min, "max_average_work", mean.max);
    if (type_.target_work) {
      require_within(possible.contains(*type_.target_work), "target_work", *type_.target_work);
    }
  }

 private:
  [[nodiscard]] Minutes breaks() const { return (pieces_ - 1) * rest_; }

  void require(bool holds, std::string_view key, const std::string& reason,
               std::string_view hint = {}) const {
    if (!holds) {
      throw key_error(section_, key,
                      fmt::format("the limits of duty type {} contradict each other: {}",
                                  text::quote(type_.name), reason),
                      fmt::format("Loosen one of these limits.{}", hint));
    }
  }

  void require_window(std::string_view opens_key, Minutes opens, std::string_view closes_key,
                      Minutes closes, Minutes needed) const {
    require(
        closes - opens >= needed, closes_key,
        fmt::format("{} {} to {} {} is less than the {} minutes that it needs there", opens_key,
                    format_clock(opens), closes_key, format_clock(closes), needed),
        closes < opens
            ? fmt::format(" After midnight the hours go on counting: {} the next morning is {}.",
                          format_clock(closes), format_clock(closes + 24 * 60))
            : "");
  }

  const DutyType& type_;
  const Section& section_;
  int pieces_;
  Range piece_;
  Range work_;
  Minutes rest_;
};

/// Too few pieces fail only for the least work, so the count after those has the fault to name.
TypeLimits likeliest_count(const Stated<DutyType>& stated, const Tolerance& tolerance) {
  auto [pieces, most] = piece_counts(stated.value);
  while (pieces < most && !TypeLimits(stated, tolerance, pieces).reaches_min_work()) {
    ++pieces;
  }
  return {stated, tolerance, pieces};
}

bool is_allowed(const DutyType& type) { return type.max_count != 0 && type.max_share > 0; }

void require_shares(const std::vector<Stated<DutyType>>& types) {
  constexpr double rounding = 1e-9;
  double least = 0;
  double most = 0;
  for (const auto& [type, section] : types) {
    least += type.min_share;
    most += is_allowed(type) ? type.max_share : 0;
    if (least > 1 + rounding) {
      throw key_error(section, "min_share",
                      fmt::format("the duty types' min_share add up to {:g}, more than 1", least),
                      "Lower one of them.");
    }
  }
  if (most < 1 - rounding) {
    const Section& last = types.back().section;
    throw key_error(last, last.has("max_share") ? "max_share" : "max_count",
                    fmt::format("max_share and max_count leave a type for only {:g}% of the duties",
                                100 * most),
                    "Raise one of them, or add a duty type.");
  }
}

void require_average(const Rules& rules, Range possible) {
  const auto& [mean, section] = rules.average_work;
  require_ordered(section, "min_work", mean.min, "max_work", mean.max);
  if (mean.min > possible.max) {
    throw key_error(section, "min_work",
                    fmt::format("min_work of [average] is {}, and no duty type allows more than {}",
                                mean.min, possible.max),
                    "Lower it, or allow longer duties.");
  }
  if (mean.max < possible.min) {
    throw key_error(section, "max_work",
                    fmt::format("max_work of [average] is {}, and no duty type allows less than {}",
                                mean.max, possible.min),
                    "Raise it, or allow shorter duties.");
  }
}

}  // namespace

void require_ordered(const Section& section, std::string_view low_key, double low,
                     std::string_view high_key, double high) {
  if (low > high) {
    throw key_error(section, low_key,
                    fmt::format("{} {} is more than {} {}", low_key, low, high_key, high),
                    fmt::format("Lower {} or raise {}.", low_key, high_key));
  }
}

std::optional<Range> possible_work(const DutyType& type, const Tolerance& tolerance) {
  const Stated<DutyType> stated{type};
  std::optional<Range> work;
  for (int pieces = type.pieces; pieces <= piece_counts(type).max; ++pieces) {
    if (const TypeLimits limits(stated, tolerance, pieces); limits.possible()) {
      const Range own = limits.work();
      const Range others = work.value_or(own);
      work = {std::min(own.min, others.min), std::max(own.max, others.max)};
    }
  }
  return work;
}

void require_possible_duties(const Rules& rules) {
  Range mean{no_limit, 0};
  for (const Stated<DutyType>& stated : rules.duty_types) {
    const TypeLimits limits = likeliest_count(stated, rules.tolerance.value);
    limits.require_stated_order();
    const std::optional<Range> possible = possible_work(stated.value, rules.tolerance.value);
    if (!possible) {
      limits.require_lengths();
    }
    const Range work = possible.value_or(limits.work());
    limits.require_means(work);
    if (is_allowed(stated.value)) {
      const Range& own = stated.value.average_work;
      mean.min = std::min(mean.min, std::max(work.min, own.min));
      mean.max = std::max(mean.max, std::min(work.max, own.max));
    }
  }
  require_shares(rules.duty_types);
  require_average(rules, mean);
}

}  // namespace runcut::rules
