// The buses of a network as one flow.
#pragma once

#include <vector>

#include "model/stop.hpp"
#include "network/restrictions.hpp"

namespace runcut {

/// The copies of a trip share their vertices, and fleets that share a trip share their yards. So it
/// is a relaxation, which is exact where each trip has one copy and no limit spans several fleets.
struct FlowGraph {
  struct Arc {
    int from = 0;
    int to = 0;
    MoveIndex move;  ///< `absent` where buses stand in a yard.
    int capacity = 1;
    /// Of the arc that takes a garage's buses through the night: the cheapest of their fleets.
    FleetIndex night;
  };

  /// The network must be a whole one.
  FlowGraph(const Restrictions& restrictions, const Stop& stop);

  std::vector<int> supplies;  ///< By vertex.
  std::vector<Arc> arcs;      ///< Connections come first, trip by trip.
  std::size_t connections = 0;
  /// By node: the vertex into which a trip's bus comes, or out of which it goes on.
  IndexedVector<NodeIndex, int> vertex_of;
  /// By pull-out or pull-in: its vertex at the yard, or -1.
  IndexedVector<MoveIndex, int> yard_vertex;
  /// By fleet: the last vertex of its garage, or -1.
  IndexedVector<FleetIndex, int> evening;

 private:
  void add_trips(const Restrictions& restrictions);
  void add_connections(const Restrictions& restrictions, const Stop& stop);
  void add_yards(const Restrictions& restrictions, const Stop& stop);
  void add_gaps(const Restrictions& restrictions);
  void add_pull(const Network& network, MoveIndex index, int vertex);
  int add_vertex(int supply = 0);
};

}  // namespace runcut
