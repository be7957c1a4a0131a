#include "network/restrictions.hpp"

#include <algorithm>

namespace runcut {

Restrictions::Restrictions(const Network& network) : coverage_(network) {
  flow_bounds_.reserve(network.flows.size());
  for (const Flow& flow : network.flows) {
    flow_bounds_.add(flow.bounds);
  }
}

void Restrictions::fix(Column column) {
  none_ = false;
  coverage_.add(column);
  fixed_.push_back(std::move(column.path));
}

void Restrictions::ban(MoveIndex index) {
  none_ = false;
  banned_.resize(network().moves.size());
  banned_[index] = true;
  if (const Move& move = network().moves[index]; move.on_foot()) {
    const Node& node = network().nodes[move.node()];
    if (const MoveIndex twin = move.is_start() ? node.foot_end : node.foot_start; twin != absent) {
      banned_[twin] = true;
    }
  }
}

void Restrictions::force(MoveIndex index) {
  none_ = false;
  const Move& move = network().moves[index];
  for (const NodeIndex node : {move.from, move.to}) {
    if (node != absent) {
      coverage_.choose(network().nodes[node].copy);
    }
  }
  if (move.on_foot()) {
    splits_.resize(network().nodes.size());
    splits_[move.node()] = true;
    return;
  }
  const auto claim = [&](MoveIndex& forced) {
    if (forced == absent) {
      forced = index;
    } else if (forced != index) {
      ban(forced);  // Two claims on one side of a node leave no schedule.
    }
  };
  forced_.resize(network().nodes.size());
  if (!move.is_start()) {
    claim(forced_[move.from].out);
  }
  if (!move.is_end()) {
    claim(forced_[move.to].in);
  }
}

void Restrictions::choose(CopyIndex copy) {
  none_ = false;
  coverage_.choose(copy);
}

void Restrictions::drop(CopyIndex copy) {
  none_ = false;
  coverage_.drop(copy);
}

void Restrictions::ban_break(MoveIndex end, MoveIndex start) {
  none_ = false;
  banned_breaks_.emplace(end, start);
  singled_out_.insert({end, start});
}

void Restrictions::force_break(MoveIndex end, MoveIndex start) {
  none_ = false;
  forced_breaks_[end] = start;
  forced_breaks_[start] = end;
  singled_out_.insert({end, start});
}

void Restrictions::ban_type(MoveIndex gate, TypeIndex type) {
  none_ = false;
  banned_types_.emplace(gate, type);
  singled_out_.insert(gate);
}

void Restrictions::bound(FlowIndex flow, Bounds bounds) {
  none_ = false;
  flow_bounds_[flow].lower = std::max(flow_bounds_[flow].lower, bounds.lower);
  flow_bounds_[flow].upper = std::min(flow_bounds_[flow].upper, bounds.upper);
}

bool Restrictions::allows_break(MoveIndex end, MoveIndex start) const {
  const auto fits = [this](MoveIndex gate, MoveIndex other) {
    const auto forced = forced_breaks_.find(gate);
    return forced == forced_breaks_.end() || forced->second == other;
  };
  return fits(end, start) && fits(start, end) && !banned_breaks_.contains({end, start});
}

bool Restrictions::allows_type(MoveIndex gate, TypeIndex type) const {
  return !banned_types_.contains({gate, type});
}

bool Restrictions::only_fixes_more_than(const Restrictions& before) const {
  return !splits_any() && !before.splits_any() && !singles_out_any() && !before.singles_out_any() &&
         coverage_.closes_all_of(before.coverage_) && forced_ == before.forced_ &&
         banned_ == before.banned_;
}

/// A connection joins the nodes of the moves beside it. Those lie closer together in memory.
bool Restrictions::leaves_open(const DutyPath& path) const {
  NodeIndex from;  // Of a connection that has just been passed.
  NodeIndex last;
  for (const MoveIndex index : path.moves) {
    if (index >= network().first_connection) {
      if (from != absent) {
        return std::ranges::all_of(path.moves, [this](MoveIndex move) { return allows(move); });
      }
      from = last;
      continue;
    }
    const Move& move = network().moves[index];
    if (!coverage_.allows(move) ||
        (from != absent && !(coverage_.open_out(from) && coverage_.open_in(move.from)))) {
      return false;
    }
    from = absent;
    last = move.to;
  }
  return true;
}

bool Restrictions::allows(const DutyPath& path) const {
  if (banned_.empty() && forced_.empty() && !splits_any() && !singles_out_any()) {
    return leaves_open(path);
  }
  MoveIndex last_end;
  bool aboard = false;  // The move before was the bus's too.
  for (const MoveIndex index : path.moves) {
    const Move& move = network().moves[index];
    if (!allows(index) || (aboard && !move.on_foot() && splits(move.from))) {
      return false;
    }
    aboard = !move.on_foot() && !move.is_end();
    if (singles_out_any() && (move.is_start() || move.is_end())) {
      if (!allows_type(index, path.type) || (move.is_start() && !allows_break(last_end, index))) {
        return false;
      }
      last_end = index;
    }
  }
  return !singles_out_any() || allows_break(last_end, absent);
}

bool Restrictions::live(RowIndex row) const {
  const FlowIndex count = network().duty_count;
  return row == network().flows[count].from
             ? flow_bounds_[count] != Bounds{0, network().most_duties}
             : coverage_.open(row);
}

bool Restrictions::leaves_choice_of_copies() const {
  const Copy* before = nullptr;
  for (const Copy& copy : network().copies) {
    if (coverage_.open(copy.nodes.front()) && before != nullptr && before->trip == copy.trip) {
      return true;
    }
    before = coverage_.open(copy.nodes.front()) ? &copy : before;
  }
  return false;
}

bool Restrictions::contradictory() const {
  return std::ranges::any_of(flow_bounds_,
                             [](const Bounds& bounds) { return bounds.lower > bounds.upper; });
}

}  // namespace runcut
