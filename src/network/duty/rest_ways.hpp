// The breaks that take less travel at a rest place than at the garage.
#pragma once

#include <memory>
#include <optional>
#include <span>
#include <utility>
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
  /// The `gates` are in order.
  RestWays(const DriverTravel& travel, std::span<const GatePlace> gates);

  [[nodiscard]] std::size_t sites() const { return rows_->size(); }
  /// Of one of the `gates`, by its index.
  [[nodiscard]] SiteIndex site_of(std::size_t gate) const { return (*sites_)[gate]; }
  /// Nothing if the break is at the garage.
  [[nodiscard]] std::optional<Way> between(SiteIndex end, SiteIndex start) const {
    if (end == absent || start == absent) {
      return std::nullopt;
    }
    const Row& row = (*rows_)[end];
    const auto index = static_cast<std::size_t>(start - row.first);
    return index < row.ways.size() ? row.ways[index] : std::nullopt;
  }
  /// The sites that have a way from this one, the nearest first.
  [[nodiscard]] std::span<const SiteIndex> in_reach(SiteIndex end) const {
    return (*rows_)[end].in_reach;
  }
  [[nodiscard]] Minutes longest() const { return longest_; }
  /// The most by which a way is shorter than that by the garage.
  [[nodiscard]] Minutes most_saved() const { return most_saved_; }

  /// The same ways with the clock running backward. It shares their tables.
  [[nodiscard]] RestWays mirrored() const;

 private:
  /// The ways from one site, to those from the first that it reaches to the last.
  struct Row {
    SiteIndex first{0};
    std::vector<std::optional<Way>> ways;
    std::vector<SiteIndex> in_reach;
  };
  using Rows = IndexedVector<SiteIndex, Row>;
  /// The gates at the other ends of one gate's ways, in order.
  using Ways = std::vector<std::pair<std::size_t, Way>>;

  [[nodiscard]] Row row_of(const Ways& ways) const;

  std::shared_ptr<const std::vector<SiteIndex>> sites_;
  std::shared_ptr<const Rows> rows_;
  std::shared_ptr<const Rows> mirrored_rows_;
  Minutes longest_ = 0;
  Minutes most_saved_ = 0;
};

}  // namespace runcut
