#include "network/sub_network.hpp"

#include <algorithm>
#include <utility>

#include "network/build/graph_builder.hpp"

namespace runcut {
namespace {

/// Where `index` stands among the sorted indices; `absent` if it does not.
template <class I>
I position(const IndexedVector<I, I>& sorted, I index) {
  const auto found = std::ranges::lower_bound(sorted, index);
  return found != sorted.end() && *found == index ? I(found - sorted.begin()) : absent;
}

}  // namespace

SubNetwork::SubNetwork(const Restrictions& base, const Coverage& staying) : whole_(base.network()) {
  assert(!base.singles_out_any() && !base.splits_any());
  static_cast<Scale&>(part_) = whole_;
  part_.fleets = whole_.fleets;
  part_.has_drivers = whole_.has_drivers;
  part_.charges = whole_.charges;
  part_.costs = whole_.costs;
  part_.custom_rule = whole_.custom_rule;
  part_.cost_offset = staying.cost();
  choose_nodes_and_moves(base, staying);
  add_rows(staying);
  add_nodes(staying);
  add_moves();
  add_flows(base);
  part_.rules = whole_.rules;
  for (DutyRule& rule : part_.rules) {
    for (SideEntry& entry : rule.side_entries) {
      entry.row = to_part(entry.row);
    }
  }
}

void SubNetwork::choose_nodes_and_moves(const Restrictions& base, const Coverage& staying) {
  const auto choose = [&](MoveIndex move) {
    if (staying.allows(whole_.moves[move]) && base.allows(move)) {
      moves_.add(move);
    }
  };
  for (const NodeIndex node : whole_.nodes.indices()) {
    if (!staying.open(node)) {
      continue;
    }
    nodes_.add(node);
    std::ranges::for_each(whole_.leaving[node], choose);
    for (const MoveIndex move : whole_.entering[node]) {
      if (move >= whole_.first_connection) {
        break;
      }
      if (whole_.moves[move].is_start()) {
        choose(move);
      }
    }
  }
  std::ranges::sort(moves_);
}

void SubNetwork::add_rows(const Coverage& staying) {
  IndexedVector<RowIndex, bool> wanted(whole_.rows.size());
  for (const RowIndex row : whole_.rows.indices()) {
    wanted[row] = staying.binds(row);
  }
  for (const MoveIndex move : moves_) {
    if (const RowIndex row = whole_.moves[move].row; row != absent) {
      wanted[row] = true;
    }
  }
  want_headway_rows(staying, wanted);
  rows_ = RowMap(staying, std::move(wanted));
  for (const RowIndex row : rows_.old_row.indices()) {
    const Row& old = whole_.rows[rows_.old_row[row]];
    part_.rows.add({old.kind, position(nodes_, old.node), rows_.needs[row]});
  }
}

void SubNetwork::add_nodes(const Coverage& staying) {
  IndexedVector<CopyIndex, CopyIndex> copies;
  for (const NodeIndex node : nodes_) {
    copies.add(whole_.nodes[node].copy);
  }
  std::ranges::sort(copies);
  copies.resize(
      static_cast<std::size_t>(std::unique(copies.begin(), copies.end()) - copies.begin()));
  const auto first_from = [&](CopyIndex copy) {
    return CopyIndex(std::ranges::lower_bound(copies, copy) - copies.begin());
  };
  for (const CopyIndex index : copies) {
    const Copy& copy = whole_.copies[index];
    part_.trips += part_.copies.empty() || part_.copies.back().trip != copy.trip ? 1 : 0;
    Copy inside{copy.trip, copy.times, to_part(copy.cover), {}, copy.fleet, copy.shift};
    if (inside.own_row = to_part(copy.own_row); inside.own_row != absent) {
      inside.headways = copy.headways;
      for (RowIndex& row : inside.headways) {
        row = to_part(row);
      }
    }
    for (const auto [first, last] : copy.conflicts) {
      if (const IndexRange<CopyIndex> others{first_from(first), first_from(last)};
          others.size() > 0) {
        inside.conflicts.push_back(others);
      }
    }
    part_.copies.add(std::move(inside));
  }
  for (const NodeIndex index : nodes_) {
    const Node& node = whole_.nodes[index];
    const CopyIndex copy = position(copies, node.copy);
    part_.copies.edit()[copy].nodes.push_back(part_.nodes.add({.time = node.time,
                                                               .copy = copy,
                                                               .point = node.point,
                                                               .garage = node.garage,
                                                               .relief = to_part(node.relief),
                                                               .entered = !staying.open_in(index),
                                                               .left = !staying.open_out(index)}));
  }
}

void SubNetwork::add_moves() {
  part_.moves.edit().reserve(moves_.size());
  for (const MoveIndex index : moves_) {
    Move move = whole_.moves[index];
    move.from = position(nodes_, move.from);
    move.to = position(nodes_, move.to);
    move.row = to_part(move.row);
    move.space = to_part(move.space);
    part_.moves.add(move);
  }
  index_moves(part_);
}

void SubNetwork::add_flows(const Restrictions& base) {
  const auto add = [&](FlowIndex index) {
    const Flow& flow = whole_.flows[index];
    const RowIndex from = to_part(flow.from);
    const RowIndex to = to_part(flow.to);
    // Stock rows that were joined need no flow between them.
    const FlowIndex added =
        from == to ? absent : part_.flows.add({from, to, flow.cost, base.flow_bounds()[index]});
    for (const RowIndex limit : flow.limits) {
      part_.flows[added].limits.push_back(to_part(limit));
    }
    part_.duty_count = index == whole_.duty_count ? added : part_.duty_count;
    part_.bus_count = index == whole_.bus_count ? added : part_.bus_count;
  };
  FlowIndex first_side_flow(0);
  for (const StockChain& chain : whole_.chains) {
    const FlowIndex first = part_.flows.next_index();
    for (const FlowIndex flow : chain.flows) {
      add(flow);
    }
    part_.chains.push_back({chain.yard,
                            {to_part(chain.rows.first), to_part(chain.rows.last - 1) + 1},
                            {first, part_.flows.next_index()},
                            chain.buses == absent ? absent : part_.flows.next_index() - 1,
                            chain.capacity,
                            chain.fleet});
    first_side_flow = chain.flows.last;
  }
  for (FlowIndex flow = first_side_flow; flow < whole_.flows.next_index(); ++flow) {
    add(flow);
  }
}

std::optional<DutyPath> SubNetwork::to_part(const DutyPath& path) const {
  DutyPath inside{path.type};
  for (const MoveIndex move : path.moves) {
    const MoveIndex found = position(moves_, move);
    if (found == absent) {
      return std::nullopt;
    }
    inside.moves.push_back(found);
  }
  return inside;
}

Duals SubNetwork::to_part(const Duals& duals) const {
  Duals inside;
  for (const RowIndex row : rows_.old_row) {
    inside.add(duals[row]);
  }
  return inside;
}

DutyPath SubNetwork::to_whole(DutyPath path) const {
  for (MoveIndex& move : path.moves) {
    move = moves_[move];
  }
  return path;
}

}  // namespace runcut
