#include "model/movement.hpp"

#include <algorithm>
#include <limits>
#include <numeric>
#include <span>
#include <tuple>

#include "model/agency_blocks.hpp"
#include "model/fleets.hpp"
#include "model/random.hpp"
#include "model/recovery.hpp"
#include "model/shift_limits.hpp"
#include "model/shifts.hpp"

namespace runcut {
namespace {

std::optional<Minutes> minutes_at(std::span<const Deadhead> rows, Minutes time) {
  const auto holds = std::ranges::find_if(
      rows, [time](const Deadhead& row) { return row.start <= time && time < row.end; });
  return holds == rows.end() ? std::nullopt : std::optional(holds->minutes);
}

/// Trips that take no time. Of those at one second, the clock does not say which comes first.
class Instants {
 public:
  Instants(const Problem& problem, const Ties& ties) : problem_(problem), ties_(ties) {}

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

  /// Two of different seconds that shifts can bring to one, and of which the later then leads to
  /// the earlier.
  [[nodiscard]] std::optional<Connection> brought_together(std::vector<TripIndex> order) const {
    const std::vector<Trip>& trips = problem_.trips;
    std::erase_if(order, [&](TripIndex trip) { return trips[trip].departs < trips[trip].arrives; });
    const std::vector<Range> shifts = stated_shifts(problem_);
    for (std::size_t later = 1, first = 0; later < order.size(); ++later) {
      while (trips[order[later]].departs - trips[order[first]].departs > 2 * 60 * longest_shift) {
        ++first;
      }
      for (const TripIndex earlier : std::span(order).subspan(first, later - first)) {
        const Seconds apart = trips[order[later]].departs - trips[earlier].departs;
        if (apart > 0 && apart % 60 == 0 &&
            apart / 60 <= shifts[earlier].max - shifts[order[later]].min &&
            leads_to(order[later], earlier)) {
          return Connection{order[later], earlier};
        }
      }
    }
    return std::nullopt;
  }

  /// Reverse postorder. Only the trip before leads to a tied trip, so ties stay forward.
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
    if (!ties_.free_after(first) || !ties_.free_before(second)) {
      return ties_.next(first) == second;
    }
    return waits_after(problem_, from).least == 0 && may_interline(problem_.buses, from, to) &&
           drive_after(problem_, from, to.points.front().place) == 0;
  }

  /// Whether swapping the two changes nothing about a schedule but their names.
  [[nodiscard]] bool interchangeable(TripIndex a, TripIndex b) const {
    const Trip& one = problem_.trips[a];
    const Trip& other = problem_.trips[b];
    return ties_.free_after(a) && ties_.free_after(b) && ties_.free_before(a) &&
           ties_.free_before(b) && (one.route == other.route || !routes_matter()) &&
           one.vehicles == other.vehicles &&
           waits_after(problem_, one) == waits_after(problem_, other) &&
           std::ranges::equal(one.points, other.points, {}, &TripPoint::place, &TripPoint::place);
  }

  [[nodiscard]] bool routes_matter() const {
    const auto has_routes = [](const auto& item) { return !item.routes.empty(); };
    return !problem_.buses.interline || problem_.costs.route_change > 0 ||
           std::ranges::any_of(problem_.places, has_routes) ||
           std::ranges::any_of(problem_.vehicles, has_routes);
  }

