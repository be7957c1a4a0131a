#include "search/blocks/flow_graph.hpp"

#include <algorithm>
#include <limits>
#include <map>
#include <utility>

namespace runcut {
namespace {

bool is_open(const Restrictions& restrictions, CopyIndex copy) {
  return restrictions.coverage().open(restrictions.network().copies[copy].nodes.front());
}

/// By fleet, the first of those that it is linked to by trips that both may run.
IndexedVector<FleetIndex, FleetIndex> pools_of(const Restrictions& restrictions) {
  const Network& network = restrictions.network();
  IndexedVector<FleetIndex, FleetIndex> pools;
  for (const FleetIndex fleet : network.fleets.indices()) {
    pools.add(fleet);
  }
  for (const IndexRange<CopyIndex> copies : network.copies_by_trip()) {
    FleetIndex first;
    for (const CopyIndex copy : copies) {
      if (is_open(restrictions, copy)) {
        const FleetIndex own = pools[network.copies[copy].fleet];
        first = first == absent ? own : first;
        if (first != own) {
          std::replace(pools.begin(), pools.end(), FleetIndex(std::max(first, own)),
                       FleetIndex(std::min(first, own)));
        }
        first = std::min(first, own);
      }
    }
  }
  return pools;
}

int room_at(const Network& network, YardIndex lot) {
  auto most = static_cast<int>(network.trips);
  for (const StockChain& chain : network.chains) {
    most = chain.yard == lot ? chain.capacity.value_or(most) : most;
  }
  return most;
}

}  // namespace

FlowGraph::FlowGraph(const Restrictions& restrictions, const Stop& stop)
    : vertex_of(restrictions.network().nodes.size(), -1),
      yard_vertex(static_cast<std::size_t>(restrictions.network().first_connection.value()), -1),
      evening(restrictions.network().fleets.size(), -1) {
  add_trips(restrictions);
  add_connections(restrictions, stop);
  add_yards(restrictions, stop);
  add_gaps(restrictions);
}

int FlowGraph::add_vertex(int supply) {
  supplies.push_back(supply);
  return static_cast<int>(supplies.size()) - 1;
}

void FlowGraph::add_trips(const Restrictions& restrictions) {
  const Network& network = restrictions.network();
  for (const IndexRange<CopyIndex> copies : network.copies_by_trip()) {
    const int in = add_vertex(-1);
    const int out = add_vertex(1);
    for (const CopyIndex copy : copies) {
      vertex_of[network.copies[copy].nodes.front()] = in;
      vertex_of[network.copies[copy].nodes.back()] = out;
    }
  }
}

/// Of the connections between the copies of two trips, the cheapest stands for all.
void FlowGraph::add_connections(const Restrictions& restrictions, const Stop& stop) {
  Watch watch;
  const Network& network = restrictions.network();
  std::vector<std::size_t> last_into(supplies.size(), std::numeric_limits<std::size_t>::max());
  for (const IndexRange<CopyIndex> copies : network.copies_by_trip()) {
    const std::size_t first = arcs.size();
    for (const CopyIndex copy : copies) {
      for (const MoveIndex index : network.leaving[network.copies[copy].nodes.back()]) {
        watch.count(1, stop);
        const Move& move = network.moves[index];
        if (move.kind != MoveKind::connection || !restrictions.allows(index)) {
          continue;
        }
        std::size_t& same = last_into[vertex_of[move.to]];
        if (same < first || same >= arcs.size()) {
          same = arcs.size();
          arcs.push_back({vertex_of[move.from], vertex_of[move.to], index});
        } else if (network.cost(move) < network.cost(network.moves[arcs[same].move])) {
          arcs[same].move = index;
        }
      }
    }
  }
  connections = arcs.size();
}

void FlowGraph::add_pull(const Network& network, MoveIndex index, int vertex) {
  const Move& move = network.moves[index];
  const int trip = vertex_of[move.node()];
  yard_vertex[index] = vertex;
  arcs.push_back({move.is_start() ? vertex : trip, move.is_start() ? trip : vertex, index});
}

void FlowGraph::add_yards(const Restrictions& restrictions, const Stop& stop) {
  Watch watch;
  const Network& network = restrictions.network();
  const IndexedVector<FleetIndex, FleetIndex> pools = pools_of(restrictions);
  std::map<std::pair<YardIndex, FleetIndex>, std::map<Minutes, std::vector<MoveIndex>>> yards;
  for (const MoveIndex index : network.segments_and_gates()) {
    if (const Move& move = network.moves[index];
        move.yard != absent && !network.in_gap(move) && restrictions.allows(index)) {
      watch.count(16, stop);
      yards[{move.yard, pools[network.fleet_of(move)]}][move.time()].push_back(index);
    }
  }
  for (const auto& [key, minutes] : yards) {
    const auto first = static_cast<int>(supplies.size());
    const int room = room_at(network, key.first);
    int vertex = 0;
    for (const auto& [minute, moves] : minutes) {
      if (vertex = add_vertex(); vertex > first) {
        arcs.push_back({vertex - 1, vertex, absent, room});
      }
      for (const MoveIndex index : moves) {
        add_pull(network, index, vertex);
      }
    }
    Arc night{vertex, first, absent, 0};
    for (const FleetIndex index : network.fleets.indices()) {
      const Fleet& fleet = network.fleets[index];
      if (YardIndex(fleet.garage) == key.first && pools[index] == key.second) {
        evening[index] = vertex;
        night.capacity += std::min(room, fleet.most.value_or(room));
        if (night.night == absent || fleet.cost < network.fleets[night.night].cost) {
          night.night = index;
        }
      }
    }
    if (night.night != absent) {
      arcs.push_back(night);
    }
  }
}

void FlowGraph::add_gaps(const Restrictions& restrictions) {
  const Network& network = restrictions.network();
  std::map<RowIndex, int> vertices;
  for (const MoveIndex index : network.segments_and_gates()) {
    if (const Move& move = network.moves[index];
        network.in_gap(move) && restrictions.allows(index)) {
      const auto [found, is_new] = vertices.try_emplace(move.row);
      found->second = is_new ? add_vertex() : found->second;
      add_pull(network, index, found->second);
    }
  }
}

}  // namespace runcut
