// How long an empty drive is taken to last. docs/input.md states the same figures.
#pragma once

#include <memory>
#include <optional>
#include <string>

#include "prepare/drives/link_network.hpp"
#include "prepare/drives/timetable_pace.hpp"
#include "prepare/inputs.hpp"

namespace runcut::prepare {

/// For one thread at a time.
class DriveTimes {
 public:
  /// The problem must outlive it, and keep its places. The deadheads that it has by now are the
  /// user's own, and scale those of Estimate::links.
  DriveTimes(const Problem& problem, const Timetable& timetable, rules::Estimate estimate);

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
  rules::Estimate estimate_;
  std::unique_ptr<LinkNetwork> links_;  ///< Null if drives go by `pace_`.
  TimetablePace pace_;
  double scale_ = 1;
};

}  // namespace runcut::prepare
