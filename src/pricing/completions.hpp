// The least reduced cost of the rest of a duty, by the minute and by the total so far.
#pragma once

#include <array>
#include <vector>

#include "pricing/outlook.hpp"

namespace runcut {

/// The tables see every limit but the spread, which they count from one given minute. For duties
/// that sign on in a window, its last minute gives lower bounds and its first gives legal duties.
class Completions {
 public:
  /// Call when the sweeps, the type or the counting have changed.
  void begin(const Outlook& outlook);
  /// Of the middle pieces, only the best of every `sample` lengths is tried.
  void build(const Outlook& outlook, Range sign_ons, Minutes spread_from, int sample);

  /// When a duty with `done` pieces behind it can sign off, and on again.
  [[nodiscard]] Range sign_offs(int done) const { return stages_[done].sign_offs; }
  [[nodiscard]] Range sign_ons(int done) const { return stages_[done].sign_ons; }
  [[nodiscard]] Range totals(int done) const { return stages_[done].totals; }
  /// By total, for the totals that the window allows: the rest from a sign-off, break included.
  [[nodiscard]] const float* after(int done, Minutes sign_off) const {
    return stages_[done].after[sign_off - stages_[done].sign_offs.min];
  }
  /// By total: the rest from a sign-on.
  [[nodiscard]] const float* from(int done, Minutes sign_on) const {
    return stages_[done].from[sign_on - first_minute_];
  }

 private:
  struct Stage {
    Range sign_offs;
    Range sign_ons;
    Range totals;
    FloatRows after;
    FloatRows from;
  };

  void set_ranges(const Outlook& outlook, Range sign_ons);
  void add_last_pieces(const Outlook& outlook, Minutes sign_on);
  void add_totals(const Outlook& outlook, Range added, float* out);
  void add_middle_pieces(const Outlook& outlook, int done, Minutes sign_on, int sample);
  void add_breaks(const Outlook& outlook, int done, const Stretch& lengths);
  [[nodiscard]] Range possible_totals(const Outlook& outlook, int done, Minutes sign_off) const;

  std::array<Stage, most_pieces> stages_;  ///< By pieces done, from 1.
  Minutes first_minute_ = 0;
  Range window_;
  Minutes spread_from_ = 0;
  Minutes deadline_ = 0;
  /// By minute: the last stage's row was made with the spread far off, and holds while it is.
  std::vector<bool> unhindered_;
  FloatRows scratch_;
  FloatRows by_walk_;
  FloatRows suffixes_;
};

}  // namespace runcut
