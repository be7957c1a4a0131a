// Where drivers change, and how they get about without a bus. The checker has its own reading of
// these rules.
#pragma once

#include <cstdint>
#include <optional>
#include <utility>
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

/// Of the drivers of one garage.
class DriverTravel {
 public:
  /// The problem must outlive it.
  DriverTravel(const Problem& problem, PlaceIndex garage);

  [[nodiscard]] PlaceIndex garage() const { return garage_; }
  // For a piece that starts or ends there at that minute; nothing if there is no way.
  [[nodiscard]] std::optional<Minutes> from_garage(PlaceIndex place, Minutes time) const;
  [[nodiscard]] std::optional<Minutes> to_garage(PlaceIndex place, Minutes time) const;

  struct Rest {
    PlaceIndex place = 0;
    Way way;
  };
  /// The rest place of a break between two places, if one takes less travel than the way
  /// `by_garage` does.
  [[nodiscard]] std::optional<Rest> rest_between(PlaceIndex from, PlaceIndex to,
                                                 Way by_garage) const;
  /// For each place that a rest place links to this one, in order, the way that `rest_between`
  /// weighs against that by the garage.
  [[nodiscard]] std::vector<std::pair<PlaceIndex, Way>> rests_after(PlaceIndex from) const;
  /// No more pairs of places are linked by a rest place.
  [[nodiscard]] std::size_t most_rest_pairs() const;

 private:
  struct Leg {
    std::uint32_t to = 0;
    Minutes minutes = 0;
  };

  [[nodiscard]] std::optional<Minutes> listed(PlaceIndex from, PlaceIndex to) const;
  /// One of the two places is the garage.
  [[nodiscard]] std::optional<Minutes> between(PlaceIndex from, PlaceIndex to, Minutes time) const;

  const Problem& problem_;
  PlaceIndex garage_;
  bool only_garage_;
  // By place, and in the order of the places that they lead to.
  std::vector<std::vector<Leg>> to_rests_;
  std::vector<std::vector<Leg>> from_rest_;
};

}  // namespace runcut
