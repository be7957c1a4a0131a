#include "network/to_schedule.hpp"

#include <algorithm>
#include <deque>
#include <map>
#include <string>
#include <tuple>

namespace runcut {
namespace {

/// By node, the bus that passes it, counted from 1.
std::vector<int> assign_buses(const Network& network, std::span<const Run> runs) {
  std::vector<NodeIndex> next(network.nodes.size(), absent);
  std::vector<const Move*> events;
  for (const Run& run : runs) {
    for (const MoveIndex index : run.moves) {
      const Move& move = network.moves[index];
      if (move.yard != absent) {
        events.push_back(&move);
      } else if (!move.on_foot()) {
        next[move.from] = move.to;
      }
    }
  }
  std::ranges::sort(events, {}, [](const Move* move) {
    return std::tuple(move->time, move->is_start(), move->from, move->to);
  });
  std::vector<int> bus_at(network.nodes.size());
  std::map<std::int32_t, std::deque<int>> standing;
  int fleet = 0;
  for (const Move* move : events) {
    std::deque<int>& queue = standing[move->yard];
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

/// Appends the activities of one run, move by move.
class DutyWriter {
 public:
  DutyWriter(const Problem& problem, const Network& network, const std::vector<int>& bus_at)
      : problem_(problem),
        network_(network),
        bus_at_(bus_at),
        base_(std::ranges::find(problem.places, PlaceKind::garage, &Place::kind)->name) {}

  std::vector<Activity> write(const Run& run) {
    rows_.clear();
    piece_ = 0;
    for (const MoveIndex index : run.moves) {
      const Move& move = network_.moves[index];
      if (move.is_start()) {
        start(move);
      } else if (move.is_end()) {
        end(move);
      } else {
        arc(move);
      }
    }
    return rows_;
  }

 private:
  [[nodiscard]] const std::string& place_of(NodeIndex index) const {
    const Node& node = network_.nodes[index];
    return problem_.places[problem_.trips[node.trip].points[node.point].place].name;
  }

  /// Goes on from where and when the row before ended.
  void step(ActivityKind kind, const std::string& to, Minutes end) {
    const bool aboard = kind != ActivityKind::walk && kind != ActivityKind::rest;
    const bool always = kind == ActivityKind::trip || kind == ActivityKind::pull_out ||
                        kind == ActivityKind::pull_in || (aboard && to != place_);
    if (always || end > time_) {
      rows_.push_back({kind, aboard ? piece_ : 0, aboard ? bus_ : "", "", place_, to, time_, end});
    }
    place_ = to;
    time_ = end;
  }

  void start(const Move& move) {
    if (piece_++ == 0) {
      place_ = base_;
      time_ = move.time - move.walk;
    }
    bus_ = std::to_string(bus_at_[move.to]);
    step(ActivityKind::rest, base_, move.time - move.walk);
    if (move.on_foot()) {
      step(ActivityKind::walk, place_of(move.to), move.time);
      return;
    }
    const Place& yard = problem_.places[move.yard];
    step(ActivityKind::walk, yard.name, move.time);
    step(ActivityKind::prepare, yard.name, move.time + yard.prepare);
    step(ActivityKind::pull_out, place_of(move.to), time_ + move.drive);
  }

  void arc(const Move& move) {
    const Node& to = network_.nodes[move.to];
    if (move.kind == MoveKind::connection) {
      step(ActivityKind::deadhead, place_of(move.to), time_ + move.drive);
      step(ActivityKind::layover, place_of(move.to), to.time);
      return;
    }
    const std::string& trip = problem_.trips[to.trip].id;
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
      const std::string& yard = problem_.places[move.yard].name;
      step(ActivityKind::pull_in, yard, time_ + move.drive);
      step(ActivityKind::prepare, yard, move.time);
    }
    step(ActivityKind::walk, base_, move.time + move.walk);
  }

  const Problem& problem_;
  const Network& network_;
  const std::vector<int>& bus_at_;
  std::string base_;  ///< Where drivers sign on and rest.
  std::vector<Activity> rows_;
  int piece_ = 0;
  std::string bus_;
  std::string place_;
  Minutes time_ = 0;
};

}  // namespace

Schedule to_schedule(const Problem& problem, const Network& network, std::span<const Run> runs) {
  std::vector<const Run*> order;
  for (const Run& run : runs) {
    order.push_back(&run);
  }
  std::ranges::sort(order, {}, [&](const Run* run) {
    const Move& first = network.moves[run->moves.front()];
    return std::tuple(first.time - first.walk, run->moves.front());
  });
  const std::vector<int> bus_at = assign_buses(network, runs);
  DutyWriter writer(problem, network, bus_at);
  Schedule schedule;
  for (const Run* run : order) {
    schedule.duties.push_back({std::to_string(schedule.duties.size() + 1),
                               problem.duty_types[run->type].name, writer.write(*run)});
  }
  return schedule;
}

}  // namespace runcut
