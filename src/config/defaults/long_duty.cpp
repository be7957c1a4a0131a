#include "config/defaults/long_duty.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <map>
#include <vector>

#include "config/deadheads/reach.hpp"
#include "gtfs/notes.hpp"
#include "model/clock.hpp"
#include "model/fleets.hpp"
#include "model/movement.hpp"
#include "text/words.hpp"

namespace runcut::config {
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

}  // namespace

void add_long_duty_type(const std::string& name, Problem& problem) {
  const auto tripper =
      std::find_if(problem.duty_types.begin(), problem.duty_types.end(), [](const DutyType& type) {
        return type.pieces == 1 && type.work.min == 0 && type.piece.min == 0;
      });
  if (tripper == problem.duty_types.end()) {
    return;
  }
  const Ties ties(problem);
  const std::vector<Minutes> stretches = stretches_at_best_garages(problem, ties);
  const std::size_t count = std::count_if(stretches.begin(), stretches.end(), [&](Minutes stretch) {
    return stretch > tripper->piece.max;
  });
  if (count == 0) {
    return;
  }
  const auto longest = std::max_element(stretches.begin(), stretches.end());
  const TripIndex index = longest - stretches.begin();
  const Trip& trip = problem.trips[index];
  const bool tied = ties.next(index) || ties.previous(index);
  const char* const others =
      problem.buses.keep_blocks && !trip.agency_block.empty()
          ? ", and the trips of its block between which drivers cannot change"
          : ", and the trips linked to it";
  problem.source.warnings.push_back(fmt::format(
      R"(Added the duty type "{}" for {} that a {} duty of {} min cannot run )"
      "from garage to garage {}.",
      name, text::counted(count, "trip"), text::quote(tripper->name), tripper->piece.max,
      gtfs::instance_of(
          count,
          fmt::format("{}, from {} to {}, which needs {} min with its pull-out and pull-in{}",
                      text::quote(trip.id), format_clock(trip.points.front().time),
                      format_clock(trip.points.back().time), *longest, tied ? others : ""))));
  // Dearer than a second tripper with a bus of its own, so that it is used only where it must be.
  const double second_tripper =
      tripper->cost + problem.costs.paid_hour * tripper->guarantee / 60 + problem.costs.bus;
  problem.duty_types.push_back({.name = name,
                                .cost = tripper->cost + second_tripper,
                                .guarantee = tripper->guarantee,
                                .piece = {0, *longest}});
}

}  // namespace runcut::config
