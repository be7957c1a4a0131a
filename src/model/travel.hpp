// Where drivers change, and how they get about without a bus. The checker has its own reading of
// these rules.
#pragma once

#include <optional>
#include <vector>

#include "runcut/problem.hpp"

namespace runcut {

/// A driver's minutes from the end of a piece to a break, and from there to the next start.
struct Way {
  Minutes there = 0;
  Minutes back = 0;

  [[nodiscard]] Minutes minutes() const { return there + back; }
  auto operator<=>(const Way&) const = default;
};

/// Whether drivers may change at this point of a trip that runs `shift` minutes late.
[[nodiscard]] bool allows_relief(const Problem& problem, const Trip& trip, std::size_t point,
                                 Minutes shift = 0);

class DriverTravel {
 public:
  /// The problem must outlive it.
  explicit DriverTravel(const Problem& problem);

  [[nodiscard]] PlaceIndex garage() const { return garage_; }
  [[nodiscard]] Minutes from_garage(PlaceIndex place) const;
  [[nodiscard]] Minutes to_garage(PlaceIndex place) const;

  struct Rest {
    PlaceIndex place = 0;
    Way way;
  };
  /// The rest place of a break between two places, if one takes less travel than the garage does.
  [[nodiscard]] std::optional<Rest> rest_between(PlaceIndex from, PlaceIndex to) const;

 private:
  [[nodiscard]] std::optional<Minutes> listed(PlaceIndex from, PlaceIndex to) const;

  const Problem& problem_;
  PlaceIndex garage_;
  std::vector<std::vector<PlaceIndex>> in_reach_;  ///< By place: the rest places, in order.
};

}  // namespace runcut
