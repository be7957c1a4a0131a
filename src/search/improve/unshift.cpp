#include "search/improve/unshift.hpp"

#include <algorithm>
#include <map>
#include <optional>
#include <set>
#include <utility>

#include "network/coverage.hpp"
#include "network/gaps.hpp"

namespace runcut {
namespace {

class Unshifter {
 public:
  Unshifter(const Network& network, std::span<const DutyPath> duties,
            std::span<const DutyPath> kept)
      : network_(network), coverage_(network), runs_(network.trips) {
    for (const DutyPath& path : duties) {
      const bool stays = std::ranges::count(kept, path) > 0;
      kept_.push_back(stays);
      for (const MoveIndex move : path.moves) {
        const CopyIndex copy = network.nodes[network.moves[move].node()].copy;
        Run& run = runs_[network.copies[copy].trip];
        run.copy = copy;
        run.duties.insert(duties_.size());
        run.stays = run.stays || stays;
      }
      coverage_.add(duties_.emplace_back(network.column(path)));
    }
    objective_ = coverage_.objective().value();
  }

  bool move_back(TripIndex first) {
    const Minutes shift = network_.copies[runs_[first].copy].shift;
    step_ = shift > 0 ? -1 : 1;
    moved_.clear();
    std::vector<TripIndex> next{first};
    while (!next.empty()) {
      const TripIndex trip = next.back();
      next.pop_back();
      if (!moved_.contains(trip) && !add(trip, next)) {
        return false;
      }
    }
    return exchange();
  }

  [[nodiscard]] std::vector<DutyPath> duties() const {
    std::vector<DutyPath> paths(duties_.size());
    std::ranges::transform(duties_, paths.begin(), &Column::path);
    return paths;
  }

 private:
  /// How a trip is run.
  struct Run {
    CopyIndex copy;
    std::set<std::size_t> duties;
    bool stays = false;
  };

  [[nodiscard]] TripIndex trip_at(NodeIndex node) const {
    return network_.copies[network_.nodes[node].copy].trip;
  }

  [[nodiscard]] NodeIndex moved(NodeIndex node) const {
    const auto found = node == absent ? moved_.end() : moved_.find(trip_at(node));
    return found == moved_.end() ? node
                                 : network_.copies[found->second].nodes[network_.nodes[node].point];
  }

  /// The like move between the nodes as they have moved; `absent` if there is none.
  [[nodiscard]] MoveIndex moved(MoveIndex index) const {
    const Move& move = network_.moves[index];
    const NodeIndex from = moved(move.from);
    const NodeIndex to = moved(move.to);
    if (from == move.from && to == move.to) {
      return index;
    }
    const std::vector<MoveIndex>& moves =
        move.is_start() ? network_.entering[to] : network_.leaving[from];
    const auto found = std::ranges::find_if(moves, [&](MoveIndex other) {
      const Move& like = network_.moves[other];
      return like.kind == move.kind && like.to == to && like.yard == move.yard;
    });
    return found == moves.end() ? absent : *found;
  }

  /// Notes the trip as moved, and those that must then move too.
  bool add(TripIndex trip, std::vector<TripIndex>& next) {
    const Run& run = runs_[trip];
    const Copy& old = network_.copies[run.copy];
    if (run.stays || old.shift * step_ >= 0) {
      return false;
    }
    for (const CopyIndex other : network_.copies_like(run.copy)) {
      if (const Copy& copy = network_.copies[other];
          copy.fleet == old.fleet && copy.shift == old.shift + step_) {
        moved_[trip] = other;
      }
    }
    for (const IndexRange<CopyIndex> copies : network_.copies[moved_.at(trip)].conflicts) {
      if (const TripIndex other = network_.copies[copies.first].trip;
          copies.contains(runs_[other].copy)) {
        next.push_back(other);
      }
    }
    for (const std::size_t duty : run.duties) {
      for (const MoveIndex index : duties_[duty].path.moves) {
        if (const Move& move = network_.moves[index];
            move.kind == MoveKind::connection && moved(index) == absent) {
          next.insert(next.end(), {trip_at(move.from), trip_at(move.to)});
        }
      }
    }
    return true;
  }

