#include "config/long_duty.hpp"

#include <algorithm>
#include <vector>

#include "config/reach.hpp"
#include "model/movement.hpp"

namespace runcut::config {
namespace {

/// The longest stretch of work that one driver cannot avoid.
Minutes longest_stretch(const Problem& problem) {
  const PlaceIndex garage = garage_of(problem);
  const auto relieves = [&](const TripPoint& point) {
    return problem.places[point.place].relief != Relief::none;
  };
  std::vector<std::optional<Minutes>> aboard_since(problem.trips.size());
  Minutes longest = 0;
  for (const TripIndex index : departure_order(problem)) {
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
    longest = std::max(longest, end - start);
  }
  return longest;
}

}  // namespace

std::optional<DutyType> long_duty_type(const Problem& problem) {
  const auto tripper =
      std::find_if(problem.duty_types.begin(), problem.duty_types.end(), [](const DutyType& type) {
        return type.pieces == 1 && type.work.min == 0 && type.piece.min == 0;
      });
  const Minutes longest = longest_stretch(problem);
  if (tripper == problem.duty_types.end() || longest <= tripper->piece.max) {
    return std::nullopt;
  }
  // Dearer than a second tripper with a bus of its own, so that it is used only where it must be.
  const double second_tripper =
      tripper->cost + problem.costs.paid_hour * tripper->guarantee / 60 + problem.costs.bus;
  return DutyType{.name = "long",
                  .cost = tripper->cost + second_tripper,
                  .guarantee = tripper->guarantee,
                  .piece = {0, longest}};
}

}  // namespace runcut::config
