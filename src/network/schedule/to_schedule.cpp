#include "network/schedule/to_schedule.hpp"

#include <algorithm>
#include <deque>
#include <map>
#include <string>
#include <tuple>
#include <utility>

#include "model/travel.hpp"
#include "network/build/problem_graph.hpp"
#include "network/gaps.hpp"

namespace runcut {
namespace {

/// By node, the bus that passes it, counted from 1.
IndexedVector<NodeIndex, int> assign_buses(const Network& network,
                                           std::span<const DutyPath> duties) {
  IndexedVector<NodeIndex, NodeIndex> next(network.nodes.size());
  std::vector<const Move*> events;
  std::map<TripIndex, std::pair<NodeIndex, NodeIndex>> gaps;  // By the trip before.
  for (const DutyPath& path : duties) {
    for (const MoveIndex index : path.moves) {
      const Move& move = network.moves[index];
      if (network.in_gap(move)) {
        const NodeIndex before = network.moves[gap_gates(network, index).pull_ins.first].from;
        auto& [in, out] = gaps[network.copies[network.nodes[before].copy].trip];
        (move.is_end() ? in : out) = move.node();
      } else if (move.yard != absent) {
        events.push_back(&move);
      } else if (!move.on_foot()) {
        next[move.from] = move.to;
      }
    }
  }
  for (const auto& [trip, gap] : gaps) {
    next[gap.first] = gap.second;
  }
  std::ranges::sort(events, {}, [](const Move* move) {
    return std::tuple(move->time(), move->is_start(), move->from, move->to);
  });
  IndexedVector<NodeIndex, int> bus_at(network.nodes.size());
  std::map<std::pair<YardIndex, FleetIndex>, std::deque<int>> standing;
  int fleet = 0;
  for (const Move* move : events) {
    std::deque<int>& queue = standing[{move->yard, network.fleet_of(*move)}];
    if (move->is_end()) {
      queue.push_back(bus_at[move->from]);
      continue;
    }
    if (queue.empty()) {
      queue.push_back(++fleet);
    }
    for (NodeIndex node = move->to; node != absent; node = next[node]) {
      bus_at[node] = queue.front();
    }
    queue.pop_front();
  }
  return bus_at;
}

/// Appends the activities of one duty, move by move.
class DutyWriter {
 public:
  DutyWriter(const Problem& problem, const Network& network,
             const IndexedVector<NodeIndex, int>& bus_at)
      : problem_(problem),
        network_(network),
        bus_at_(bus_at),
        names_fleets_(names_fleets(problem)) {}

  std::vector<Activity> write(const DutyPath& path) {
    rows_.clear();
    piece_ = 0;
    const auto garage = static_cast<PlaceIndex>(
        network_.nodes[network_.moves[path.moves.front()].to].garage.value());
    travel_ = &travels_.try_emplace(garage, problem_, garage).first->second;
    base_ = problem_.places[garage].name;
    for (const MoveIndex index : path.moves) {
      const Move& move = network_.moves[index];
      if (move.is_start()) {
        start(move, path.type);
      } else if (move.is_end()) {
        end(move);
      } else {
        arc(move);
      }
    }
    step(ActivityKind::walk, base_, last_end_->sign_off());
    return rows_;
  }

 private:
  [[nodiscard]] const std::string& place_of(NodeIndex index) const {
    const Node& node = network_.nodes[index];
    return problem_.places[problem_.trips[network_.copies[node.copy].trip].points[node.point].place]
        .name;
  }

  /// Goes on from where and when the row before ended.
  void step(ActivityKind kind, const std::string& to, Minutes end) {
    const bool aboard = kind != ActivityKind::walk && kind != ActivityKind::rest;
    const bool always = kind == ActivityKind::trip || kind == ActivityKind::pull_out ||
                        kind == ActivityKind::pull_in || (aboard && to != place_);
    if (always || end > time_) {
      rows_.push_back({kind, aboard ? piece_ : 0, aboard ? bus_ : "", "", place_, to, time_, end});
      rows_.back().garage = names_fleets_ ? base_ : "";
      rows_.back().vehicle = aboard ? vehicle_ : "";
    }
    place_ = to;
    time_ = end;
  }

