#include "config/defaults/long_duty.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <vector>

#include "config/deadheads/reach.hpp"
#include "gtfs/notes.hpp"
#include "model/clock.hpp"
#include "model/movement.hpp"
#include "text/words.hpp"

namespace runcut::config {
namespace {

/// By trip: the stretch of work that its driver cannot avoid, up to where the trip is done with.
std::vector<Minutes> unavoidable_stretches(const Problem& problem) {
  const PlaceIndex garage = garage_of(problem);
  const auto relieves = [&](const TripPoint& point) {
    return problem.places[point.place].relief != Relief::none;
  };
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
    if (trip.continues_as) {
      const TripPoint& next = problem.trips[*trip.continues_as].points.front();
      end = relieves(next) ? next.time : end;
      aboard_since[*trip.continues_as] =
          relieves(next) || relieves(trip.points.back()) ? end : start;
    } else {
      end += pull(TripEnd::finish);
    }
    stretches[index] = end - start;
  }
  return stretches;
}

}  // namespace

void add_long_duty_type(Problem& problem) {
  const auto tripper =
      std::find_if(problem.duty_types.begin(), problem.duty_types.end(), [](const DutyType& type) {
        return type.pieces == 1 && type.work.min == 0 && type.piece.min == 0;
      });
  if (tripper == problem.duty_types.end()) {
    return;
  }
  const std::vector<Minutes> stretches = unavoidable_stretches(problem);
  const std::size_t count = std::count_if(stretches.begin(), stretches.end(), [&](Minutes stretch) {
    return stretch > tripper->piece.max;
  });
  if (count == 0) {
    return;
  }
  const auto longest = std::max_element(stretches.begin(), stretches.end());
  const TripIndex index = longest - stretches.begin();
  const Trip& trip = problem.trips[index];
  const bool linked = trip.continues_as ||
                      std::any_of(problem.trips.begin(), problem.trips.end(),
                                  [&](const Trip& other) { return other.continues_as == index; });
  problem.source.warnings.push_back(fmt::format(
      R"(Added the duty type "long" for {} that a {} duty of {} min cannot run )"
      "from garage to garage {}.",
      text::counted(count, "trip"), text::quote(tripper->name), tripper->piece.max,
      gtfs::instance_of(
          count,
          fmt::format("{}, from {} to {}, which needs {} min with its pull-out and pull-in{}",
                      text::quote(trip.id), format_clock(trip.points.front().time),
                      format_clock(trip.points.back().time), *longest,
                      linked ? ", and the trips linked to it" : ""))));
  // Dearer than a second tripper with a bus of its own, so that it is used only where it must be.
  const double second_tripper =
      tripper->cost + problem.costs.paid_hour * tripper->guarantee / 60 + problem.costs.bus;
  problem.duty_types.push_back({.name = "long",
                                .cost = tripper->cost + second_tripper,
                                .guarantee = tripper->guarantee,
                                .piece = {0, *longest}});
}

}  // namespace runcut::config