  const Problem& problem_;
  const Ties& ties_;
};

std::vector<TripIndex> trip_order(const Problem& problem, const Ties& ties) {
  // Depth in a chain of tied trips settles ties among trips that take no time.
  std::vector<std::size_t> followers(problem.trips.size());
  for (TripIndex index = 0; index < problem.trips.size(); ++index) {
    for (auto next = ties.next(index); next && followers[index] < problem.trips.size();
         next = ties.next(*next)) {
      ++followers[index];
    }
  }
  std::vector<TripIndex> order(problem.trips.size());
  std::iota(order.begin(), order.end(), TripIndex{0});
  std::sort(order.begin(), order.end(), [&](TripIndex a, TripIndex b) {
    return std::tie(problem.trips[a].departs, problem.trips[a].arrives, followers[b], a) <
           std::tie(problem.trips[b].departs, problem.trips[b].arrives, followers[a], b);
  });
  const Instants instants(problem, ties);
  for (const std::span<TripIndex> group : instants.groups(order)) {
    if (instants.backward_connection(group)) {
      instants.sort_topologically(group);
    }
  }
  return order;
}

std::vector<std::size_t> copy_order(const Problem& problem, const Ties& ties,
                                    std::span<const TripCopy> copies) {
  std::vector<std::size_t> rank_of_trip(problem.trips.size());
  std::size_t rank = 0;
  for (const TripIndex trip : trip_order(problem, ties)) {
    rank_of_trip[trip] = rank++;
  }
  std::vector<std::size_t> order(copies.size());
  std::iota(order.begin(), order.end(), std::size_t{0});
  std::ranges::sort(order, {}, [&](std::size_t copy) {
    const Trip& trip = problem.trips[copies[copy].trip];
    const Seconds shift = 60 * copies[copy].shift;
    return std::tuple(trip.departs + shift, trip.arrives + shift, rank_of_trip[copies[copy].trip],
                      copy);
  });
  return order;
}

/// Finds the connections that leave one copy.
class Connector {
 public:
  Connector(const Problem& problem, std::span<const TripCopy> copies,
            std::optional<std::size_t> most_a_copy = {})
      : problem_(problem),
        most_a_copy_(most_a_copy),
        ties_(problem),
        copies_(copies),
        order_(copy_order(problem, ties_, copies)),
        leaving_(std::max<std::size_t>(1, fleets_of(problem).size()),
                 std::vector<std::vector<std::size_t>>(problem.places.size())),
        tied_(problem.trips.size()),
        drives_(problem.places.size()) {
    list_drives();
    for (std::size_t rank = 0; rank < order_.size(); ++rank) {
      const TripIndex trip = copies[order_[rank]].trip;
      const PlaceIndex place = problem.trips[trip].points.front().place;
      (ties_.free_before(trip) ? leaving_[fleet(rank)][place] : tied_[trip]).push_back(rank);
    }
  }

  [[nodiscard]] std::vector<Connection> all(const Stop& stop) const {
    std::vector<Connection> found;
    if (order_.size() > 4 * most_runs) {
      found.reserve(count() / 20 * 21);  // To move so many to more room would take long.
    }
    Watch watch;
    for (std::size_t rank = 0; rank < order_.size(); ++rank) {
      const std::size_t before = found.size();
      add_after(rank, found);
      watch.count(found.size() - before + drives_[trip(rank).points.back().place].size(), stop);
    }
    return found;
  }

  /// One copy stands for each run of them, and chance keeps it out of step with the timetable.
  [[nodiscard]] std::size_t count() const {
    const std::size_t run = 1 + order_.size() / most_runs;
    Random random(1);
    std::vector<Connection> found;
    std::size_t sum = 0;
    for (std::size_t first = 0; first < order_.size(); first += run) {
      const std::size_t copies = std::min(run, order_.size() - first);
      found.clear();
      add_after(first + random.below(copies), found);
      sum += copies * found.size();
    }
    return sum;
  }

 private:
  static constexpr std::size_t most_runs = 2048;

  struct Drive {
    PlaceIndex to = 0;
    std::span<const Deadhead> rows;  ///< None to the place itself.
  };

  /// In the order of their places, or the shortest first if only some connections are wanted.
  void list_drives() {
    for (const auto& [pair, rows] : problem_.deadheads) {
      if (pair.first != pair.second && !rows.empty()) {
        drives_[pair.first].push_back({pair.second, rows});
      }
    }
    for (PlaceIndex place = 0; place < drives_.size(); ++place) {
      std::vector<Drive>& drives = drives_[place];
      drives.insert(std::ranges::lower_bound(drives, place, {}, &Drive::to), {place});
      if (most_a_copy_) {
        std::ranges::stable_sort(drives, {}, [](const Drive& drive) {
          return drive.rows.empty() ? -1 : drive.rows.front().minutes;
        });
      }
    }
  }

