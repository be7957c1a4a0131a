// The ends of a view as the opposite direction of time sees them: as the starts of later pieces.
#pragma once

#include <algorithm>
#include <span>
#include <vector>

#include "pricing/sweep/view.hpp"

namespace runcut {

/// Starts by the minute at which a break before them is counted to end. The place of a minute among
/// those that have a start is its rank.
class Timeline {
 public:
  /// All the starts, each at its sign-on: for a break at the garage.
  [[nodiscard]] static Timeline by_garage(const View& view);
  /// For each site its own starts, each at its own minute: for a break at a rest place.
  [[nodiscard]] static IndexedVector<SiteIndex, Timeline> by_site(const View& view,
                                                                  std::size_t sites,
                                                                  const Timeline& garage);

  [[nodiscard]] std::span<const Minutes> minutes() const { return minutes_; }
  /// The rank of the first minute that is not before this one.
  [[nodiscard]] int rank_from(Minutes minute) const {
    if (ranks_.empty()) {
      return static_cast<int>(std::ranges::lower_bound(minutes_, minute) - minutes_.begin());
    }
    return ranks_[std::clamp<int>(minute - minutes_[0], 0, static_cast<int>(ranks_.size()) - 1)];
  }
  [[nodiscard]] std::span<const View::Gate* const> starts_at(int rank) const {
    return {starts_.data() + first_start_[rank], starts_.data() + first_start_[rank + 1]};
  }
  /// The travel between a start's minute here and the start itself.
  [[nodiscard]] Minutes lead(const View::Gate& start) const { return at_garage_ ? start.walk : 0; }
  /// The timelines of one view number their ranks through, for tables that hold them all.
  [[nodiscard]] std::size_t row(int rank) const {
    return first_row_ + static_cast<std::size_t>(rank);
  }
  [[nodiscard]] std::size_t end_row() const { return first_row_ + minutes_.size(); }

 private:
  /// In the order of their minutes.
  void add(const View::Gate& start);

  bool at_garage_ = false;
  std::size_t first_row_ = 0;
  std::vector<Minutes> minutes_;
  std::vector<std::size_t> first_start_{0};  ///< By rank, and one more.
  std::vector<const View::Gate*> starts_;
  std::vector<int> ranks_;  ///< By minute from the first; only where starts are dense.
};

}  // namespace runcut
