// Every run and the best schedule of a tiny network, found with no pricing, master or bound.
#pragma once

#include <algorithm>
#include <bit>
#include <cmath>
#include <cstdint>
#include <functional>
#include <limits>
#include <optional>
#include <queue>
#include <stdexcept>
#include <unordered_map>
#include <utility>
#include <vector>

#include "model/random.hpp"
#include "network/network.hpp"

namespace runcut::testing {

using Piece = std::vector<MoveIndex>;

inline std::vector<Piece> all_pieces(const Network& network) {
  std::vector<Piece> pieces;
  std::vector<Piece> open;
  for (MoveIndex move = 0; std::cmp_less(move, network.moves.size()); ++move) {
    if (network.moves[move].is_start()) {
      open.push_back({move});
    }
  }
  while (!open.empty()) {
    const Piece path = std::move(open.back());
    open.pop_back();
    for (const MoveIndex move : network.leaving[network.moves[path.back()].to]) {
      (network.moves[move].is_end() ? pieces : open).emplace_back(path).push_back(move);
    }
  }
  return pieces;
}

inline std::vector<Run> legal_runs(const Network& network) {
  const std::vector<Piece> pieces = all_pieces(network);
  std::vector<PieceTimes> times;
  times.reserve(pieces.size());
  for (const Piece& piece : pieces) {
    times.push_back(network.times({0, piece}).slots[0]);
  }
  std::vector<Run> runs;
  const auto extend = [&](const auto& self, const Run& run, int done, Minutes free) -> void {
    const DutyRule& rule = network.rules[run.type];
    for (std::size_t index = 0; index < pieces.size(); ++index) {
      const PieceTimes& next = times[index];
      if ((done > 0 && !rule.rest.allowed.contains(next.sign_on() - free)) ||
          !rule.piece.allowed.contains(next.work())) {
        continue;
      }
      Run longer = run;
      longer.moves.insert(longer.moves.end(), pieces[index].begin(), pieces[index].end());
      if (done + 1 < rule.pieces) {
        self(self, longer, done + 1, next.sign_off());
      } else if (network.legal(longer)) {
        runs.push_back(std::move(longer));
      }
    }
  };
  for (std::int32_t type = 0; std::cmp_less(type, network.rules.size()); ++type) {
    extend(extend, Run{type, {}}, 0, 0);
  }
  return runs;
}

/// A schedule has one bus move into each node and one out: bits 2n and 2n + 1 for node n.
inline std::uint64_t ways_taken(const Network& network, const std::vector<MoveIndex>& moves) {
  std::uint64_t ways = 0;
  for (const MoveIndex index : moves) {
    if (const Move& move = network.moves[index]; !move.on_foot()) {
      ways |= move.is_end() ? 0 : std::uint64_t{1} << (2 * move.to);
      ways |= move.is_start() ? 0 : std::uint64_t{2} << (2 * move.from);
    }
  }
  return ways;
}

inline std::uint64_t all_ways(const Network& network) {
  if (network.nodes.size() >= 32) {
    throw std::length_error("the network is too large for brute force");
  }
  return (std::uint64_t{1} << (2 * network.nodes.size())) - 1;
}

struct Optimum {
  std::vector<Run> runs;
  double objective = std::numeric_limits<double>::infinity();  ///< So if no schedule is legal.
};

/// Tries the sets of runs that take each way once, the cheapest first.
class BruteForce {
 public:
  /// It gives up after about `most_sets`.
  BruteForce(const Network& network, const std::vector<Run>& runs,
             std::size_t most_sets = std::numeric_limits<std::size_t>::max())
      : network_(network) {
    for (const Run& run : runs) {
      const std::uint64_t ways = ways_taken(network, run.moves);
      by_first_way_[std::countr_zero(ways)].push_back({&run, ways, network.cost(run), print(run)});
    }
    reach({.left = all_ways(network)});
    while (!queue_.empty() && queue_.top().first < best_.objective) {
      if (sets_.size() > most_sets) {
        return;
      }
      const std::size_t next = queue_.top().second;
      queue_.pop();
      extend(next);
    }
    finished_ = true;
  }

  [[nodiscard]] bool finished() const { return finished_; }
  [[nodiscard]] const Optimum& optimum() const { return best_; }

 private:
  struct Choice {
    const Run* run;
    std::uint64_t ways;
    double cost;
    std::uint64_t print;
  };
  /// A set of runs: an earlier set and one run more.
  struct Partial {
    std::uint64_t left = 0;
    std::uint64_t print = 0;
    double cost = 0;
    std::size_t before = 0;
    const Run* run = nullptr;
  };
  using Ranked = std::pair<double, std::size_t>;
  static constexpr double never = std::numeric_limits<double>::infinity();

  /// Summed over runs, a hash of what they add to the rows that can rule a schedule out.
  [[nodiscard]] std::uint64_t print(const Run& run) const {
    std::uint64_t hash = 0;
    for (const auto [row, value] : network_.column(run).entries) {
      if (row != network_.links[network_.duty_count].from) {
        hash += Random(row).next() * static_cast<std::uint64_t>(std::llround(value * 64e6));
      }
    }
    return hash;
  }

  /// Leaves out the fleet and the rules that span duties.
  double least_cost(std::uint64_t left) {
    if (left == 0) {
      return 0;
    }
    if (const auto known = least_.find(left); known != least_.end()) {
      return known->second;
    }
    double least = never;
    for (const Choice& choice : by_first_way_[std::countr_zero(left)]) {
      if ((choice.ways & ~left) == 0) {
        least = std::min(least, choice.cost + least_cost(left & ~choice.ways));
      }
    }
    return least_[left] = least;
  }

  /// Sets that take the same ways and add the same to the rows can be completed alike.
  double& cheapest_like(const Partial& set) {
    return cheapest_.try_emplace(Random(set.left).next() + set.print, never).first->second;
  }

  void reach(const Partial& set) {
    const double rest = least_cost(set.left);
    if (rest < never && set.cost < cheapest_like(set) - 1e-9) {
      cheapest_like(set) = set.cost;
      queue_.emplace(set.cost + rest, sets_.size());
      sets_.push_back(set);
    }
  }

  void extend(std::size_t index) {
    const Partial set = sets_[index];
    if (set.cost > cheapest_like(set)) {
      return;
    }
    if (set.left == 0) {
      judge(index);
      return;
    }
    for (const Choice& choice : by_first_way_[std::countr_zero(set.left)]) {
      if ((choice.ways & ~set.left) == 0) {
        reach({set.left & ~choice.ways, set.print + choice.print, set.cost + choice.cost, index,
               choice.run});
      }
    }
  }

  void judge(std::size_t index) {
    std::vector<Run> runs;
    for (; index != 0; index = sets_[index].before) {
      runs.push_back(*sets_[index].run);
    }
    const std::optional<double> objective = network_.objective(runs);
    if (objective && *objective < best_.objective) {
      best_ = {std::move(runs), *objective};
    }
  }

  const Network& network_;
  std::vector<std::vector<Choice>> by_first_way_{64};
  std::unordered_map<std::uint64_t, double> least_;
  std::unordered_map<std::uint64_t, double> cheapest_;
  std::vector<Partial> sets_;
  std::priority_queue<Ranked, std::vector<Ranked>, std::greater<>> queue_;
  Optimum best_;
  bool finished_ = false;
};

}  // namespace runcut::testing
