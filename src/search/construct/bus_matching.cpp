#include "search/construct/bus_matching.hpp"

#include <algorithm>
#include <cmath>
#include <utility>

namespace runcut {

BusMatching::BusMatching(Restrictions restrictions)
    : restrictions_(std::move(restrictions)),
      network_(restrictions_.network()),
      coverage_(restrictions_.coverage()),
      dropped_(network_.copies.size()),
      garage_of_(network_.rows.size()),
      stock_(network_.rows.size()) {
  std::vector<Vertex> all;
  for (const IndexRange<CopyIndex> copies : network_.copies_by_trip()) {
    all.push_back(copies_.add(copies));
    trip_of_.resize(static_cast<std::size_t>(copies.last.value()), all.back());
  }
  add_garages();
  seen_in_.resize(all.size());
  sides_[1].backward = true;
  for (Side& side : sides_) {
    side.partner.resize(all.size());
    side.taken_by.resize(all.size());
  }
  lacking_ = rematch(all);
}

void BusMatching::add_garages() {
  garages_.reserve(network_.chains.size());
  for (const StockChain& chain : network_.chains) {
    // The last of a garage's own flows is bounded by a bus for each trip.
    if (chain.buses == absent || restrictions_.flow_bounds()[chain.buses].upper >=
                                     network_.flows[chain.buses - 1].bounds.upper) {
      continue;
    }
    garages_.push_back({chain.rows});
    double standing = restrictions_.flow_bounds()[chain.buses].upper;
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

bool BusMatching::allows(MoveIndex index) const {
  const Move& move = network_.moves[index];
  const auto dropped = [&](NodeIndex node) {
    return node != absent && dropped_[network_.nodes[node].copy];
  };
  return !move.on_foot() && coverage_.allows(move) && !dropped(move.from) && !dropped(move.to) &&
         restrictions_.allows(index);
}

/// Whether `visit` is true of some bus move that is left on that side of the trip.
template <class Visit>
bool BusMatching::any_move(const Side& side, Vertex trip, const Visit& visit) const {
  for (const CopyIndex copy : copies_[trip]) {
    const std::vector<NodeIndex>& nodes = network_.copies[copy].nodes;
    if ((side.backward ? coverage_.open_in(nodes.front()) : coverage_.open_out(nodes.back())) &&
        std::ranges::any_of(
            side.backward ? network_.entering[nodes.front()] : network_.leaving[nodes.back()],
            [&](MoveIndex move) { return allows(move) && visit(network_.moves[move]); })) {
      return true;
    }
  }
  return false;
}

BusMatching::Vertex BusMatching::reached_by(const Side& side, const Move& move) const {
  if (const NodeIndex other = side.backward ? move.from : move.to; other != absent) {
    return trip_at(other);
  }
  return side.backward && move.row != absent && garage_of_[move.row] != nullptr
             ? vertex_of(move.row)
             : absent;
}

bool BusMatching::needs_partner(const Side& side, Vertex trip) const {
  bool open = false;
  for (const CopyIndex copy : copies_[trip]) {
    const std::vector<NodeIndex>& nodes = network_.copies[copy].nodes;
    open = open ||
           (side.backward ? coverage_.open_in(nodes.front()) : coverage_.open_out(nodes.back()));
  }
  return open &&
         !any_move(side, trip, [&](const Move& move) { return reached_by(side, move) == absent; });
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
    const Vertex next = steps_[step].in_need;
    found = is_trip(next) ? any_move(side, next,
                                     [&](const Move& move) {
                                       return offer(side, step, next, reached_by(side, move));
                                     })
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
  dropped_[copy] = true;
  return keep_or_undo({trip_of_[copy]}, [&] { dropped_[copy] = false; });
}

}  // namespace runcut
