// The steps that every way of making a Graph shares.
#pragma once

#include <cstddef>
#include <unordered_map>

#include "model/stop.hpp"
#include "network/graph.hpp"

namespace runcut {

/// Lists each charge in the graph once.
class Charges {
 public:
  /// The graph must outlive it, and have no charge yet.
  explicit Charges(Graph& graph);

  [[nodiscard]] ChargeIndex operator()(const Charge& charge);

 private:
  struct Hash {
    std::size_t operator()(const Charge& charge) const noexcept;
  };

  Graph& graph_;
  std::unordered_map<Charge, ChargeIndex, Hash> known_;
};

/// The only segment of a copy with no relief in the middle.
[[nodiscard]] inline Move whole_trip(const Copy& copy) {
  return {.from = copy.nodes.front(),
          .to = copy.nodes.back(),
          .row = copy.cover,
          .start = copy.times.min,
          .end = copy.times.max};
}

[[nodiscard]] inline Move connection_between(const Copy& first, const Copy& second,
                                             ChargeIndex charge) {
  return {.kind = MoveKind::connection,
          .from = first.nodes.back(),
          .to = second.nodes.front(),
          .start = first.times.max,
          .end = second.times.min,
          .charge = charge};
}

/// Tells each copy its nodes, which are in their order by now.
void index_nodes(Graph& graph);

/// Gives stock rows, fleet by fleet, to the pull-outs and pull-ins at the yard that have no row.
void add_stocks(Graph& graph, YardIndex yard, bool limited = false);

/// Gives rows that count the room that all fleets take at the lot, in Move::space.
void add_shared_stock(Graph& graph, YardIndex lot);

/// Call last. Tells each node its moves.
void index_moves(Graph& graph, const Stop& stop = {});

}  // namespace runcut
