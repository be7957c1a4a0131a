#include "network/restrictions.hpp"

#include <algorithm>

namespace runcut {

Restrictions::Restrictions(const Network& network)
    : network_(&network),
      way_in_(network.nodes.size(), any),
      way_out_(network.nodes.size(), any),
      open_ways_(2 * network.nodes.size()),
      banned_(network.moves.size()),
      splits_(network.nodes.size()),
      settled_rows_(network.rows.size()),
      needs_(network.rows.size()) {
  std::fill_n(needs_.begin(), network.trip_times.size(), 1.0);
  for (const Link& link : network.links) {
    link_bounds_.push_back(link.bounds);
  }
}

void Restrictions::fix(const Run& run) {
  const auto close = [this](std::vector<MoveIndex>& ways, NodeIndex node) {
    if (node == absent || std::exchange(ways[node], closed) == closed) {
      return;
    }
    --open_ways_;
    if (const MoveIndex gate = network_->nodes[node].foot_start; gate != absent && !open(node)) {
      settled_rows_[network_->moves[gate].row] = true;
    }
  };
  for (const MoveIndex index : run.moves) {
    if (const Move& move = network_->moves[index]; !move.on_foot()) {
      close(way_out_, move.from);
      close(way_in_, move.to);
      if (move.kind == MoveKind::segment && move.row != absent) {
        settled_rows_[move.row] = true;
      }
    }
  }
  Column column = network_->column(run);
  for (const Entry& entry : column.entries) {
    needs_[entry.row] -= entry.value;
  }
  fixed_cost_ += column.cost;
  fixed_.push_back(std::move(column.run));
}

void Restrictions::ban(MoveIndex index) {
  banned_[index] = true;
  if (const Move& move = network_->moves[index]; move.on_foot()) {
    const Node& node = network_->nodes[std::max(move.from, move.to)];
    banned_[node.foot_start] = true;
    banned_[node.foot_end] = true;
  }
}

void Restrictions::force(MoveIndex index) {
  const Move& move = network_->moves[index];
  if (move.on_foot()) {
    splits_[std::max(move.from, move.to)] = true;
    return;
  }
  const auto claim = [&](std::vector<MoveIndex>& ways, NodeIndex node) {
    if (node != absent && ways[node] == any) {
      ways[node] = index;
    } else if (node != absent && ways[node] != index && ways[node] != closed) {
      banned_[ways[node]] = true;  // Two claims on one way leave no schedule.
    }
  };
  claim(way_out_, move.from);
  claim(way_in_, move.to);
}

void Restrictions::ban_break(MoveIndex end, MoveIndex start) {
  banned_breaks_.emplace(end, start);
  singled_out_.insert({end, start});
}

void Restrictions::force_break(MoveIndex end, MoveIndex start) {
  forced_breaks_[end] = start;
  forced_breaks_[start] = end;
  singled_out_.insert({end, start});
}

void Restrictions::ban_type(MoveIndex gate, std::int32_t type) {
  banned_types_.emplace(gate, type);
  singled_out_.insert(gate);
}

void Restrictions::bound(LinkIndex link, Bounds bounds) {
  link_bounds_[link].lower = std::max(link_bounds_[link].lower, bounds.lower);
  link_bounds_[link].upper = std::min(link_bounds_[link].upper, bounds.upper);
}

bool Restrictions::allows_break(MoveIndex end, MoveIndex start) const {
  const auto fits = [this](MoveIndex gate, MoveIndex other) {
    const auto forced = forced_breaks_.find(gate);
    return forced == forced_breaks_.end() || forced->second == other;
  };
  return fits(end, start) && fits(start, end) && !banned_breaks_.contains({end, start});
}

bool Restrictions::allows_type(MoveIndex gate, std::int32_t type) const {
  return !banned_types_.contains({gate, type});
}

bool Restrictions::allows(const Run& run) const {
  MoveIndex last_end = absent;
  bool aboard = false;  // The move before was the bus's too.
  for (const MoveIndex index : run.moves) {
    const Move& move = network_->moves[index];
    if (!allows(index) || (aboard && !move.on_foot() && splits_[move.from])) {
      return false;
    }
    aboard = !move.on_foot() && !move.is_end();
    if (singles_out_any() && (move.is_start() || move.is_end())) {
      if (!allows_type(index, run.type) || (move.is_start() && !allows_break(last_end, index))) {
        return false;
      }
      last_end = index;
    }
  }
  return allows_break(last_end, absent);
}

bool Restrictions::live(RowIndex row) const {
  const Link& count = network_->links[network_->duty_count];
  return row == count.from ? link_bounds_[network_->duty_count] != count.bounds
                           : !settled_rows_[row];
}

double Restrictions::remaining() const {
  return static_cast<double>(open_ways_) / static_cast<double>(2 * way_in_.size());
}

}  // namespace runcut
