// Every run and the best schedule of a tiny network, found with no pricing, master or bound.
#pragma once

#include <algorithm>
#include <bit>
#include <cstdint>
#include <limits>
#include <optional>
#include <stdexcept>
#include <unordered_map>
#include <vector>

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
  double objective = 0;
};

/// Tries every set of runs that takes each way once, but for those that already cost too much.
class BruteForce {
 public:
  BruteForce(const Network& network, const std::vector<Run>& runs) : network_(network) {
    for (const Run& run : runs) {
      const std::uint64_t ways = ways_taken(network, run.moves);
      by_first_way_[std::countr_zero(ways)].push_back({&run, ways, network.cost(run)});
    }
    search(all_ways(network), 0);
  }

  [[nodiscard]] const std::optional<Optimum>& optimum() const { return best_; }

 private:
  struct Choice {
    const Run* run;
    std::uint64_t ways;
    double cost;
  };
  static constexpr double never = std::numeric_limits<double>::infinity();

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

  void search(std::uint64_t left, double cost) {
    if (cost + least_cost(left) >= (best_ ? best_->objective - 1e-9 : never)) {
      return;
    }
    if (left == 0) {
      const std::optional<double> objective = network_.objective(chosen_);
      if (objective && (!best_ || *objective < best_->objective)) {
        best_ = {chosen_, *objective};
      }
      return;
    }
    for (const Choice& choice : by_first_way_[std::countr_zero(left)]) {
      if ((choice.ways & ~left) == 0) {
        chosen_.push_back(*choice.run);
        search(left & ~choice.ways, cost + choice.cost);
        chosen_.pop_back();
      }
    }
  }

  const Network& network_;
  std::vector<std::vector<Choice>> by_first_way_{64};
  std::unordered_map<std::uint64_t, double> least_;
  std::vector<Run> chosen_;
  std::optional<Optimum> best_;
};

/// Nothing if no schedule is legal.
inline std::optional<Optimum> brute_force(const Network& network) {
  return BruteForce(network, legal_runs(network)).optimum();
}

}  // namespace runcut::testing