  void add_after(std::size_t rank, std::vector<Connection>& found) const {
    const Waits waits = waits_after(problem_, trip(rank), shift(rank));
    const TripIndex index = copies_[order_[rank]].trip;
    if (const std::optional<TripIndex> next = ties_.next(index)) {
      add_tied(rank, *next, trip(rank).continues_as ? 0 : waits.target, found);
    }
    const std::size_t most =
        most_a_copy_ ? found.size() + *most_a_copy_ : std::numeric_limits<std::size_t>::max();
    for (const Drive& drive : drives_[trip(rank).points.back().place]) {
      if (!ties_.free_after(index) || found.size() == most) {
        break;
      }
      add_free(rank, drive, waits, most, found);
    }
  }

  [[nodiscard]] const Trip& trip(std::size_t rank) const {
    return problem_.trips[copies_[order_[rank]].trip];
  }
  [[nodiscard]] Minutes shift(std::size_t rank) const { return copies_[order_[rank]].shift; }
  [[nodiscard]] std::size_t fleet(std::size_t rank) const { return copies_[order_[rank]].fleet; }
  [[nodiscard]] Seconds seconds_between(std::size_t first, std::size_t second) const {
    return trip(second).departs - trip(first).arrives + 60 * (shift(second) - shift(first));
  }
  [[nodiscard]] Minutes minutes_between(std::size_t first, std::size_t second) const {
    return trip(second).points.front().time - trip(first).points.back().time + shift(second) -
           shift(first);
  }

  void add(std::size_t first, std::size_t second, Minutes drive, Minutes target,
           std::vector<Connection>& found) const {
    const Minutes wait = minutes_between(first, second) - drive;
    found.push_back({order_[first], order_[second], drive, std::max(0, target - wait)});
  }

  void add_tied(std::size_t rank, TripIndex next, Minutes target,
                std::vector<Connection>& found) const {
    const PlaceIndex place = problem_.trips[next].points.front().place;
    const std::optional<Minutes> drive = drive_after(problem_, trip(rank), place, shift(rank));
    if (!drive) {
      return;
    }
    for (const std::size_t other : tied_[next]) {
      const bool keeps_step = trip(rank).continues_as
                                  ? shift(other) == shift(rank)
                                  : minutes_between(rank, other) >=
                                        kept_gap(problem_, trip(rank), trip(other), shift(rank));
      if (other > rank && fleet(other) == fleet(rank) && seconds_between(rank, other) >= 0 &&
          keeps_step) {
        add(rank, other, std::min(*drive, minutes_between(rank, other)), target, found);
      }
    }
  }

  /// Until `found` holds `most`.
  void add_free(std::size_t rank, const Drive& way, const Waits& waits, std::size_t most,
                std::vector<Connection>& found) const {
    const std::vector<std::size_t>& leaving = leaving_[fleet(rank)][way.to];
    if (leaving.empty() || leaving.back() <= rank) {
      return;
    }
    const TripPoint& last = trip(rank).points.back();
    const std::optional<Minutes> drive =
        last.place == way.to ? 0 : minutes_at(way.rows, last.time + shift(rank));
    if (!drive) {
      return;
    }
    auto next = std::ranges::partition_point(leaving, [&](std::size_t other) {
      return other <= rank || seconds_between(rank, other) < 60 * (*drive + waits.least);
    });
    for (; next != leaving.end() && found.size() < most &&
           minutes_between(rank, *next) - *drive <= waits.most;
         ++next) {
      if (&trip(*next) != &trip(rank) && may_interline(problem_.buses, trip(rank), trip(*next))) {
        add(rank, *next, *drive, waits.target, found);
      }
    }
  }

  const Problem& problem_;
  std::optional<std::size_t> most_a_copy_;
  Ties ties_;
  std::span<const TripCopy> copies_;
  std::vector<std::size_t> order_;  ///< A copy's place here is its rank.
  /// Ranks: by fleet and first place, and for those that may not follow just any, by trip.
  std::vector<std::vector<std::vector<std::size_t>>> leaving_;
  std::vector<std::vector<std::size_t>> tied_;
  std::vector<std::vector<Drive>> drives_;  ///< By the place that they leave.
};

}  // namespace

