#include "network/build/yards.hpp"

#include <algorithm>
#include <cstdlib>
#include <utility>

#include "model/fleets.hpp"
#include "model/movement.hpp"

namespace runcut {
namespace {

struct Yard {
  const Problem& problem;
  const Graph& graph;
  const Travels& travels;
  Charges& charges;
  PlaceIndex at = 0;
  const Place& place = problem.places[at];

  [[nodiscard]] YardIndex garage_of(const Copy& copy) const {
    return graph.nodes[copy.nodes.front()].garage;
  }
  [[nodiscard]] bool takes(const Copy& copy) const {
    return place.kind == PlaceKind::parking || garage_of(copy) == YardIndex(at);
  }

  [[nodiscard]] std::optional<Move> pull_out(const Copy& copy) const {
    const Minutes departure = copy.times.min;
    const PlaceIndex stop = problem.trips[copy.trip].points.front().place;
    const std::optional<Minutes> drive = deadhead_minutes(problem, at, stop, departure);
    if (!drive) {
      return std::nullopt;
    }
    const Minutes start = departure - *drive - place.prepare;
    const std::optional<Minutes> walk =
        graph.has_drivers ? travels.at(garage_of(copy)).from_garage(at, start) : 0;
    if (!walk) {
      return std::nullopt;
    }
    return Move{.kind = MoveKind::pull_out,
                .to = copy.nodes.front(),
                .start = start,
                .end = departure,
                .walk = *walk,
                .deadhead = *drive,
                .yard = YardIndex(at),
                .charge = charges({.deadhead = *drive})};
  }

  [[nodiscard]] std::optional<Move> pull_in(const Copy& copy) const {
    const Minutes arrival = copy.times.max;
    const PlaceIndex stop = problem.trips[copy.trip].points.back().place;
    const std::optional<Minutes> drive = deadhead_minutes(problem, stop, at, arrival);
    if (!drive) {
      return std::nullopt;
    }
    const Minutes end = arrival + *drive + place.stow.value_or(place.prepare);
    const std::optional<Minutes> walk =
        graph.has_drivers ? travels.at(garage_of(copy)).to_garage(at, end) : 0;
    if (!walk) {
      return std::nullopt;
    }
    return Move{.kind = MoveKind::pull_in,
                .from = copy.nodes.back(),
                .start = arrival,
                .end = end,
                .walk = *walk,
                .deadhead = *drive,
                .yard = YardIndex(at),
                .charge = charges({.deadhead = *drive})};
  }
};

/// The pull-outs by which the next trip of a kept block can follow this copy's pull-in.
std::vector<Move> pull_outs_after(const Yard& yard, const Ties& ties, const Copy& before,
                                  const Move& in, TripIndex next) {
  const Graph& graph = yard.graph;
  const Minutes least = kept_gap(yard.problem, yard.problem.trips[before.trip],
                                 yard.problem.trips[next], before.shift);
  const auto first = std::ranges::lower_bound(graph.copies, next, {}, &Copy::trip);
  std::vector<Move> outs;
  for (const CopyIndex index : graph.copies_like(CopyIndex(first - graph.copies.begin()))) {
    const Copy& after = graph.copies[index];
    if (after.fleet != before.fleet ||
        !ties.has_gap_after(before.trip, after.shift - before.shift) ||
        after.times.min - before.times.max < least) {
      continue;
    }
    if (const std::optional<Move> out = yard.pull_out(after); out && in.end <= out->start) {
      outs.push_back(*out);
    }
  }
  return outs;
}

/// The gates of a gap have rows of their own, so that the bus is lent to no other block: see
/// network/gaps.hpp. The row of the least shift comes first. Says whether there is any.
bool add_gap(Graph& graph, const Yard& yard, const Ties& ties, IndexRange<CopyIndex> copies,
             TripIndex next) {
  struct Gates {
    std::vector<Move> ins;
    std::vector<Move> outs;
  };
  std::vector<const Copy*> befores;
  for (const CopyIndex copy : copies) {
    befores.push_back(&graph.copies[copy]);
  }
  std::ranges::stable_sort(befores, {}, [](const Copy* copy) { return std::abs(copy->shift); });
  std::vector<Gates> rows;
  for (const Copy* before : befores) {
    const std::optional<Move> in = yard.takes(*before) ? yard.pull_in(*before) : std::nullopt;
    if (!in) {
      continue;
    }
    std::vector<Move> outs = pull_outs_after(yard, ties, *before, *in, next);
    const auto same = std::ranges::find_if(rows, [&](const Gates& gates) {
      return std::ranges::equal(gates.outs, outs, {}, &Move::to, &Move::to);
    });
    if (same != rows.end()) {
      same->ins.push_back(*in);
    } else if (!outs.empty()) {
      rows.push_back({{*in}, std::move(outs)});
    }
  }
  for (Gates& gates : rows) {
    const RowIndex row = graph.rows.add({RowKind::gap});
    for (std::vector<Move>* side : {&gates.ins, &gates.outs}) {
      for (Move& gate : *side) {
        gate.row = row;
        graph.moves.add(gate);
      }
    }
  }
  return !rows.empty();
}

/// Says whether some bus may stand there in a gap.
bool add_pulls(Graph& graph, const Yard& yard, const Ties& ties) {
  bool has_gaps = false;
  for (const IndexRange<CopyIndex> copies : graph.copies_by_trip()) {
    const TripIndex trip = graph.copies[copies.first].trip;
    const std::optional<TripIndex> next = ties.next(trip);
    for (const CopyIndex index : copies) {
      const Copy& copy = graph.copies[index];
      if (!yard.takes(copy)) {
        continue;
      }
      for (const std::optional<Move>& pull :
           {ties.previous(trip) ? std::nullopt : yard.pull_out(copy),
            next ? std::nullopt : yard.pull_in(copy)}) {
        if (pull) {
          graph.moves.add(*pull);
        }
      }
    }
    if (next) {
      has_gaps = add_gap(graph, yard, ties, copies, *next) || has_gaps;
    }
  }
  return has_gaps;
}

}  // namespace

void add_yards(Graph& graph, Charges& charges, const Problem& problem, const Travels& travels) {
  const Ties ties(problem);
  const std::vector<Fleet> fleets = fleets_of(problem);
  for (PlaceIndex at = 0; at < problem.places.size(); ++at) {
    const Place& place = problem.places[at];
    if (place.kind == PlaceKind::stop) {
      continue;
    }
    const bool has_gaps = add_pulls(graph, {problem, graph, travels, charges, at}, ties);
    if (place.kind == PlaceKind::parking) {
      // A bus in a gap is none of the stock, but takes up room all the same.
      const bool apart = place.capacity && (has_gaps || fleets.size() > 1);
      add_stocks(graph, YardIndex(at), place.capacity && !apart);
      if (apart) {
        add_shared_stock(graph, YardIndex(at));
      }
    } else if (counts_buses(fleets)) {
      add_stocks(graph, YardIndex(at));
    }
  }
}

}  // namespace runcut
