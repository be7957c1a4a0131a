// The breaks that take less travel at a rest place than at the garage.
#pragma once

#include <optional>
#include <span>
#include <vector>

#include "model/travel.hpp"
#include "network/move.hpp"

namespace runcut {

/// A site stands for the places at which pieces start and end whose travel is all alike. A place
/// from and to which every break is at the garage has none.
class RestWays {
 public:
  RestWays() = default;
  /// `gates` are the places at which a piece may start or end.
  RestWays(const Problem& problem, std::span<const PlaceIndex> gates);

  [[nodiscard]] std::size_t sites() const { return ways_.size(); }
  [[nodiscard]] SiteIndex site_of(PlaceIndex place) const { return sites_[place]; }
  /// Nothing if the break is at the garage.
  [[nodiscard]] std::optional<Way> between(SiteIndex end, SiteIndex start) const {
    return end == absent || start == absent ? std::nullopt : ways_[end][start];
  }
  /// The sites that have a way from this one, the nearest first.
  [[nodiscard]] std::span<const SiteIndex> in_reach(SiteIndex end) const { return in_reach_[end]; }
  [[nodiscard]] Minutes longest() const { return longest_; }
  /// The most by which a way is shorter than that by the garage.
  [[nodiscard]] Minutes most_saved() const { return most_saved_; }

  /// The same ways with the clock running backward.
  [[nodiscard]] RestWays mirrored() const;

 private:
  void list_reach();

  std::vector<SiteIndex> sites_;  ///< By place.
  IndexedVector<SiteIndex, IndexedVector<SiteIndex, std::optional<Way>>> ways_;
  IndexedVector<SiteIndex, std::vector<SiteIndex>> in_reach_;
  Minutes longest_ = 0;
  Minutes most_saved_ = 0;
};

}  // namespace runcut
