#include "prepare/drives/link_network.hpp"

#include <lemon/dijkstra.h>
#include <lemon/static_graph.h>

#include <algorithm>
#include <cmath>
#include <limits>
#include <utility>

#include "prepare/places/geography.hpp"
#include "prepare/places/position_index.hpp"

namespace runcut::prepare {
namespace {

/// An empty bus makes no stops, and takes this share of a scheduled one's time.
constexpr double empty_share = 0.7;
/// To get under way and to pull up, however short the drive.
constexpr double minutes_to_start = 3;
/// A bus can change from one route's street to another's where their stops are this close.
constexpr double junction_metres = 100;
/// A path longer than this many straight lines shows a gap in the routes more often than one in
/// the roads.
constexpr double most_detour = 2;

/// A bus that keeps the speed of the open road has no stops to gain time by.
double empty_minutes(const StopLink& link) {
  return std::max(empty_share * link.minutes,
                  std::min(link.minutes, link.metres * open_road_minutes_a_metre));
}

}  // namespace

class LinkNetwork::Roads {
  using Graph = lemon::StaticDigraph;

  /// A piece of road between two nodes.
  struct Stretch {
    int from = 0;
    int to = 0;
    double minutes = 0;
    double metres = 0;
    auto operator<=>(const Stretch&) const = default;
  };

  /// The arc by which a search reached each node. LEMON's own map of arcs is not valid C++20.
  struct LastArcs {
    using Key = Graph::Node;
    using Value = Graph::Arc;
    std::vector<Value> arcs;

    Value operator[](Key node) const { return arcs[Graph::index(node)]; }
    void set(Key node, Value arc) { arcs[Graph::index(node)] = arc; }
  };

 public:
  Roads(const StopLinks& links, const Stops& stops, const std::vector<Place>& places,
        double minutes_a_metre)
      : minutes_a_metre_(minutes_a_metre) {
    PositionIndex nodes;
    const auto node_of = [&](StopIndex stop) {
      return nodes.add(stops.all[stop].position.value_or(Position{}));
    };
    for (const StopLink& link : links.all) {
      stretches_.push_back(
          {node_of(link.from), node_of(link.to), empty_minutes(link), link.metres});
    }
    for (int node = 0; node < nodes.size(); ++node) {
      for (const auto [other, metres] : nodes.within(nodes[node], junction_metres)) {
        stretches_.push_back(off_the_links(node, other, metres));
      }
    }
    std::erase_if(stretches_, [](const Stretch& each) { return each.from == each.to; });
    std::ranges::sort(stretches_);
    build_graph(nodes.size());
    for (const Place& place : places) {
      std::vector<Stretch>& ways_in = access_.emplace_back();
      if (const std::optional<Position> position = place.position) {
        const double reach = nodes.metres_to_nearest(*position) + junction_metres;
        for (const auto [node, metres] : nodes.within(*position, reach)) {
          ways_in.push_back(off_the_links(node, node, metres));
        }
      }
    }
  }

  /// To each place.
  [[nodiscard]] std::vector<FastestPath> paths_from(PlaceIndex place) const {
    LastArcs last_arcs{std::vector<Graph::Arc>(graph_.nodeNum(), lemon::INVALID)};
    lemon::Dijkstra<Graph, Graph::ArcMap<double>>::SetPredMap<LastArcs>::Create search(graph_,
                                                                                       minutes_);
    search.predMap(last_arcs).init();
    std::vector<double> metres(graph_.nodeNum());
    for (const Stretch& out : access_[place]) {
      search.addSource(Graph::node(out.to), out.minutes);
      metres[out.to] = out.metres;
    }
    while (!search.emptyQueue()) {
      if (const Graph::Arc arc = search.predArc(search.processNextNode()); arc != lemon::INVALID) {
        const Stretch& last = stretches_[Graph::index(arc)];
        metres[last.to] = metres[last.from] + last.metres;
      }
    }
    constexpr float none = std::numeric_limits<float>::infinity();
    std::vector<FastestPath> paths(access_.size(), {none, none});
    for (PlaceIndex to = 0; to < access_.size(); ++to) {
      for (const Stretch& in : access_[to]) {
        const Graph::Node node = Graph::node(in.to);
        if (search.reached(node) && search.dist(node) + in.minutes < paths[to].minutes) {
          paths[to] = {static_cast<float>(search.dist(node) + in.minutes),
                       static_cast<float>(metres[in.to] + in.metres)};
        }
      }
    }
    return paths;
  }

 private:
  [[nodiscard]] Stretch off_the_links(int from, int to, double straight_metres) const {
    return {from, to, road_minutes(usual_detour * straight_metres, minutes_a_metre_),
            straight_metres};
  }

  void build_graph(int nodes) {
    std::vector<std::pair<int, int>> ends(stretches_.size());
    std::ranges::transform(stretches_, ends.begin(),
                           [](const Stretch& each) { return std::pair(each.from, each.to); });
    graph_.build(nodes, ends.begin(), ends.end());
    for (int arc = 0; arc < graph_.arcNum(); ++arc) {
      minutes_[Graph::arc(arc)] = stretches_[arc].minutes;
    }
  }

  double minutes_a_metre_;
  std::vector<Stretch> stretches_;  ///< As the graph's arcs.
  Graph graph_;
  Graph::ArcMap<double> minutes_{graph_};
  std::vector<std::vector<Stretch>> access_;  ///< Between each place and the nodes near it.
};

LinkNetwork::LinkNetwork(const StopLinks& links, const Stops& stops,
                         const std::vector<Place>& places)
    : minutes_a_metre_(empty_minutes({.metres = 1, .minutes = links.minutes_a_metre})),
      roads_(std::make_unique<Roads>(links, stops, places, minutes_a_metre_)),
      paths_(places.size()) {}

LinkNetwork::~LinkNetwork() = default;

LinkNetwork::Way LinkNetwork::between(PlaceIndex from, PlaceIndex to, double metres) {
  if (paths_[from].empty()) {
    paths_[from] = roads_->paths_from(from);
  }
  const FastestPath path = paths_[from][to];
  if (path.metres <= most_detour * metres) {
    return {minutes_to_start + path.minutes, true};
  }
  // A roundabout path may go round a river, so it counts for more than none.
  const double detour = std::isfinite(path.metres) ? most_detour : usual_detour;
  return {minutes_to_start +
          std::min<double>(path.minutes, road_minutes(detour * metres, minutes_a_metre_))};
}

}  // namespace runcut::prepare
