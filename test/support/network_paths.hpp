// Every path of a tiny network, found with no pricing.
#pragma once

#include <cstdint>
#include <stdexcept>
#include <utility>
#include <vector>

#include "network/network.hpp"
#include "search/construct/cutting.hpp"

namespace runcut::testing {

/// When a piece signs on and off.
inline Range hours_of(const Network& network, const std::vector<MoveIndex>& moves) {
  return {network.moves[moves.front()].sign_on(), network.moves[moves.back()].sign_off()};
}

inline Minutes length_of(const Network& network, const Piece& piece) {
  return network.moves[piece.back()].end - network.moves[piece.front()].start;
}

inline std::vector<Piece> all_pieces(const Network& network) {
  std::vector<Piece> pieces;
  std::vector<Piece> open;
  for (const MoveIndex move : network.moves.indices()) {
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

inline std::vector<DutyPath> legal_duties(const Network& network) {
  const std::vector<Piece> pieces = all_pieces(network);
  std::vector<DutyPath> duties;
  const auto extend = [&](const auto& self, const DutyPath& path, const DutyState& before) -> void {
    const DutyRule& rule = network.rules[path.type];
    const DutyEvaluator evaluator(rule);
    for (const Piece& piece : pieces) {
      if (network.nodes[network.moves[piece.front()].to].garage != rule.garage) {
        continue;
      }
      DutyState state = before;
      for (auto move = piece.begin(); move != piece.end() && state.breach == 0; ++move) {
        evaluator.extend(state, network.moves[*move]);
      }
      const bool last = state.pieces == rule.pieces;
      if (state.breach > 0 || (last && !evaluator.finish(state).legal())) {
        continue;
      }
      DutyPath longer = path;
      longer.moves.insert(longer.moves.end(), piece.begin(), piece.end());
      if (last) {
        duties.push_back(std::move(longer));
      } else {
        self(self, longer, state);
      }
    }
  };
  for (const TypeIndex type : network.rules.indices()) {
    extend(extend, DutyPath{type, {}}, DutyEvaluator::start());
  }
  return duties;
}

/// A schedule has one bus move into each node and one out: bits 2n and 2n + 1 for node n.
inline std::uint64_t ways_taken(const Network& network, const std::vector<MoveIndex>& moves) {
  std::uint64_t ways = 0;
  for (const MoveIndex index : moves) {
    if (const Move& move = network.moves[index]; !move.on_foot()) {
      ways |= move.is_end() ? 0 : std::uint64_t{1} << (2 * move.to.value());
      ways |= move.is_start() ? 0 : std::uint64_t{2} << (2 * move.from.value());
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
