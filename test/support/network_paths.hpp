// Every path of a tiny network, found with no pricing.
#pragma once

#include <cstdint>
#include <stdexcept>
#include <utility>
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

}  // namespace runcut::testing
