// How long an empty drive is taken to last. docs/input.md states the same figures.
#pragma once

#include <memory>
#include <optional>
#include <string>

#include "config/deadheads/link_network.hpp"
#include "config/deadheads/timetable_pace.hpp"
#include "config/rules/rules.hpp"
#include "gtfs/timetable.hpp"

namespace runcut::config {

/// For one thread at a time.
class DriveTimes {
 public:
  /// The problem must outlive it, and keep its places. The deadheads that it has by now are the
  /// user's own, and scale those of Estimate::links.
  DriveTimes(const Problem& problem, const gtfs::Timetable& timetable, Estimate estimate);

  /// Of any two places, however far apart. Nothing unless both have a position.
  [[nodiscard]] std::optional<Minutes> between(PlaceIndex from, PlaceIndex to) const;
  /// As if the user had given no drive.
  [[nodiscard]] std::optional<Minutes> unscaled(PlaceIndex from, PlaceIndex to) const;

  /// False where the drive goes by distance.
  [[nodiscard]] bool follows_links(PlaceIndex from, PlaceIndex to) const;

  /// How drives are estimated, in words that follow "estimated".
  [[nodiscard]] std::string basis() const;

 private:
  void scale_by_stated_drives();

  const Problem& problem_;
  Estimate estimate_;
  std::unique_ptr<LinkNetwork> links_;  ///< Null if drives go by `pace_`.
  TimetablePace pace_;
  double scale_ = 1;
};

}  // namespace runcut::config
