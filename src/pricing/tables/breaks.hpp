// From the completions that begin with a piece to those that begin with the break before it.
#pragma once

#include <span>

#include "pricing/tables/context.hpp"

namespace runcut {

/// A row of completions that is to take in the breaks that begin at one minute.
struct BreakRow {
  Minutes begins = 0;
  Range possible;  ///< The totals that any duty can have then. Both ends rise with `begins`.
  Range totals;    ///< Those of them that the row holds.
  float* first = nullptr;  ///< Its value for the least of those.
  float cost = 0;          ///< Of the travel.
};

/// The breaks that end at the starts of one timeline.
struct BreakEnds {
  const Timeline& line;
  Minutes latest = 0;
  const FloatRows& completions;  ///< By row of the timeline, and then by total.
  Minutes most_total = 0;
  PricingContext::BreakDemand demand;
};

class BreakMinima {
 public:
  /// For totals up to `most_total`.
  void reserve(const PricingContext& context, Minutes most_total);
  /// Lowers each row to the least, over the breaks that are allowed, of the break's cost and the
  /// completion after it. The rows are in the order of their minutes.
  void add(const PricingContext& context, const BreakEnds& ends, std::span<const BreakRow> rows);

 private:
  void add_unpaid(const Kernels& kernels, const BreakEnds& ends, const LinearCost& lengths,
                  std::span<const BreakRow> rows);

  FloatRows suffixes_;
  FloatRows running_;
};

}  // namespace runcut
