#include "search/relaxation/warm_start.hpp"

#include <utility>
#include <vector>

namespace runcut {

WarmStart::WarmStart(const ColumnGeneration& generation)
    : WarmStart(generation.network(), generation.master().duals(), generation.mean_duals()) {
  for (const auto& [column, weight] : generation.master().weights()) {
    columns_.add({column->path, weight});
    first_nodes_.add(network_->moves[column->path.moves.front()].to);
  }
  count_copies();
}

void WarmStart::count_copies() {
  if (!network_->has_several_copies()) {
    return;
  }
  copies_in_use_.resize(network_->copies.size());
  for (const auto& [path, weight] : columns_) {
    for (const MoveIndex index : path.moves) {
      if (const Move& move = network_->moves[index];
          move.kind == MoveKind::segment && move.row != absent) {
        copies_in_use_[network_->nodes[move.to].copy] += weight;
      }
    }
  }
}

WarmStart WarmStart::within(const SubNetwork& part) const {
  WarmStart inside(part.network(), part.to_part(duals_), {part.to_part(mean_.duals), mean_.rounds});
  IndexedVector<NodeIndex, bool> in_part(network_->nodes.size());
  for (const NodeIndex node : part.whole_nodes()) {
    in_part[node] = true;
  }
  for (const ColumnIndex column : columns_.indices()) {
    if (!in_part[first_nodes_[column]]) {
      continue;
    }
    if (std::optional<DutyPath> path = part.to_part(columns_[column].path)) {
      inside.first_nodes_.add(part.network().moves[path->moves.front()].to);
      inside.columns_.add({std::move(*path), columns_[column].weight});
    }
  }
  inside.count_copies();
  return inside;
}

void WarmStart::restore(ColumnGeneration& generation) const {
  assert(&generation.network() == network_);
  std::vector<Column> columns;
  std::vector<Weighted> allowed;
  columns.reserve(columns_.size());  // So that they stay where `allowed` points.
  for (const auto& [path, weight] : columns_) {
    if (generation.restrictions().allows(path)) {
      allowed.push_back({&columns.emplace_back(network_->column(path)), weight});
    }
  }
  generation.master().adopt(allowed);
  generation.master().suggest(duals_);
  generation.set_mean_duals(mean_);
}

}  // namespace runcut