  /// Takes the driver to a break and through it.
  void take_break(const Move& next, TypeIndex type) {
    const Way by_garage{last_end_->walk, next.walk};
    const auto rest =
        problem_.duty_types[network_.rules[type].duty_type].break_at_garage
            ? std::nullopt
            : travel_->rest_between(place_of_gate(problem_, network_, *last_end_),
                                    place_of_gate(problem_, network_, next), by_garage);
    const Way way = rest ? rest->way : by_garage;
    const std::string& place = rest ? problem_.places[rest->place].name : base_;
    step(ActivityKind::walk, place, last_end_->end + way.there);
    step(ActivityKind::rest, place, next.start - way.back);
  }

  void start(const Move& move, TypeIndex type) {
    if (piece_++ == 0) {
      place_ = base_;
      time_ = move.sign_on();
    } else {
      take_break(move, type);
    }
    bus_ = std::to_string(bus_at_[move.to]);
    const std::optional<std::size_t> vehicle = network_.fleets[network_.fleet_of(move)].vehicle;
    vehicle_ = vehicle ? problem_.vehicles[*vehicle].name : "";
    if (move.on_foot()) {
      step(ActivityKind::walk, place_of(move.to), move.time());
      return;
    }
    const Place& yard = problem_.places[move.yard.value()];
    step(ActivityKind::walk, yard.name, move.time());
    step(ActivityKind::prepare, yard.name, move.time() + yard.prepare);
    step(ActivityKind::pull_out, place_of(move.to), time_ + move.deadhead);
  }

  void arc(const Move& move) {
    const Node& to = network_.nodes[move.to];
    if (move.kind == MoveKind::connection) {
      step(ActivityKind::deadhead, place_of(move.to), time_ + move.deadhead);
      step(ActivityKind::layover, place_of(move.to), to.time);
      return;
    }
    const std::string& trip = problem_.trips[network_.copies[to.copy].trip].id;
    if (!rows_.empty() && rows_.back().trip == trip && rows_.back().piece == piece_) {
      place_ = rows_.back().from;
      time_ = rows_.back().start;
      rows_.pop_back();
    }
    step(ActivityKind::trip, place_of(move.to), to.time);
    rows_.back().trip = trip;
  }

  void end(const Move& move) {
    if (!move.on_foot()) {
      const std::string& yard = problem_.places[move.yard.value()].name;
      step(ActivityKind::pull_in, yard, time_ + move.deadhead);
      step(ActivityKind::prepare, yard, move.time());
    }
    last_end_ = &move;
  }

  const Problem& problem_;
  const Network& network_;
  const IndexedVector<NodeIndex, int>& bus_at_;
  bool names_fleets_;
  std::map<PlaceIndex, DriverTravel> travels_;
  const DriverTravel* travel_ = nullptr;
  std::string base_;  ///< Where drivers sign on.
  const Move* last_end_ = nullptr;
  std::vector<Activity> rows_;
  int piece_ = 0;
  std::string bus_;
  std::string vehicle_;
  std::string place_;
  Minutes time_ = 0;
};

}  // namespace

Schedule to_schedule(const Problem& problem, const Network& network,
                     std::span<const DutyPath> duties) {
  std::vector<const DutyPath*> order;
  for (const DutyPath& path : duties) {
    order.push_back(&path);
  }
  std::ranges::sort(order, {}, [&](const DutyPath* path) {
    const Move& first = network.moves[path->moves.front()];
    return std::tuple(first.sign_on(), path->moves.front());
  });
  const IndexedVector<NodeIndex, int> bus_at = assign_buses(network, duties);
  DutyWriter writer(problem, network, bus_at);
  Schedule schedule;
  if (!network.has_drivers) {
    std::ranges::stable_sort(order, {}, [&](const DutyPath* path) {
      return bus_at[network.moves[path->moves.front()].to];
    });
    for (const DutyPath* path : order) {
      for (Activity& row : writer.write(*path)) {
        if (std::exchange(row.piece, 0) > 0) {
          schedule.blocks.push_back(std::move(row));
        }
      }
    }
    return schedule;
  }
  for (const DutyPath* path : order) {
    schedule.duties.push_back({std::to_string(schedule.duties.size() + 1),
                               problem.duty_types[network.rules[path->type].duty_type].name,
                               writer.write(*path)});
  }
  return schedule;
}

}  // namespace runcut
