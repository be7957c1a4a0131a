#include "config/deadheads/drive_times.hpp"

#include <algorithm>
#include <cmath>
#include <span>

#include "config/places/geography.hpp"

namespace runcut::config {
namespace {

/// Enough for a median that one roundabout route cannot move.
constexpr std::size_t nearest_pairs = 15;
constexpr std::size_t fewest_pairs = 5;
/// In a straight line. A slower trip is a round that ends near its start, and a faster one a
/// mistake.
constexpr double least_km_an_hour = 3;
constexpr double most_km_an_hour = 130;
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

std::optional<double> metres_apart(const Problem& problem, PlaceIndex from, PlaceIndex to) {
  const std::optional<Position>& start = problem.places[from].position;
  const std::optional<Position>& end = problem.places[to].position;
  return start && end ? std::optional(metres_between(*start, *end)) : std::nullopt;
}

}  // namespace

DriveTimes::DriveTimes(const Problem& problem, Estimate estimate) : problem_(problem) {
  if (estimate == Estimate::distance) {
    return;
  }
  for (const Trip& trip : problem.trips) {
    const std::pair ends(trip.points.front().place, trip.points.back().place);
    const Minutes minutes = trip.points.back().time - trip.points.front().time;
    const double km = metres_apart(problem, ends.first, ends.second).value_or(0) / 1000;
    if (minutes > 0 && 60 * km >= least_km_an_hour * minutes &&
        60 * km <= most_km_an_hour * minutes) {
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

std::optional<Minutes> DriveTimes::between(PlaceIndex from, PlaceIndex to) const {
  const std::optional<double> metres = metres_apart(problem_, from, to);
  if (!metres) {
    return std::nullopt;
  }
  if (paces_.empty()) {
    return drive_over(*metres);
  }
  const double paced = std::min(*metres, paces_.back().up_to_metres);
  const Pace& pace = *std::ranges::lower_bound(paces_, paced, {}, &Pace::up_to_metres);
  constexpr double rounding = 1e-6;  // So that a pair's own pace gives its own minutes.
  const Minutes minutes =
      std::max(1, static_cast<Minutes>(std::ceil(paced * pace.minutes_a_metre - rounding))) +
      drive_over(*metres) - drive_over(paced);
  const auto trip = fastest_.find({from, to});
  return trip == fastest_.end() ? minutes : std::min(minutes, trip->second);
}

}  // namespace runcut::config
