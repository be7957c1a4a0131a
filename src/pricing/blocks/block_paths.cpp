#include "pricing/blocks/block_paths.hpp"

#include <algorithm>
#include <array>

namespace runcut {
namespace {

constexpr std::size_t noted_connections = 10;  ///< At each node.

}  // namespace

void BlockPaths::restrict_to(const Restrictions& restrictions) {
  network_ = &restrictions.network();
  order_.clear();
  for (const NodeIndex node : network_->nodes.indices()) {
    if (restrictions.coverage().open(node)) {
      order_.push_back(node);
    }
  }
  if (backward_) {
    std::ranges::reverse(order_);
  }
  steps_.clear();
  first_step_.assign(1, 0);
  for (const NodeIndex node : order_) {
    for (const MoveIndex index : (backward_ ? network_->leaving : network_->entering)[node]) {
      if (const Move& move = network_->moves[index]; restrictions.allows(index)) {
        steps_.push_back({backward_ ? move.to : move.from, index, network_->cost(move)});
      }
    }
    first_step_.push_back(static_cast<std::uint32_t>(steps_.size()));
  }
  labels_.assign(network_->nodes.size(), no_path);
  noted_ranges_.assign(network_->nodes.size(), {});
}

void BlockPaths::run(const Duals& duals) {
  noted_.clear();
  for (std::size_t rank = 0; rank < order_.size(); ++rank) {
    const auto first = static_cast<std::uint32_t>(noted_.size());
    const Step* step = steps_.data() + first_step_[rank];
    const Step* const end = steps_.data() + first_step_[rank + 1];
    double least = no_path;
    // Only the moves before the connections have rows.
    for (; step != end && step->move < network_->first_connection; ++step) {
      noted_.push_back(
          {step->from, step->move, network_->reduced_cost(network_->moves[step->move], duals)});
      least = std::min(least, value_of(noted_.back()));
    }
    std::array<std::pair<double, const Step*>, noted_connections> best;
    best.fill({no_path, nullptr});
    for (; step != end; ++step) {
      if (const double value = labels_[step->from] + step->cost; value < best.back().first) {
        auto* place = &best.back();
        for (; place != best.data() && value < place[-1].first; --place) {
          *place = place[-1];
        }
        *place = {value, step};
      }
    }
    for (const auto& [value, connection] : best) {
      if (connection != nullptr) {
        noted_.push_back(*connection);
      }
    }
    labels_[order_[rank]] = std::min(least, best.front().first);
    noted_ranges_[order_[rank]] = {first, static_cast<std::uint32_t>(noted_.size())};
  }
}

void BlockPaths::run_quickly(const Duals& duals) {
  for (const NodeIndex node : order_) {
    double least = no_path;
    for (auto [index, end] = noted_ranges_[node]; index < end; ++index) {
      Step& step = noted_[index];
      if (step.move < network_->first_connection) {
        step.cost = network_->reduced_cost(network_->moves[step.move], duals);
      }
      least = std::min(least, value_of(step));
    }
    labels_[node] = least;
  }
}

double BlockPaths::trace(NodeIndex node, const IndexedVector<NodeIndex, double>& crowding,
                         std::vector<MoveIndex>& moves) const {
  double sum = 0;
  while (node != absent) {
    const Step& best = *std::ranges::min_element(noted_at(node), {}, [&](const Step& step) {
      return value_of(step) + (step.from == absent ? 0 : crowding[step.from]);
    });
    moves.push_back(best.move);
    sum += best.cost;
    node = best.from;
  }
  return sum;
}

}  // namespace runcut
