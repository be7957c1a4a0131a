#include "prepare/drives/timetable_pace.hpp"

#include <algorithm>
#include <cmath>
#include <span>

#include "prepare/places/geography.hpp"

namespace runcut::prepare {
namespace {

/// Enough for a median that one roundabout route cannot move.
constexpr std::size_t nearest_pairs = 15;
constexpr std::size_t fewest_pairs = 5;
/// The pace of a town says nothing of a drive far longer than any of its routes.
constexpr double reach_of_longest_pair = 2;

struct Sample {
  double metres = 0;
  double minutes_a_metre = 0;
  auto operator<=>(const Sample&) const = default;
};

double median_pace(std::span<const Sample> samples) {
  std::vector<double> paces;
  for (const Sample& sample : samples) {
    paces.push_back(sample.minutes_a_metre);
  }
  std::ranges::sort(paces);
  return (paces[(paces.size() - 1) / 2] + paces[paces.size() / 2]) / 2;
}

}  // namespace

TimetablePace::TimetablePace(const Problem& problem) {
  for (const Trip& trip : problem.trips) {
    const std::pair ends(trip.points.front().place, trip.points.back().place);
    const Minutes minutes = trip.points.back().time - trip.points.front().time;
    if (is_speed_of_a_bus(metres_apart(problem, ends.first, ends.second).value_or(0), minutes)) {
      Minutes& fastest = fastest_.try_emplace(ends, minutes).first->second;
      fastest = std::min(fastest, minutes);
    }
  }
  if (fastest_.size() < fewest_pairs) {
    return;
  }
  std::vector<Sample> samples;
  for (const auto& [ends, minutes] : fastest_) {
    const double metres = metres_apart(problem, ends.first, ends.second).value_or(0);
    samples.push_back({metres, minutes / metres});
  }
  std::ranges::sort(samples);
  const std::size_t count = std::min(nearest_pairs, samples.size());
  for (std::size_t first = 0; first + count <= samples.size(); ++first) {
    const std::size_t next = first + count;
    paces_.push_back({next < samples.size() ? (samples[first].metres + samples[next].metres) / 2
                                            : reach_of_longest_pair * samples.back().metres,
                      median_pace(std::span(samples).subspan(first, count))});
  }
}

Minutes TimetablePace::between(PlaceIndex from, PlaceIndex to, double metres) const {
  if (paces_.empty()) {
    return drive_over(metres);
  }
  const double paced = std::min(metres, paces_.back().up_to_metres);
  const Pace& pace = *std::ranges::lower_bound(paces_, paced, {}, &Pace::up_to_metres);
  constexpr double rounding = 1e-6;  // So that a pair's own pace gives its own minutes.
  const Minutes minutes =
      std::max(1, static_cast<Minutes>(std::ceil(paced * pace.minutes_a_metre - rounding))) +
      drive_over(metres) - drive_over(paced);
  const auto trip = fastest_.find({from, to});
  return trip == fastest_.end() ? minutes : std::min(minutes, trip->second);
}

}  // namespace runcut::prepare