Ties::Ties(const Problem& problem)
    : next_(problem.trips.size()),
      previous_(problem.trips.size()),
      over_layover_(problem.trips.size(), -no_limit),
      kept_(problem.trips.size()) {
  const auto tie = [this](TripIndex first, TripIndex second) {
    next_[first] = second;
    previous_[second] = first;
  };
  for (TripIndex trip = 0; trip < problem.trips.size(); ++trip) {
    if (const std::optional<TripIndex> linked = problem.trips[trip].continues_as) {
      tie(trip, *linked);
    }
  }
  for (const AgencyBlock& block : kept_blocks(problem)) {
    for (const TripIndex trip : block.trips) {
      kept_[trip] = true;
    }
    for (std::size_t index = 1; index < block.trips.size(); ++index) {
      const TripIndex first = block.trips[index - 1];
      const Minutes gap = problem.trips[block.trips[index]].points.front().time -
                          problem.trips[first].points.back().time;
      over_layover_[first] = next_[first] ? -no_limit : gap - problem.buses.layover.max;
      tie(first, block.trips[index]);
    }
  }
}

std::vector<std::pair<TripIndex, TripIndex>> Ties::pairs() const {
  std::vector<std::pair<TripIndex, TripIndex>> found;
  for (TripIndex trip = 0; trip < next_.size(); ++trip) {
    if (const std::optional<TripIndex> next = next_[trip]) {
      found.emplace_back(trip, *next);
    }
  }
  return found;
}

std::optional<Minutes> deadhead_minutes(const Problem& problem, PlaceIndex from, PlaceIndex to,
                                        Minutes time) {
  const auto rows = problem.deadheads.find({from, to});
  const std::optional<Minutes> listed =
      rows == problem.deadheads.end() ? std::nullopt : minutes_at(rows->second, time);
  return !listed && from == to ? 0 : listed;
}

std::optional<Minutes> drive_after(const Problem& problem, const Trip& trip, PlaceIndex to,
                                   Minutes shift) {
  const TripPoint& last = trip.points.back();
  return last.place == to ? 0 : deadhead_minutes(problem, last.place, to, last.time + shift);
}

Minutes kept_gap(const Problem& problem, const Trip& first, const Trip& second, Minutes shift) {
  return std::min(drive_after(problem, first, second.points.front().place, shift).value_or(0),
                  second.points.front().time - first.points.back().time);
}

std::optional<Connection> backward_connection(const Problem& problem) {
  const Ties ties(problem);
  std::vector<TripIndex> order = trip_order(problem, ties);
  const Instants instants(problem, ties);
  for (const std::span<TripIndex> group : instants.groups(order)) {
    if (const std::optional<Connection> found = instants.backward_connection(group)) {
      return found;
    }
  }
  return instants.brought_together(order);
}

std::vector<TripCopy> one_copy_of_each_trip(const Problem& problem) {
  std::vector<TripCopy> copies;
  for (TripIndex trip = 0; trip < problem.trips.size(); ++trip) {
    copies.push_back({trip});
  }
  return copies;
}

std::vector<TripCopy> copies_of_trips(const Problem& problem) {
  const std::vector<std::vector<std::size_t>> fleets = fleets_by_trip(problem);
  const ShiftLimits limits(problem);
  std::vector<TripCopy> copies;
  for (TripIndex trip = 0; trip < problem.trips.size(); ++trip) {
    for (Minutes shift = limits.of(trip).min; shift <= limits.of(trip).max; ++shift) {
      for (const std::size_t fleet : fleets[trip]) {
        copies.push_back({trip, shift, fleet});
      }
    }
  }
  return copies;
}

std::vector<std::size_t> departure_order(const Problem& problem, std::span<const TripCopy> copies) {
  return copy_order(problem, Ties(problem), copies);
}

std::vector<Connection> connections(const Problem& problem, std::span<const TripCopy> copies,
                                    std::optional<std::size_t> most_a_copy, const Stop& stop) {
  return Connector(problem, copies, most_a_copy).all(stop);
}

std::size_t count_connections(const Problem& problem, std::span<const TripCopy> copies) {
  return Connector(problem, copies).count();
}

}  // namespace runcut
