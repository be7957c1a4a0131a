#include "network/build/graph_builder.hpp"

#include <algorithm>
#include <functional>
#include <tuple>
#include <utility>

namespace runcut {
namespace {

/// Those of the yard that have nothing in that field yet.
std::vector<Move*> pulls_at(Graph& graph, YardIndex yard, RowIndex Move::*field) {
  std::vector<Move*> pulls;
  for (MoveIndex index(0);
       index < graph.moves.next_index() && graph.moves[index].kind != MoveKind::connection;
       ++index) {
    if (graph.moves[index].yard == yard && graph.moves[index].*field == absent) {
      pulls.push_back(&graph.moves.edit()[index]);
    }
  }
  return pulls;
}

void add_stock(Graph& graph, YardStock stock, RowIndex Move::*field, std::vector<Move*> pulls) {
  if (pulls.empty()) {
    return;
  }
  std::ranges::sort(pulls, {},
                    [](const Move* move) { return std::tuple(move->time(), move->is_start()); });
  stock.rows.first = graph.rows.next_index();
  const Move* last = nullptr;
  for (Move* move : pulls) {
    // Arrivals and the departures that follow share a row, unless the peak between them matters.
    if (last == nullptr ||
        (stock.limited ? move->time() != last->time() : move->is_end() && last->is_start())) {
      stock.rows.last = graph.rows.add({RowKind::stock}) + 1;
    }
    move->*field = stock.rows.last - 1;
    last = move;
  }
  stock.at_garage = graph.at_garage(*last);
  graph.stocks.push_back(stock);
}

}  // namespace

Charges::Charges(Graph& graph) : graph_(graph) { known_[{}] = graph.charges.add({}); }

ChargeIndex Charges::operator()(const Charge& charge) {
  const auto [known, is_new] = known_.try_emplace(charge);
  if (is_new) {
    known->second = graph_.charges.add(charge);
  }
  return known->second;
}

std::size_t Charges::Hash::operator()(const Charge& charge) const noexcept {
  std::size_t hash = std::hash<double>()(charge.given);
  for (const Minutes part : {charge.deadhead, charge.short_layover, charge.shifted}) {
    hash = hash * 1021 + static_cast<std::size_t>(part);
  }
  return 2 * hash + (charge.route_change ? 1 : 0);
}

void index_nodes(Graph& graph) {
  for (const NodeIndex node : graph.nodes.indices()) {
    graph.copies.edit()[graph.nodes[node].copy].nodes.push_back(node);
  }
}

void add_stocks(Graph& graph, YardIndex yard, bool limited) {
  std::map<FleetIndex, std::vector<Move*>> by_fleet;
  for (Move* move : pulls_at(graph, yard, &Move::row)) {
    by_fleet[graph.fleet_of(*move)].push_back(move);
  }
  for (auto& [fleet, pulls] : by_fleet) {
    add_stock(graph, {.yard = yard, .fleet = fleet, .limited = limited}, &Move::row,
              std::move(pulls));
  }
}

void add_shared_stock(Graph& graph, YardIndex lot) {
  add_stock(graph, {.yard = lot, .limited = true}, &Move::space,
            pulls_at(graph, lot, &Move::space));
}

void index_moves(Graph& graph, const Stop& stop) {
  Watch watch;
  // Counted first, so that a city's lists take no more room than they need.
  IndexedVector<NodeIndex, std::size_t> entering(graph.nodes.size());
  IndexedVector<NodeIndex, std::size_t> leaving(graph.nodes.size());
  graph.first_connection = MoveIndex(0);
  for (const Move& move : graph.moves) {
    graph.first_connection = graph.first_connection + (move.kind == MoveKind::connection ? 0 : 1);
    if (!move.is_end()) {
      ++entering[move.to];
    }
    if (!move.is_start()) {
      ++leaving[move.from];
    }
  }
  IndexedVector<NodeIndex, std::vector<MoveIndex>>& into = graph.entering.edit();
  IndexedVector<NodeIndex, std::vector<MoveIndex>>& out_of = graph.leaving.edit();
  into.resize(graph.nodes.size());
  out_of.resize(graph.nodes.size());
  for (const NodeIndex node : graph.nodes.indices()) {
    into[node].reserve(entering[node]);
    out_of[node].reserve(leaving[node]);
  }
  for (const MoveIndex index : graph.moves.indices()) {
    watch.count(1, stop);
    const Move& move = graph.moves[index];
    assert((move.kind == MoveKind::connection) == (index >= graph.first_connection));
    assert(move.is_start() || move.is_end() || move.from < move.to);
    if (!move.is_end()) {
      into[move.to].push_back(index);
    }
    if (!move.is_start()) {
      out_of[move.from].push_back(index);
    }
    if (move.on_foot()) {
      Node& node = graph.nodes.edit()[move.node()];
      (move.is_start() ? node.foot_start : node.foot_end) = index;
    }
  }
}

}  // namespace runcut
