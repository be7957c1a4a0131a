#include "master/peak.hpp"

#include <lemon/preflow.h>
#include <lemon/static_graph.h>

#include <algorithm>
#include <utility>
#include <vector>

#include "model/stop.hpp"
#include "model/workers.hpp"

namespace runcut {
namespace {

/// A bus can go from the first vertex to the second, so it is worth no less at the first.
using Link = std::pair<int, int>;

using Graph = lemon::StaticDigraph;

/// The only way into the flow's loop: it throws Stopped from there.
struct Capacities {
  using Key = Graph::Arc;
  using Value = int;

  Value operator[](Key arc) const {
    constexpr std::uint32_t reads_a_look = 1U << 20;
    if (++reads % reads_a_look == 0) {
      throw_if_due(stopped);
    }
    return values[Graph::index(arc)];
  }

  const std::function<bool()>& stopped;
  std::vector<int> values;
  mutable std::uint32_t reads = 0;
};

/// The vertices are the start and the end of each trip, and then the rows.
class PeakFinder {
 public:
  explicit PeakFinder(const Network& network)
      : trips_(static_cast<int>(network.trips)),
        vertices_(2 * trips_ + static_cast<int>(network.rows.size())) {
    for (const Node& node : network.nodes) {
      starts_.add(2 * static_cast<int>(network.copies[node.copy].trip));
    }
    IndexedVector<NodeIndex, RowIndex> pulls_in(network.nodes.size());
    IndexedVector<NodeIndex, RowIndex> pulls_out(network.nodes.size());
    for (const MoveIndex index : network.segments_and_gates()) {
      if (const Move& move = network.moves[index]; move.yard != absent) {
        if (network.at_garage(move) && !network.in_gap(move)) {
          (move.is_start() ? pulls_out : pulls_in)[move.node()] = move.row;
        }
        links_.push_back(move.is_start() ? Link{vertex(move.row), starts_[move.to]}
                                         : Link{starts_[move.from] + 1, vertex(move.row)});
      }
    }
    for (const StockChain& chain : network.chains) {
      // Links that skip rows say nothing new, but keep the flow's paths short.
      for (int skip = 1; skip < chain.rows.size(); skip *= 4) {
        for (RowIndex row = chain.rows.first; row + skip < chain.rows.last; ++row) {
          links_.emplace_back(vertex(row), vertex(row + skip));
        }
      }
    }
    std::vector<std::vector<int>> onward(network.trips);
    for (const MoveIndex index : network.connections()) {
      const Move& move = network.moves[index];
      // One that the bus could make by way of its garage says nothing new.
      if (pulls_in[move.from] == absent || pulls_out[move.to] < pulls_in[move.from]) {
        onward[starts_[move.from] / 2].push_back(starts_[move.to]);
      }
    }
    // The copies of two trips have many connections, and need one link.
    std::vector<int> linked_from(static_cast<std::size_t>(2 * trips_), -1);
    for (int trip = 0; trip < trips_; ++trip) {
      for (const int start : onward[trip]) {
        if (std::exchange(linked_from[start], trip) != trip) {
          links_.emplace_back(2 * trip + 1, start);
        }
      }
    }
  }

  [[nodiscard]] int vertex(RowIndex row) const { return 2 * trips_ + row.value(); }

  /// By vertex, whether a bus there is ahead of the latest peak, or `mirrored` of the earliest.
  /// That is a maximum closure (Picard, 1976). Empty if it was stopped.
  [[nodiscard]] std::vector<bool> ahead(bool mirrored, const std::function<bool()>& stopped) const {
    const int source = vertices_;
    const int sink = vertices_ + 1;
    std::vector<Link> arcs;
    for (const auto& [before, after] : links_) {
      arcs.push_back(mirrored ? Link{before, after} : Link{after, before});
    }
    for (int trip = 0; trip < trips_; ++trip) {
      arcs.emplace_back(source, 2 * trip + (mirrored ? 1 : 0));
      arcs.emplace_back(2 * trip + (mirrored ? 0 : 1), sink);
    }
    std::ranges::sort(arcs);
    arcs.erase(std::unique(arcs.begin(), arcs.end()), arcs.end());
    Graph graph;
    graph.build(vertices_ + 2, arcs.begin(), arcs.end());
    Capacities capacities{stopped};
    capacities.values.reserve(arcs.size());
    for (const auto& [from, to] : arcs) {
      capacities.values.push_back(from == source || to == sink ? 1 : trips_ + 1);
    }
    lemon::Preflow<Graph, Capacities> flow(graph, capacities, Graph::node(source),
                                           Graph::node(sink));
    if (!unless_stopped([&] { flow.runMinCut(); })) {
      return {};
    }
    std::vector<bool> found(static_cast<std::size_t>(vertices_));
    for (int at = 0; at < vertices_; ++at) {
      found[at] = flow.minCut(Graph::node(at)) != mirrored;
    }
    return found;
  }

 private:
  int trips_;
  int vertices_;
  IndexedVector<NodeIndex, int> starts_;  ///< The vertex of its trip's start.
  std::vector<Link> links_;
};

}  // namespace

std::optional<Peak> find_peak(const Network& network, int threads,
                              const std::function<bool()>& stopped) {
  const PeakFinder finder(network);
  std::vector<bool> earliest;
  std::vector<bool> latest;
  Workers{static_cast<std::size_t>(threads)}.for_each(2, [&](std::size_t mirrored) {
    (mirrored == 1 ? earliest : latest) = finder.ahead(mirrored == 1, stopped);
  });
  if (earliest.empty() || latest.empty()) {
    return std::nullopt;
  }
  const auto worth = [&](std::size_t vertex) {
    return (earliest[vertex] ? 0.5 : 0) + (latest[vertex] ? 0.5 : 0);
  };
  Peak peak{.duals = Duals(network.rows.size())};
  for (std::size_t trip = 0; trip < network.trips; ++trip) {
    peak.buses += (latest[2 * trip] ? 1 : 0) - (latest[2 * trip + 1] ? 1 : 0);
  }
  for (const Copy& copy : network.copies) {
    const std::size_t start = 2 * copy.trip;
    peak.duals[copy.cover] = worth(start) - worth(start + 1);
    for (const NodeIndex node : copy.nodes) {
      if (const RowIndex relief = network.nodes[node].relief; relief != absent) {
        peak.duals[relief] = worth(node == copy.nodes.front() ? start : start + 1);
      }
    }
  }
  for (const MoveIndex index : network.segments_and_gates()) {
    if (const Move& move = network.moves[index]; move.yard != absent) {
      peak.duals[move.row] = worth(finder.vertex(move.row));
    }
  }
  return peak;
}

}  // namespace runcut
