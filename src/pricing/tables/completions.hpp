// The least reduced cost of completing a duty, by the minute and by the total so far.
#pragma once

#include <algorithm>
#include <array>
#include <vector>

#include "pricing/tables/context.hpp"

namespace runcut {

/// Of the limits that the tables know, they count the spread from one given minute. For duties
/// that sign on in a window, its last minute gives lower bounds and its first gives legal duties.
class Completions {
 public:
  /// Call when the sweeps, the type or the counting have changed.
  void begin(const PricingContext& context);
  /// Of the middle pieces, only the best of every `sample` lengths is tried.
  void build(const PricingContext& context, Range sign_ons, Minutes spread_from, int sample);

  /// When a duty with `done` pieces behind it can sign off, and on again.
  [[nodiscard]] Range sign_offs(int done) const { return stages_[done].sign_offs; }
  [[nodiscard]] Range sign_ons(int done) const { return stages_[done].sign_ons; }
  [[nodiscard]] Range totals(int done) const { return stages_[done].totals; }
  /// By total, for the totals that the window allows: the completion from a sign-off, break
  /// included.
  [[nodiscard]] const float* after(int done, Minutes sign_off) const {
    return stages_[done].after[sign_off - stages_[done].sign_offs.min];
  }
  /// The minutes at which some later piece signs on, in order. Their places here are their ranks.
  [[nodiscard]] std::span<const Minutes> sign_on_minutes() const { return minutes_; }
  /// The rank of the first of them that is not before `minute`.
  [[nodiscard]] int rank_from(Minutes minute) const {
    return ranks_[std::clamp<int>(minute - first_minute_, 0, static_cast<int>(ranks_.size()) - 1)];
  }
  /// By total: the completion from the sign-on of this rank.
  [[nodiscard]] const float* from(int done, int rank) const { return stages_[done].from[rank]; }

 private:
  struct Stage {
    Range sign_offs;
    Range sign_ons;
    Range totals;
    FloatRows after;
    FloatRows from;
  };

  void set_ranges(const PricingContext& context, Range sign_ons);
  void add_last_pieces(const PricingContext& context, int rank);
  void add_totals(const PricingContext& context, Range added, float* out);
  void add_middle_pieces(const PricingContext& context, int done, int rank, int sample);
  void add_breaks(const PricingContext& context, int done, const LinearCost& lengths);
  void add_paid_breaks(const PricingContext& context, int done, const LinearCost& lengths);
  [[nodiscard]] Range possible_totals(const PricingContext& context, int done,
                                      Minutes sign_off) const;

  std::array<Stage, most_pieces> stages_;  ///< By pieces done, from 1.
  std::vector<Minutes> minutes_;
  std::vector<int> ranks_;  ///< By minute, from `first_minute_`.
  Minutes first_minute_ = 0;
  std::vector<Minutes> sign_offs_;  ///< Of the stage in hand: the minutes that will be asked for.
  Range window_;
  Minutes spread_from_ = 0;
  Minutes deadline_ = 0;
  /// By rank: the last stage's row was made with the spread far off, and holds while it is.
  std::vector<bool> unhindered_;
  FloatRows scratch_;
  FloatRows by_walk_;
  FloatRows suffixes_;
};

}  // namespace runcut
