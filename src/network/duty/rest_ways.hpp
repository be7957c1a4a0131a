// The breaks that take less travel at a rest place than at the garage.
#pragma once

#include <optional>
#include <span>
#include <vector>

#include "model/travel.hpp"
#include "network/move.hpp"

namespace runcut {

/// A place at which a piece may start or end, and the travel from it to the garage and back, which
/// may change through the day.
struct GatePlace {
  PlaceIndex place = 0;
  Way by_garage;
  auto operator<=>(const GatePlace&) const = default;
};

/// For the drivers of one garage. A site stands for the gate places whose travel is all alike. One
/// from and to which every break is at the garage has none.
class RestWays {
 public:
  RestWays() = default;
  RestWays(const DriverTravel& travel, std::span<const GatePlace> gates);

  [[nodiscard]] std::size_t sites() const { return ways_.size(); }
  /// Of one of the `gates`, by its index.
  [[nodiscard]] SiteIndex site_of(std::size_t gate) const { return sites_[gate]; }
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

  std::vector<SiteIndex> sites_;
  IndexedVector<SiteIndex, IndexedVector<SiteIndex, std::optional<Way>>> ways_;
  IndexedVector<SiteIndex, std::vector<SiteIndex>> in_reach_;
  Minutes longest_ = 0;
  Minutes most_saved_ = 0;
};

}  // namespace runcut
