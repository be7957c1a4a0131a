#include "search/construct/bus_matching.hpp"

#include <algorithm>
#include <cmath>
#include <utility>

namespace runcut {

BusMatching::BusMatching(Restrictions restrictions, const Targets& targets, Stop stop)
    : restrictions_(std::move(restrictions)),
      network_(restrictions_.network()),
      stop_(std::move(stop)),
      coverage_(restrictions_.coverage()),
      dropped_(network_.nodes.size()),
      garage_of_(network_.rows.size()),
      stock_(network_.rows.size()) {
  std::vector<Vertex> all;
  for (const IndexRange<CopyIndex> copies : network_.copies_by_trip()) {
    all.push_back(copies_.add(copies));
    trip_of_.resize(static_cast<std::size_t>(copies.last.value()), all.back());
  }
  add_garages(targets);
  seen_in_.resize(all.size());
  sides_[1].backward = true;
  for (Side& side : sides_) {
    side.partner.resize(all.size());
    side.taken_by.resize(all.size());
    side.links.resize(network_.copies.size());
  }
  lacking_ = rematch(all);
  // Some of what is lacking may have nothing to do with the targets.
  for (std::size_t before = lacking_ + 1; lacking_ > 0 && lacking_ < before;) {
    before = lacking_;
    raise_targets(static_cast<int>((lacking_ + 1) / 2));
  }
}

bool BusMatching::raise_targets(int more) {
  bool raised = false;
  for (Garage& garage : garages_) {
    if (const int added = std::min(more, garage.held_back); added > 0) {
      raised = true;
      garage.held_back -= added;
      add_buses(garage.rows.first, added);
    }
  }
  lacking_ = raised ? rematch({}) : lacking_;
  return raised;
}

void BusMatching::add_garages(const Targets& targets) {
  garages_.reserve(network_.chains.size());
  for (const StockChain& chain : network_.chains) {
    if (chain.buses == absent) {
      continue;
    }
    const double most = restrictions_.flow_bounds()[chain.buses].upper;
    double standing = most;
    if (const auto target = targets.find(chain.buses); target != targets.end()) {
      standing = std::min<double>(standing, target->second);
    }
    // The last of a garage's own flows is bounded by a bus for each trip.
    if (standing >= network_.flows[chain.buses - 1].bounds.upper) {
      continue;
    }
    garages_.push_back({chain.rows, static_cast<int>(most - standing)});
    for (const RowIndex row : chain.rows) {
      garage_of_[row] = &garages_.back();
      stock_[row] = static_cast<int>(std::lround(standing -= coverage_.needs()[row]));
    }
  }
  for (const MoveIndex index : network_.segments_and_gates()) {
    if (const RowIndex row = network_.moves[index].row;
        row != absent && garage_of_[row] != nullptr) {
      garage_of_[row]->pulls.push_back(index);
    }
  }
  for (Garage& garage : garages_) {
    std::ranges::stable_sort(garage.pulls, {},
                             [&](MoveIndex move) { return network_.moves[move].row; });
  }
}

/// Of a pull-out or pull-in.
bool BusMatching::allows(MoveIndex index) const {
  const Move& move = network_.moves[index];
  return (move.kind == MoveKind::pull_out || move.kind == MoveKind::pull_in) &&
         is_open(move.node(), move.is_start()) && restrictions_.allows(index);
}

bool BusMatching::is_open(NodeIndex node, bool inward) const {
  return (inward ? coverage_.open_in(node) : coverage_.open_out(node)) && !dropped_[node];
}

const std::vector<BusMatching::Link>& BusMatching::links_of(Side& side, CopyIndex copy) {
  std::optional<std::vector<Link>>& links = side.links[copy];
  if (links) {
    return *links;
  }
  const std::vector<NodeIndex>& nodes = network_.copies[copy].nodes;
  std::vector<Link> found;
  for (const MoveIndex index :
       side.backward ? network_.entering[nodes.front()] : network_.leaving[nodes.back()]) {
    if (const Move& move = network_.moves[index];
        move.kind == MoveKind::connection && restrictions_.allows(index)) {
      const NodeIndex other = side.backward ? move.from : move.to;
      found.push_back({other, trip_at(other)});
    }
  }
  return links.emplace(std::move(found));
}

/// Whether `visit` is true of some yard that is left on that side of the trip: of its row, or of
/// `absent` if it has room or buses for all.
template <class Visit>
bool BusMatching::any_yard(const Side& side, Vertex trip, const Visit& visit) const {
  for (const CopyIndex copy : copies_[trip]) {
    const std::vector<NodeIndex>& nodes = network_.copies[copy].nodes;
    for (const MoveIndex index :
         side.backward ? network_.entering[nodes.front()] : network_.leaving[nodes.back()]) {
      if (index >= network_.first_connection) {
        break;
      }
      const RowIndex row = network_.moves[index].row;
      const bool limited = side.backward && row != absent && garage_of_[row] != nullptr;
      if (allows(index) && visit(limited ? vertex_of(row) : absent)) {
        return true;
      }
    }
  }
  return false;
}

/// The same for the trips that a connection leads to.
template <class Visit>
bool BusMatching::any_trip(Side& side, Vertex trip, const Visit& visit) {
  for (const CopyIndex copy : copies_[trip]) {
    const std::vector<NodeIndex>& nodes = network_.copies[copy].nodes;
    if (is_open(side.backward ? nodes.front() : nodes.back(), side.backward) &&
        std::ranges::any_of(links_of(side, copy), [&](const Link& link) {
          return is_open(link.node, !side.backward) && visit(link.trip);
        })) {
      return true;
    }
  }
  return false;
}

bool BusMatching::needs_partner(const Side& side, Vertex trip) const {
  bool open = false;
  for (const CopyIndex copy : copies_[trip]) {
    const std::vector<NodeIndex>& nodes = network_.copies[copy].nodes;
    open = open ||
           (side.backward ? coverage_.open_in(nodes.front()) : coverage_.open_out(nodes.back()));
  }
  return open && !any_yard(side, trip, [](Vertex yard) { return yard == absent; });
}

void BusMatching::add_buses(RowIndex row, int buses) {
  if (const Garage* garage = garage_of_[row]; garage != nullptr) {
    for (const RowIndex later : IndexRange<RowIndex>{row, garage->rows.last}) {
      stock_[later] += buses;
    }
  }
}

void BusMatching::release_partner(Side& side, Vertex trip) {
  if (const Vertex old = std::exchange(side.partner[trip], absent); old != absent) {
    is_trip(old) ? void(side.taken_by[old] = absent) : add_buses(row_of(old), 1);
  }
}

void BusMatching::release_taker(Side& side, Vertex trip) {
  if (const Vertex old = std::exchange(side.taken_by[trip], absent); old != absent) {
    is_trip(old) ? void(side.partner[old] = absent) : add_buses(row_of(old), -1);
  }
}

bool BusMatching::offer(const Side& side, std::size_t step, Vertex taker, Vertex taken) {
  watch_.count(2, stop_);
  const Vertex in_need = taken != absent && is_trip(taken) ? side.taken_by[taken] : taken;
  if (in_need == absent || !is_trip(in_need) ||
      std::exchange(seen_in_[in_need], search_) != search_) {
    steps_.push_back({in_need, step, taker, taken});
  }
  return in_need == absent;
}

/// A bus that leaves at this row must be replaced by the time that the garage is next empty.
bool BusMatching::search_garage(const Side& side, std::size_t step) {
  RowIndex empty = row_of(steps_[step].in_need);
  Garage& garage = *garage_of_[empty];
  if (garage.scanned > 0 && empty <= network_.moves[garage.pulls[garage.scanned - 1]].row) {
    return false;
  }
  while (empty < garage.rows.last && stock_[empty] > 0) {
    ++empty;
  }
  if (empty == garage.rows.last) {
    return offer(side, step, absent, absent);
  }
  for (; garage.scanned < garage.pulls.size(); ++garage.scanned) {
    const MoveIndex index = garage.pulls[garage.scanned];
    const Move& pull = network_.moves[index];
    const Vertex trip = trip_at(pull.node());
    if (pull.row > empty) {
      break;
    }
    if (pull.is_start()) {
      if (side.partner[trip] == vertex_of(pull.row) &&
          std::exchange(seen_in_[trip], search_) != search_) {
        steps_.push_back({trip, step});
      }
    } else if (side.taken_by[trip] != vertex_of(pull.row) && allows(index) &&
               offer(side, step, vertex_of(pull.row), trip)) {
      return true;
    }
  }
  return false;
}

bool BusMatching::augment(Side& side, Vertex in_need) {
  steps_.assign(1, {in_need});
  ++search_;
  for (Garage& garage : garages_) {
    garage.scanned = 0;
  }
  bool found = false;
  for (std::size_t step = 0; !found && step < steps_.size(); ++step) {
    watch_.count(8, stop_);
    const Vertex next = steps_[step].in_need;
    const auto take = [&](Vertex taken) { return offer(side, step, next, taken); };
    found = is_trip(next) ? any_yard(side, next, take) || any_trip(side, next, take)
                          : search_garage(side, step);
  }
  for (std::size_t step = steps_.size() - 1; found && step > 0; step = steps_[step].before) {
    const auto [left, before, taker, taken] = steps_[step];
    if (taker != absent && is_trip(taker)) {
      release_partner(side, taker);
    }
    if (taken == absent) {
      continue;
    }
    if (is_trip(taken)) {
      release_taker(side, taken);
    }
    is_trip(taker) ? void(side.partner[taker] = taken) : add_buses(row_of(taker), 1);
    is_trip(taken) ? void(side.taken_by[taken] = taker) : add_buses(row_of(taken), -1);
  }
  return found;
}

std::size_t BusMatching::rematch(const std::vector<Vertex>& changed) {
  std::size_t lacking = 0;
  for (Side& side : sides_) {
    std::vector<Vertex> loose = std::exchange(side.unmatched, {});
    for (const Vertex trip : changed) {
      const Vertex taker = side.taken_by[trip];
      loose.insert(loose.end(), {trip, taker != absent && is_trip(taker) ? taker : trip});
      release_partner(side, trip);
      release_taker(side, trip);
    }
    for (const Garage& garage : side.backward ? std::span(garages_) : std::span<Garage>()) {
      int missing = 0;
      for (const RowIndex row : garage.rows) {
        while (stock_[row] < -missing && augment(side, vertex_of(row))) {
        }
        missing = std::max(missing, -stock_[row]);
      }
      lacking += static_cast<std::size_t>(missing);
    }
    std::ranges::sort(loose);
    loose.erase(std::unique(loose.begin(), loose.end()), loose.end());
    for (const Vertex trip : loose) {
      if (needs_partner(side, trip) && !augment(side, trip)) {
        side.unmatched.push_back(trip);
      }
    }
    lacking += side.unmatched.size();
  }
  return lacking;
}

template <class Undo>
bool BusMatching::keep_or_undo(const std::vector<Vertex>& changed, const Undo& undo) {
  const std::size_t lacking = rematch(changed);
  const bool keep = lacking <= lacking_;
  if (!keep) {
    undo();
  }
  lacking_ = keep ? lacking : rematch(changed);
  return keep;
}

bool BusMatching::fix(const Column& column) {
  std::vector<Vertex> changed;
  changed.reserve(column.path.moves.size());
  for (const MoveIndex move : column.path.moves) {
    changed.push_back(trip_at(network_.moves[move].node()));
  }
  const auto add_pulls = [&](int sign) {
    for (const auto& [row, value] : column.entries) {
      add_buses(row, sign * static_cast<int>(value));
    }
  };
  coverage_.add(column);
  add_pulls(1);
  return keep_or_undo(changed, [&] {
    coverage_.remove(column);
    add_pulls(-1);
  });
}

bool BusMatching::drop(CopyIndex copy) {
  const auto mark = [&](bool dropped) {
    for (const NodeIndex node : network_.copies[copy].nodes) {
      dropped_[node] = dropped;
    }
  };
  mark(true);
  return keep_or_undo({trip_of_[copy]}, [&] { mark(false); });
}

}  // namespace runcut
