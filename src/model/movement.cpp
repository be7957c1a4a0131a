#include "model/movement.hpp"

#include <algorithm>
#include <numeric>
#include <tuple>

namespace runcut {
namespace {

std::optional<Minutes> drive_after(const Problem& problem, const Trip& trip, PlaceIndex to) {
  const TripPoint& last = trip.points.back();
  return last.place == to ? 0 : deadhead_minutes(problem, last.place, to, last.time);
}

Connection linked_connection(const Problem& problem, TripIndex first) {
  const Trip& trip = problem.trips[first];
  const TripPoint& next = problem.trips[*trip.continues_as].points.front();
  const Minutes drive = drive_after(problem, trip, next.place).value_or(0);
  return {first, *trip.continues_as, std::min(drive, next.time - trip.points.back().time)};
}

}  // namespace

std::optional<Minutes> deadhead_minutes(const Problem& problem, PlaceIndex from, PlaceIndex to,
                                        Minutes time) {
  const auto rows = problem.deadheads.find({from, to});
  if (rows != problem.deadheads.end()) {
    for (const Deadhead& row : rows->second) {
      if (row.start <= time && time < row.end) {
        return row.minutes;
      }
    }
  }
  return std::nullopt;
}

std::vector<TripIndex> departure_order(const Problem& problem) {
  // Depth in a chain of linked trips settles ties among trips that take no time.
  std::vector<std::size_t> followers(problem.trips.size());
  for (TripIndex index = 0; index < problem.trips.size(); ++index) {
    for (auto next = problem.trips[index].continues_as;
         next && followers[index] < problem.trips.size();
         next = problem.trips[*next].continues_as) {
      ++followers[index];
    }
  }
  std::vector<TripIndex> order(problem.trips.size());
  std::iota(order.begin(), order.end(), TripIndex{0});
  std::sort(order.begin(), order.end(), [&](TripIndex a, TripIndex b) {
    return std::tie(problem.trips[a].departs, problem.trips[a].arrives, followers[b], a) <
           std::tie(problem.trips[b].departs, problem.trips[b].arrives, followers[a], b);
  });
  return order;
}

std::vector<Connection> connections(const Problem& problem) {
  const std::vector<TripIndex> order = departure_order(problem);
  std::vector<bool> continued(order.size());
  for (const Trip& trip : problem.trips) {
    if (trip.continues_as) {
      continued[*trip.continues_as] = true;
    }
  }
  std::vector<std::vector<std::size_t>> leaving(problem.places.size());
  for (std::size_t rank = 0; rank < order.size(); ++rank) {
    if (!continued[order[rank]]) {
      leaving[problem.trips[order[rank]].points.front().place].push_back(rank);
    }
  }

  std::vector<Connection> found;
  const Range& layover = problem.buses.layover;
  for (std::size_t rank = 0; rank < order.size(); ++rank) {
    const Trip& first = problem.trips[order[rank]];
    if (first.continues_as) {
      found.push_back(linked_connection(problem, order[rank]));
      continue;
    }
    for (PlaceIndex place = 0; place < leaving.size(); ++place) {
      const auto drive = leaving[place].empty() ? std::nullopt : drive_after(problem, first, place);
      if (!drive) {
        continue;
      }
      const Seconds ready = first.arrives + 60 * (*drive + layover.min);
      auto next = std::partition_point(
          leaving[place].begin(), leaving[place].end(), [&](std::size_t other) {
            return other <= rank || problem.trips[order[other]].departs < ready;
          });
      for (; next != leaving[place].end(); ++next) {
        const Trip& second = problem.trips[order[*next]];
        if (second.points.front().time - first.points.back().time - *drive > layover.max) {
          break;
        }
        if (problem.buses.interline || first.route == second.route) {
          found.push_back({order[rank], order[*next], *drive});
        }
      }
    }
  }
  return found;
}

}  // namespace runcut
