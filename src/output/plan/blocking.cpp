#include "output/plan/blocking.hpp"

#include <algorithm>
#include <map>

#include "model/agency_blocks.hpp"
#include "model/movement.hpp"

namespace runcut::output {
namespace {

/// A timetable does not say when a bus pulls in. Past this, and past the most that the rules allow,
/// it is taken to be out of service.
constexpr Minutes longest_recovery = 60;

Minutes wait_between(const Problem& problem, const Trip& first, const Trip& second) {
  const TripPoint& from = first.points.back();
  const TripPoint& to = second.points.front();
  const Minutes drive =
      from.place == to.place
          ? 0
          : deadhead_minutes(problem, from.place, to.place, from.time).value_or(0);
  return std::max(0, to.time - from.time - drive);
}

int most_in_service(const Problem& problem, const std::vector<std::vector<TripIndex>>& blocks) {
  std::map<Seconds, int> changes;
  for (const std::vector<TripIndex>& block : blocks) {
    if (!block.empty()) {
      ++changes[problem.trips[block.front()].departs];
      --changes[problem.trips[block.back()].arrives];
    }
  }
  int open = 0;
  int most = changes.empty() ? 0 : 1;
  for (const auto& [time, change] : changes) {
    open += change;
    most = std::max(most, open);
  }
  return most;
}

std::optional<double> share_of(std::size_t part, std::size_t whole) {
  return whole > 0 ? std::optional(static_cast<double>(part) / static_cast<double>(whole))
                   : std::nullopt;
}

}  // namespace

std::size_t Blocking::short_waits() const {
  return std::ranges::count_if(waits, [](const Recovery& wait) { return wait.minutes <= 1; });
}

Minutes Blocking::minutes_short() const {
  Minutes sum = 0;
  for (const Recovery& wait : waits) {
    sum += std::max(0, wait.rule.target - wait.minutes);
  }
  return sum;
}

std::optional<double> Blocking::median_wait() const {
  if (waits.empty()) {
    return std::nullopt;
  }
  std::vector<Minutes> sorted(waits.size());
  std::ranges::transform(waits, sorted.begin(), &Recovery::minutes);
  std::ranges::sort(sorted);
  return (sorted[(sorted.size() - 1) / 2] + sorted[sorted.size() / 2]) / 2.0;
}

std::optional<double> Blocking::short_wait_share() const {
  return share_of(short_waits(), waits.size());
}

std::optional<double> Blocking::route_change_share() const {
  return share_of(route_changes, connections);
}

Blocking measure_blocks(const Problem& problem, const std::vector<std::vector<TripIndex>>& blocks) {
  Blocking found{.buses_in_service = most_in_service(problem, blocks)};
  for (const std::vector<TripIndex>& block : blocks) {
    found.trips += block.size();
    for (std::size_t index = 1; index < block.size(); ++index) {
      const Trip& first = problem.trips[block[index - 1]];
      const Trip& second = problem.trips[block[index]];
      if (first.continues_as != block[index]) {
        const Recovery wait{block[index - 1], wait_between(problem, first, second),
                            waits_after(problem, first)};
        if (wait.minutes > std::max(longest_recovery, wait.rule.most)) {
          continue;
        }
        found.waits.push_back(wait);
      }
      ++found.connections;
      found.route_changes += first.route != second.route ? 1 : 0;
    }
  }
  return found;
}

std::optional<Blocking> measure_agency_blocks(const Problem& problem) {
  std::vector<std::vector<TripIndex>> blocks;
  for (AgencyBlock& block : agency_blocks(problem)) {
    if (!block.overlaps) {
      blocks.push_back(std::move(block.trips));
    }
  }
  Blocking found = measure_blocks(problem, blocks);
  if (found.connections == 0) {
    return std::nullopt;
  }
  // A count of buses means little unless nearly every trip has one.
  if (problem.source.agency_buses || 20 * found.trips < 19 * problem.trips.size()) {
    found.buses_in_service = problem.source.agency_buses;
  }
  return found;
}

}  // namespace runcut::output
