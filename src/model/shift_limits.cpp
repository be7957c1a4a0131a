#include "model/shift_limits.hpp"

#include <algorithm>
#include <deque>
#include <string_view>
#include <tuple>

#include "model/movement.hpp"
#include "model/shifts.hpp"

namespace runcut {

ShiftLimits::ShiftLimits(const Problem& problem)
    : shifts_(stated_shifts(problem)), links_(problem.trips.size()) {
  if (std::ranges::count(shifts_, Range{0, 0}) == std::ssize(shifts_)) {
    return;
  }
  add_headways(problem);
  add_ties(problem);
  std::map<TripIndex, Range> all;
  for (TripIndex trip = 0; trip < shifts_.size(); ++trip) {
    all.emplace(trip, shifts_[trip]);
  }
  propagate(all);
  for (const auto& [trip, shifts] : all) {
    shifts_[trip] = shifts;
  }
}

void ShiftLimits::add(const ShiftLink& link) {
  links_[link.first].push_back(link);
  links_[link.second].push_back({link.second, link.first, {-link.change.max, -link.change.min}});
}

void ShiftLimits::add_headways(const Problem& problem) {
  using Line = std::tuple<std::string_view, PlaceIndex, PlaceIndex>;
  std::map<Line, std::map<Seconds, std::vector<TripIndex>>> lines;
  for (TripIndex index = 0; index < problem.trips.size(); ++index) {
    const Trip& trip = problem.trips[index];
    lines[{trip.route, trip.points.front().place, trip.points.back().place}][trip.departs]
        .push_back(index);
  }
  const Minutes most = problem.shift.max_headway_change;
  for (const auto& [line, departures] : lines) {
    std::vector<TripIndex> before;
    for (const auto& [second, together] : departures) {
      for (const TripIndex trip : together) {
        for (const TripIndex earlier : before) {
          const Seconds headway = second - problem.trips[earlier].departs;
          headways_.push_back(
              {earlier, trip, {headway == 0 ? -most : -std::min(most, headway / 60), most}});
          add(headways_.back());
        }
        before.push_back(trip);
      }
      before = together;
    }
  }
}

/// A kept block's drive may depend on the hour. Its shortest counts here, and the connections see
/// to the rest.
void ShiftLimits::add_ties(const Problem& problem) {
  for (const auto& [index, next] : Ties(problem).pairs()) {
    const Trip& first = problem.trips[index];
    if (first.continues_as) {
      add({index, next, {0, 0}});
    } else {
      const Trip& second = problem.trips[next];
      Minutes needed = no_limit;
      for (Minutes shift = shifts_[index].min; shift <= shifts_[index].max; ++shift) {
        needed = std::min(needed, kept_gap(problem, first, second, shift));
      }
      const Minutes spare = std::min(second.points.front().time - first.points.back().time - needed,
                                     (second.departs - first.arrives) / 60);
      add({index, next, {-spare, no_limit}});
    }
  }
}

void ShiftLimits::propagate(std::map<TripIndex, Range>& narrowed) const {
  std::deque<TripIndex> changed;
  for (const auto& [trip, shifts] : narrowed) {
    changed.push_back(trip);
  }
  for (; !changed.empty(); changed.pop_front()) {
    const Range own = narrowed[changed.front()];
    for (const auto& [first, second, change] : links_[changed.front()]) {
      const auto known = narrowed.find(second);
      const Range before = known == narrowed.end() ? shifts_[second] : known->second;
      if (const Range after{std::max(before.min, own.min + change.min),
                            std::min(before.max, own.max + change.max)};
          after != before) {
        narrowed[second] = after;
        changed.push_back(second);
      }
    }
  }
}

std::map<TripIndex, Range> ShiftLimits::implied_by(TripIndex trip, Minutes shift) const {
  std::map<TripIndex, Range> narrowed{{trip, {shift, shift}}};
  propagate(narrowed);
  narrowed.erase(trip);
  return narrowed;
}

}  // namespace runcut
