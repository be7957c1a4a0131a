#include "pricing/harvest.hpp"

#include <algorithm>

namespace runcut {

void Harvest::begin(const Network& network, std::span<const double> duals, double tolerance) {
  network_ = &network;
  duals_ = duals;
  tolerance_ = tolerance;
  crowding_.assign(network.nodes.size(), 0);
  surcharges_.assign(network.first_connection, 0);
  least_.assign(network.rules.size(), unreachable);
  columns_.clear();
}

void Harvest::trace(const Outlook& outlook, const Draft& draft, std::span<const float> crowding) {
  std::vector<MoveIndex>& moves = run_.moves;
  run_.type = outlook.tariff.type;
  moves.clear();
  outlook.first.trace(draft.pieces[0], crowding, moves);
  std::ranges::reverse(moves);
  piece_ends_[0] = moves.size();
  for (int piece = 1; piece < outlook.tariff.rule.pieces; ++piece) {
    outlook.later.trace(draft.pieces[piece], crowding, moves);
    piece_ends_[piece] = moves.size();
  }
}

void Harvest::keep(const Outlook& outlook) {
  if (outlook.first.view().backward) {
    std::ranges::reverse(run_.moves);
  }
  // With one lane, the walk after a middle piece may be shorter than was counted on.
  if (outlook.tariff.rule.pieces <= 2 || network_->legal(run_)) {
    columns_.push_back(network_->column(run_));
  }
}

void Harvest::take(const Outlook& outlook, const Draft& draft) {
  trace(outlook, draft, {});
  least_[run_.type] = std::min(least_[run_.type], draft.reduced_cost);
  keep(outlook);
}

bool Harvest::offer(const Outlook& outlook, const Draft& draft) {
  const bool best = draft.reduced_cost < least_[outlook.tariff.type];
  if (best) {
    least_[outlook.tariff.type] = draft.reduced_cost;
  }
  trace(outlook, draft, best ? std::span<const float>() : crowding_);
  // The labels said what the best paths cost; these may have left them to shun the crowd.
  const int pieces = outlook.tariff.rule.pieces;
  double reduced_cost = draft.reduced_cost;
  std::array<float, most_pieces> crowded{};
  std::array<int, most_pieces> nodes{};

  int all_nodes = 0;
  for (std::size_t index = 0, piece = 0; index < run_.moves.size(); ++index) {
    piece += index == piece_ends_[piece] ? 1 : 0;
    const Move& move = network_->moves[run_.moves[index]];
    reduced_cost += move.reduced_cost(duals_);
    if (move.to != absent) {
      crowded[piece] += crowding_[move.to];
      ++nodes[piece];
    }
  }
  for (int piece = 0; piece < pieces; ++piece) {
    const Sweep& sweep = piece == 0 ? outlook.first : outlook.later;
    const PieceKey& key = draft.pieces[piece];
    reduced_cost -= sweep.pieces(*key.end, key.lane)[key.length] + sweep.cost(*key.end);

    all_nodes += nodes[piece];
  }
  constexpr double crowding_share = 0.3;  // Of its gain, that a duty puts on its nodes.
  const bool worthwhile = best || reduced_cost < -tolerance_;
  const float dearer =
      worthwhile ? static_cast<float>(-crowding_share * reduced_cost / all_nodes) : 0;
  for (int piece = 0; piece < pieces; ++piece) {
    float& surcharge = surcharges_[draft.pieces[piece].end->move];
    surcharge = std::max(surcharge, crowded[piece] + dearer * static_cast<float>(nodes[piece]));
  }
  if (!worthwhile) {
    return false;
  }
  for (const MoveIndex index : run_.moves) {
    if (const NodeIndex node = network_->moves[index].to; node != absent) {
      crowding_[node] += dearer;
    }
  }
  keep(outlook);
  return true;
}

}  // namespace runcut
