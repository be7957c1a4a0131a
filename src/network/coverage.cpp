#include "network/coverage.hpp"

#include <algorithm>
#include <cmath>
#include <utility>

namespace runcut {
namespace {

constexpr double rounding = 1e-7;  ///< Of the sums in side rows; all others are whole numbers.

}  // namespace

double Balance::infeasibility() const {
  double sum = 0;
  for (const Entry& miss : misses) {
    sum += std::ceil(std::abs(miss.value) - rounding / 2);
  }
  return sum;
}

Coverage::Coverage(const Network& network)
    : network_(&network),
      choices_(network.has_several_copies() ? network.copies.size() : 0),
      cost_(network.cost_offset) {
  closures_.reserve(network.nodes.size());
  for (const Node& node : network.nodes) {
    closures_.add({node.entered, node.left});
    open_sides_ += (node.entered ? 0 : 1) + (node.left ? 0 : 1);
  }
  needs_.reserve(network.rows.size());
  for (const Row& row : network.rows) {
    needs_.add(row.rhs);
  }
}

void Coverage::close(std::int16_t& closures, int sign) {
  open_sides_ -= closures == 0 ? 1 : 0;
  closures = static_cast<std::int16_t>(closures + sign);
  open_sides_ += closures == 0 ? 1 : 0;
  assert(closures >= 0);
}

void Coverage::close_other_copies(CopyIndex copy, int sign) {
  // Only the first choice and the undoing of the last change anything.
  if (choices_.empty() || (choices_[copy] += sign) != std::max(0, sign)) {
    return;
  }
  for (const CopyIndex other : network_->copies_like(copy)) {
    close_copy(other, other == copy ? 0 : sign);
  }
  for (const IndexRange<CopyIndex> others : network_->copies[copy].conflicts) {
    for (const CopyIndex other : others) {
      close_copy(other, sign);
    }
  }
}

void Coverage::close_copy(CopyIndex copy, int sign) {
  for (const NodeIndex node : network_->copies[copy].nodes) {
    close(closures_[node].in, sign);
    close(closures_[node].out, sign);
  }
}

void Coverage::change(const Column& column, int sign) {
  for (const MoveIndex index : column.path.moves) {
    const Move& move = network_->moves[index];
    if (!move.on_foot() && !move.is_start()) {
      close(closures_[move.from].out, sign);
    }
    if (!move.on_foot() && !move.is_end()) {
      close(closures_[move.to].in, sign);
    }
    if (!choices_.empty()) {
      close_other_copies(network_->nodes[move.node()].copy, sign);
    }
  }
  for (const Entry& entry : column.entries) {
    needs_[entry.row] -= sign * entry.value;
  }
  cost_ += sign * column.cost;
}

bool Coverage::open(RowIndex index) const {
  const Row& row = network_->rows[index];
  return row.kind == RowKind::cover
             ? needs_[index] != 0
             : row.kind != RowKind::copy && (row.node == absent || open(row.node));
}

bool Coverage::binds(RowIndex row) const {
  const RowKind kind = network_->rows[row].kind;
  return kind == RowKind::gap ? needs_[row] != 0
                              : kind != RowKind::stock && kind != RowKind::headway && open(row);
}

bool Coverage::closes_all_of(const Coverage& other) const {
  return std::ranges::equal(closures_, other.closures_, [](Closures own, Closures others) {
    return (own.in > 0 || others.in == 0) && (own.out > 0 || others.out == 0);
  });
}

double Coverage::remaining() const {
  return open_sides_ / std::max(1.0, 2.0 * static_cast<double>(closures_.size()));
}

Entry Coverage::peak(const StockChain& chain) const {
  Entry highest{chain.rows.first};
  double out = 0;
  for (const RowIndex row : chain.rows) {
    if ((out += needs_[row]) > highest.value) {
      highest = {row, out};
    }
  }
  return highest;
}

Balance Coverage::balance() const {
  Balance balance;
  IndexedVector<RowIndex, double> needs = needs_;
  long double sum = cost_;
  for (const StockChain& chain : network_->chains) {
    if (chain.buses == absent) {
      continue;
    }
    const Flow& buses = network_->flows[chain.buses];
    const auto [row, fleet] = peak(chain);
    if (fleet > buses.bounds.upper) {
      balance.misses.push_back({row, fleet - buses.bounds.upper});
    }
    sum += fleet * buses.cost;
    needs[chain.rows.first] -= fleet;
    for (const RowIndex limit : buses.limits) {
      needs[limit] -= fleet;
    }
  }
  // Each flow carries on all that its row has over, as far as it may.
  for (const Flow& flow : network_->flows) {
    if (flow.from == absent) {
      continue;
    }
    const double over = -needs[flow.from];
    const double carried = std::max(flow.bounds.lower, std::min(over, flow.bounds.upper));
    needs[flow.from] = std::abs(carried - over) > rounding ? carried - over : 0;
    if (flow.to != absent) {
      needs[flow.to] -= carried;
    }
  }
  for (const RowIndex row : needs.indices()) {
    if (needs[row] != 0) {
      balance.misses.push_back({row, needs[row]});
    }
  }
  balance.cost = static_cast<double>(sum);
  return balance;
}

std::optional<double> Coverage::objective() const {
  const Balance all = balance();
  return all.misses.empty() ? std::optional(all.cost) : std::nullopt;
}

}  // namespace runcut
