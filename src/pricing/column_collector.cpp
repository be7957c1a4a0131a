#include "pricing/column_collector.hpp"

#include <algorithm>
#include <cmath>
#include <utility>

namespace runcut {
namespace {

constexpr double crowding_share = 0.3;  ///< Of its gain, that a duty puts on its nodes.

void put_in_time_order(const PricingContext& context, DutyPath& path) {
  if (context.first.view().backward) {
    std::ranges::reverse(path.moves);
  }
}

}  // namespace

void ColumnCollector::begin(const Network& network, const Duals& duals, double tolerance) {
  network_ = &network;
  duals_ = &duals;
  tolerance_ = tolerance;
  crowding_.assign(network.nodes.size(), 0);
  surcharges_.assign(static_cast<std::size_t>(network.segments_and_gates().size()), 0);
  records_.assign(network.rules.size(), {});
  columns_.clear();
}

float ColumnCollector::trace(const PricingContext& context, const Draft& draft,
                             const Crowding* crowding) {
  std::vector<MoveIndex>& moves = path_.moves;
  path_.type = context.costs.type;
  moves.clear();
  float refunds = context.first.trace(draft.pieces[0], crowding, moves);
  std::ranges::reverse(moves);
  piece_ends_[0] = moves.size();
  for (int piece = 1; piece < context.costs.rule.pieces; ++piece) {
    refunds += context.later.trace(draft.pieces[piece], crowding, moves);
    piece_ends_[piece] = moves.size();
  }
  return refunds;
}

bool ColumnCollector::keep(double reduced_cost, float dearer) {
  Record& record = records_[path_.type];
  const Evaluation evaluation = network_->evaluate(path_);
  if (!evaluation.legal()) {
    ++record.illegal;
    return false;
  }
  for (const MoveIndex index : path_.moves) {
    if (const NodeIndex node = network_->moves[index].to; node != absent) {
      crowding_[node] += dearer;
    }
  }
  ++record.taken;
  record.least_taken = std::min(record.least_taken, reduced_cost);
  columns_.push_back(network_->column(path_, evaluation));
  return true;
}

void ColumnCollector::take(const PricingContext& context, const Draft& draft) {
  trace(context, draft, nullptr);
  float& least = records_[path_.type].least_drafted;
  least = std::min(least, draft.reduced_cost);
  put_in_time_order(context, path_);
  keep(draft.reduced_cost, 0);
}

void ColumnCollector::take(DutyPath path, double reduced_cost) {
  path_ = std::move(path);
  const auto moves = static_cast<double>(path_.moves.size());
  [[maybe_unused]] const bool legal =
      keep(reduced_cost, static_cast<float>(-crowding_share * reduced_cost / moves));
  assert(legal);
  MoveIndex start;
  float crowded = 0;
  for (const MoveIndex index : path_.moves) {
    const Move& move = network_->moves[index];
    start = move.is_start() ? index : start;
    crowded = (move.is_start() ? 0 : crowded) + (move.is_end() ? 0 : crowding_[move.to]);
    surcharges_[start] = std::max(surcharges_[start], crowded);
  }
  assert(std::abs(columns_.back().reduced_cost(*duals_) - reduced_cost) <=
         1e-4 * (network_->cost_unit + columns_.back().cost + std::abs(reduced_cost)));
}

bool ColumnCollector::offer(const PricingContext& context, const Draft& draft) {
  float& least = records_[context.costs.type].least_drafted;
  const bool best = draft.reduced_cost < least;
  least = std::min(least, draft.reduced_cost);
  const float refunds = trace(context, draft, best ? nullptr : &crowding_);
  // The labels said what the best paths cost; these may have left them to shun the crowd.
  const int pieces = context.costs.rule.pieces;
  double reduced_cost = draft.reduced_cost - refunds;
  std::array<float, most_pieces> crowded{};
  std::array<int, most_pieces> nodes{};
  int all_nodes = 0;
  for (std::size_t index = 0, piece = 0; index < path_.moves.size(); ++index) {
    piece += index == piece_ends_[piece] ? 1 : 0;
    const Move& move = network_->moves[path_.moves[index]];
    reduced_cost += network_->reduced_cost(move, *duals_);
    if (move.to != absent) {
      crowded[piece] += crowding_[move.to];
      ++nodes[piece];
    }
  }
  for (int piece = 0; piece < pieces; ++piece) {
    const Sweep& sweep = piece == 0 ? context.first : context.later;
    const PieceKey& key = draft.pieces[piece];
    reduced_cost -= sweep.pieces(*key.end, key.gate_class)[key.length] + sweep.cost(*key.end);
    all_nodes += nodes[piece];
  }
  const bool worthwhile = best || reduced_cost < -tolerance_;
  const float dearer =
      worthwhile ? static_cast<float>(-crowding_share * reduced_cost / all_nodes) : 0;
  for (int piece = 0; piece < pieces; ++piece) {
    float& surcharge = surcharges_[draft.pieces[piece].end->move];
    surcharge = std::max(surcharge, crowded[piece] + dearer * static_cast<float>(nodes[piece]));
  }
  put_in_time_order(context, path_);
  return worthwhile && keep(reduced_cost, dearer);
}

}  // namespace runcut
