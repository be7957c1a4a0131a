#include <fmt/core.h>

#include <algorithm>
#include <map>
#include <vector>

#include "model/fleets.hpp"
#include "model/movement.hpp"
#include "notes/notes.hpp"
#include "prepare/drivers/steps.hpp"
#include "prepare/drives/reach.hpp"
#include "text/clock.hpp"
#include "text/names.hpp"
#include "text/words.hpp"

namespace runcut::prepare {
namespace {

bool relieves(const Problem& problem, const TripPoint& point, ReliefOn side) {
  const Place& place = problem.places[point.place];
  return place.relief != Relief::none && place.relief_hours.contains(point.time) &&
         (place.relief_on == ReliefOn::either || place.relief_on == side);
}

/// Whether a bus can go to the garage between two trips.
bool can_pull_in(const Problem& problem, const Trip& first, const Trip& second, PlaceIndex garage) {
  const auto in = pull_minutes(problem, first, TripEnd::finish, garage);
  const auto out = pull_minutes(problem, second, TripEnd::start, garage);
  return in && out && first.points.back().time + *in + *out <= second.points.front().time;
}

/// By trip: the stretch of work that its driver cannot avoid, up to where the trip is done with.
std::vector<Minutes> unavoidable_stretches(const Problem& problem, const Ties& ties,
                                           PlaceIndex garage) {
  std::vector<std::optional<Minutes>> aboard_since(problem.trips.size());
  std::vector<Minutes> stretches(problem.trips.size());
  for (const TripIndex index : departure_order(problem, one_copy_of_each_trip(problem))) {
    const Trip& trip = problem.trips[index];
    const auto pull = [&](TripEnd end) {
      return pull_minutes(problem, trip, end, garage).value_or(0);
    };
    const Minutes start =
        aboard_since[index].value_or(trip.points.front().time - pull(TripEnd::start));
    Minutes end = trip.points.back().time;
    const std::optional<TripIndex> tied = ties.next(index);
    if (tied &&
        !(ties.has_gap_after(index) && can_pull_in(problem, trip, problem.trips[*tied], garage))) {
      const TripPoint& next = problem.trips[*tied].points.front();
      const bool on_departure = relieves(problem, next, ReliefOn::departure);
      end = on_departure ? next.time : end;
      aboard_since[*tied] =
          on_departure || relieves(problem, trip.points.back(), ReliefOn::arrival) ? end : start;
    } else {
      end += pull(TripEnd::finish);
    }
    stretches[index] = end - start;
  }
  return stretches;
}

/// The same, with each trip and those tied to it at the garage that suits them best: one that has
/// their pull-out and pull-in, and then the one with the shortest stretches.
std::vector<Minutes> stretches_at_best_garages(const Problem& problem, const Ties& ties) {
  const std::vector<Fleet> fleets = fleets_of(problem);
  const std::vector<std::vector<std::size_t>> able = fleets_by_trip(problem);
  std::map<PlaceIndex, std::vector<Minutes>> by_garage;
  for (const PlaceIndex garage : garages_of(problem)) {
    by_garage[garage] = unavoidable_stretches(problem, ties, garage);
  }
  std::vector<Minutes> stretches(problem.trips.size());
  for (TripIndex first = 0; first < stretches.size(); ++first) {
    if (ties.previous(first)) {
      continue;
    }
    std::vector<TripIndex> chain{first};
    while (const std::optional<TripIndex> next = ties.next(chain.back())) {
      chain.push_back(*next);
    }
    const std::size_t best = std::ranges::min(able[first], {}, [&](std::size_t fleet) {
      const PlaceIndex garage = fleets[fleet].garage;
      Minutes longest = 0;
      for (const TripIndex trip : chain) {
        longest = std::max(longest, by_garage[garage][trip]);
      }
      return std::pair(!has_both_pulls(problem, first, chain.back(), garage), longest);
    });
    for (const TripIndex trip : chain) {
      stretches[trip] = by_garage[fleets[best].garage][trip];
    }
  }
  return stretches;
}

Minutes longest_single_piece(const DutyType& type) {
  return std::min(type.piece.max, type.work.max);
}

bool is_named_elsewhere(const std::string& type, const Rules& rules) {
  const auto lists = [&](const std::vector<std::string>& types) {
    return text::NameFinder(types).find(type).has_value();
  };
  const auto in_law = [&](const auto& table) { return lists(table.value.types); };
  return std::ranges::any_of(rules.quotas,
                             [&](const auto& quota) { return lists(quota.value.quota.types); }) ||
         std::ranges::any_of(rules.stretches, in_law) ||
         std::ranges::any_of(rules.totals, in_law) || std::ranges::any_of(rules.meals, in_law);
}

/// Of the types that can run any short trip alone, the one with the longest piece; or null.
const DutyType* longest_short_type(const Rules& rules, const Problem& problem) {
  const DutyType* longest = nullptr;
  for (const DutyType& type : problem.duty_types) {
    if (type.pieces == 1 && type.work.min == 0 && type.piece.min == 0 &&
        std::ranges::count(rules.types_if_needed, type.name) == 0 &&
        (longest == nullptr || longest_single_piece(type) > longest_single_piece(*longest))) {
      longest = &type;
    }
  }
  return longest;
}

/// Says whether the type is needed, and then cuts it to the need.
bool fit_to_need(const DutyType& tripper, DutyType& type, Problem& problem) {
  const Ties ties(problem);
  const std::vector<Minutes> stretches = stretches_at_best_garages(problem, ties);
  const std::size_t count = std::count_if(stretches.begin(), stretches.end(), [&](Minutes stretch) {
    return stretch > longest_single_piece(tripper);
  });
  if (count == 0) {
    return false;
  }
  const auto longest = std::max_element(stretches.begin(), stretches.end());
  const TripIndex index = longest - stretches.begin();
  const Trip& trip = problem.trips[index];
  const bool tied = ties.next(index) || ties.previous(index);
  const char* const others =
      problem.buses.keep_blocks && !trip.agency_block.empty()
          ? ", and the trips of its block between which drivers cannot change"
          : ", and the trips linked to it";
  notes::warn(
      problem.source, "long-trips", trip_at(problem, index),
      R"(The duty type "{}" is needed for {} that a {} duty of {} min cannot run )"
      "from garage to garage {}.",
      type.name, text::counted(count, "trip"), text::quote(tripper.name),
      longest_single_piece(tripper),
      notes::instance_of(
          count,
          fmt::format("{}, from {} to {}, which needs {} min with its pull-out and pull-in{}",
                      text::quote(trip.id), format_clock(trip.points.front().time),
                      format_clock(trip.points.back().time), *longest, tied ? others : "")));
  type.piece.max = std::clamp(*longest, type.piece.min, type.piece.max);
  return true;
}

}  // namespace

void settle_types_if_needed(Rules& rules, Problem& problem) {
  for (std::size_t index = problem.duty_types.size(); index-- > 0;) {
    DutyType& type = problem.duty_types[index];
    const DutyType* const tripper = longest_short_type(rules, problem);
    if (std::ranges::count(rules.types_if_needed, type.name) == 0 || tripper == nullptr ||
        is_named_elsewhere(type.name, rules) || fit_to_need(*tripper, type, problem)) {
      continue;
    }
    const auto at = static_cast<std::ptrdiff_t>(index);
    problem.duty_types.erase(problem.duty_types.begin() + at);
    rules.duty_types.erase(rules.duty_types.begin() + at);
    rules.duty_garages.erase(rules.duty_garages.begin() + at);
  }
}

}  // namespace runcut::prepare
