#include "model/movement.hpp"

#include <algorithm>
#include <numeric>
#include <span>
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

/// Trips that take no time. Of those at one second, the clock does not say which comes first.
class Instants {
 public:
  explicit Instants(const Problem& problem)
      : problem_(problem), continued_(continued_trips(problem)) {}

  /// Those of each second that has several. `order` is by departure and then arrival.
  [[nodiscard]] std::vector<std::span<TripIndex>> groups(std::vector<TripIndex>& order) const {
    std::vector<std::span<TripIndex>> found;
    for (auto first = order.begin(); first != order.end();) {
      const Seconds second = problem_.trips[*first].departs;
      const auto end = std::find_if(first + 1, order.end(), [&](TripIndex trip) {
        return problem_.trips[trip].arrives != second;
      });
      if (end - first > 1) {
        found.emplace_back(first, end);
      }
      first = end;
    }
    return found;
  }

  [[nodiscard]] std::optional<Connection> backward_connection(
      std::span<const TripIndex> group) const {
    for (std::size_t later = 1; later < group.size(); ++later) {
      for (const TripIndex earlier : group.first(later)) {
        if (leads_to(group[later], earlier) && !interchangeable(group[later], earlier)) {
          return Connection{group[later], earlier};
        }
      }
    }
    return std::nullopt;
  }

  /// Reverse postorder. Only the trip before leads to a linked trip, so links stay forward.
  void sort_topologically(std::span<TripIndex> group) const {
    std::vector<bool> seen(group.size());
    std::vector<TripIndex> finished;
    std::vector<std::pair<std::size_t, std::size_t>> path;  // A trip, and the next to try after it.
    for (std::size_t root = 0; root < group.size(); ++root) {
      if (!seen[root]) {
        seen[root] = true;
        path.emplace_back(root, 0);
      }
      while (!path.empty()) {
        const std::size_t at = path.back().first;
        const std::size_t next = path.back().second++;
        if (next == group.size()) {
          finished.push_back(group[at]);
          path.pop_back();
        } else if (!seen[next] && leads_to(group[at], group[next])) {
          seen[next] = true;
          path.emplace_back(next, 0);
        }
      }
    }
    std::ranges::reverse_copy(finished, group.begin());
  }

 private:
  [[nodiscard]] bool leads_to(TripIndex first, TripIndex second) const {
    const Trip& from = problem_.trips[first];
    const Trip& to = problem_.trips[second];
    if (from.continues_as || continued_[second]) {
      return from.continues_as == second;
    }
    return problem_.buses.layover.min == 0 &&
           (problem_.buses.interline || from.route == to.route) &&
           drive_after(problem_, from, to.points.front().place) == 0;
  }

  /// Whether swapping the two changes nothing about a schedule but their names.
  [[nodiscard]] bool interchangeable(TripIndex a, TripIndex b) const {
    const Trip& one = problem_.trips[a];
    const Trip& other = problem_.trips[b];
    return !one.continues_as && !other.continues_as && !continued_[a] && !continued_[b] &&
           std::ranges::equal(one.points, other.points, {}, &TripPoint::place, &TripPoint::place);
  }

  const Problem& problem_;
  std::vector<bool> continued_;
};

}  // namespace

std::vector<bool> continued_trips(const Problem& problem) {
  std::vector<bool> continued(problem.trips.size());
  for (const Trip& trip : problem.trips) {
    if (trip.continues_as) {
      continued[*trip.continues_as] = true;
    }
  }
  return continued;
}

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
  return from == to ? std::optional(0) : std::nullopt;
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
  const Instants instants(problem);
  for (const std::span<TripIndex> group : instants.groups(order)) {
    if (instants.backward_connection(group)) {
      instants.sort_topologically(group);
    }
  }
  return order;
}

std::optional<Connection> backward_connection(const Problem& problem) {
  std::vector<TripIndex> order = departure_order(problem);
  const Instants instants(problem);
  for (const std::span<TripIndex> group : instants.groups(order)) {
    if (const std::optional<Connection> found = instants.backward_connection(group)) {
      return found;
    }
  }
  return std::nullopt;
}

std::vector<Connection> connections(const Problem& problem) {
  const std::vector<TripIndex> order = departure_order(problem);
  const std::vector<bool> continued = continued_trips(problem);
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