  [[nodiscard]] int buses() const {
    std::vector<MoveIndex> moves;
    for (const Column& duty : duties_) {
      moves.insert(moves.end(), duty.path.moves.begin(), duty.path.moves.end());
    }
    return network_.buses(moves);
  }

  void swap(std::map<std::size_t, Column>& others) {
    for (const auto& [duty, column] : others) {
      coverage_.remove(duties_[duty]);
    }
    for (auto& [duty, column] : others) {
      std::swap(duties_[duty], column);
      coverage_.add(duties_[duty]);
    }
  }

  /// The duties of the trips that move, and of those across a gap from one, whose gates must fit.
  [[nodiscard]] std::map<std::size_t, Column> touched_duties() const {
    std::set<std::size_t> touched;
    for (const auto& [trip, copy] : moved_) {
      touched.insert(runs_[trip].duties.begin(), runs_[trip].duties.end());
    }
    for (const std::size_t duty : std::set(touched)) {
      for (const MoveIndex index : duties_[duty].path.moves) {
        if (const Move& move = network_.moves[index]; network_.in_gap(move)) {
          const auto [ins, outs] = gap_gates(network_, index);
          const Run& other =
              runs_[trip_at(network_.moves[(move.is_end() ? outs : ins).first].node())];
          touched.insert(other.duties.begin(), other.duties.end());
        }
      }
    }
    std::map<std::size_t, Column> columns;
    for (const std::size_t duty : touched) {
      columns.emplace(duty, Column{duties_[duty].path});
    }
    return columns;
  }

  bool exchange() {
    std::map<std::size_t, Column> changed = touched_duties();
    GapPairs gaps(network_);
    for (auto& [duty, column] : changed) {
      for (MoveIndex& move : column.path.moves) {
        if (move = moved(move); move == absent) {
          return false;
        }
      }
      gaps.note_pull_ins(column.path.moves);
    }
    for (auto& [duty, column] : changed) {
      gaps.fit_pull_outs(column.path.moves);
      if (!network_.legal(column.path) || (kept_[duty] && column.path != duties_[duty].path)) {
        return false;
      }
      column = network_.column(column.path);
    }
    // Where buses have a price, the objective sees to them.
    const bool counts_buses = network_.bus_costs().lower == 0;
    const int buses_before = counts_buses ? buses() : 0;
    swap(changed);
    const std::optional<double> objective = coverage_.objective();
    if (!objective || is_cheaper(objective_, *objective) ||
        (counts_buses && buses() > buses_before)) {
      swap(changed);
      return false;
    }
    objective_ = std::min(objective_, *objective);
    for (const auto& [trip, copy] : moved_) {
      runs_[trip].copy = copy;
    }
    return true;
  }

  const Network& network_;
  Coverage coverage_;
  std::vector<Column> duties_;
  std::vector<bool> kept_;  ///< As `duties_`.
  std::vector<Run> runs_;   ///< By trip.
  double objective_ = 0;
  Minutes step_ = 0;
  std::map<TripIndex, CopyIndex> moved_;
};

}  // namespace

std::vector<DutyPath> unshift(const Network& network, std::span<const DutyPath> duties,
                              std::span<const DutyPath> kept,
                              const std::function<bool()>& stopped) {
  Unshifter unshifter(network, duties, kept);
  for (bool moved = network.has_shifts(); std::exchange(moved, false);) {
    for (TripIndex trip = 0; trip < network.trips && !stopped(); ++trip) {
      moved = unshifter.move_back(trip) || moved;
    }
  }
  return unshifter.duties();
}

}  // namespace runcut
