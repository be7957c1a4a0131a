#include "pricing/sweep/view.hpp"

#include <algorithm>
#include <cstdlib>
#include <numeric>
#include <utility>

namespace runcut {

void View::build(const Restrictions& restrictions, YardIndex garage, bool backward_in_time,
                 const Stop& stop) {
  const Network& network = restrictions.network();
  backward = backward_in_time;
  by_site = backward && std::ranges::any_of(network.rules, [garage](const DutyRule& rule) {
              return rule.garage == garage && rule.rest_ways && rule.pieces > 2;
            });
  vertices.clear();
  arcs.clear();
  clear_gates();
  first_connection = network.first_connection;
  const IndexRange<NodeIndex> nodes = network.nodes.indices();
  vertex_of_.resize(network.nodes.size());
  Watch watch;
  watch.count(network.nodes.size(), stop);
  // To move the arcs of a city to more room would take long, and cannot be stopped.
  std::size_t most_arcs = 0;
  for (const NodeIndex node : nodes) {
    most_arcs += network.nodes[node].garage == garage
                     ? (backward ? network.leaving : network.entering)[node].size()
                     : 0;
  }
  arcs.reserve(most_arcs);
  for (std::int32_t step = 0; step < nodes.size(); ++step) {
    const NodeIndex node = backward ? nodes.last - 1 - step : nodes.first + step;
    if (network.nodes[node].garage != garage || !restrictions.coverage().open(node)) {
      continue;
    }
    watch.count((backward ? network.leaving : network.entering)[node].size(), stop);
    if (restrictions.splits(node)) {
      add_vertex(restrictions, node, true, false);
      add_vertex(restrictions, node, false, true);
    } else {
      add_vertex(restrictions, node, true, true);
    }
  }
  vertices.add(
      {absent, static_cast<std::uint32_t>(arcs.size()), static_cast<std::uint32_t>(starts.size())});
  find_components(stop);
  find_classes(restrictions);
  index_ends();
}

void View::narrow(const Restrictions& restrictions) {
  assert(!restrictions.splits_any());
  const Coverage& coverage = restrictions.coverage();
  clear_gates();
  // By old vertex, the new one, if a bus can still leave it.
  IndexedVector<VertexIndex, VertexIndex> sources(size());
  VertexIndex kept(0);
  std::uint32_t kept_arcs = 0;
  for (const VertexIndex old : indices()) {
    const Vertex vertex = vertices[old];
    if (!coverage.open(vertex.node)) {
      continue;
    }
    const bool in = coverage.open_in(vertex.node);
    const bool out = coverage.open_out(vertex.node);
    const std::span<const Arc> before =
        (backward ? out : in) ? arcs_into(old) : std::span<const Arc>();
    sources[old] = (backward ? in : out) ? kept : absent;
    vertices[kept] = {vertex.node, kept_arcs, static_cast<std::uint32_t>(starts.size()),
                      vertex.component};
    for (Arc arc : before) {
      arc.from = sources[arc.from];
      arcs[kept_arcs] = arc;
      kept_arcs += arc.from == absent ? 0 : 1;
    }
    add_gates(restrictions, kept, true, true);
    ++kept;
  }
  arcs.resize(kept_arcs);
  vertices.resize(static_cast<std::size_t>(kept.value()));
  vertices.add({absent, kept_arcs, static_cast<std::uint32_t>(starts.size())});
  find_classes(restrictions);
  index_ends();
}

void View::clear_gates() {
  starts.clear();
  ends.clear();
  sign_ons = sign_offs = {no_limit, -no_limit};
  longest_walk = 0;
}

/// A vertex that is reached `by_bus` may be left on foot, and one reached `on_foot` by bus.
void View::add_vertex(const Restrictions& restrictions, NodeIndex node, bool by_bus, bool on_foot) {
  const Network& network = restrictions.network();
  vertex_of_[node] = vertices.add(
      {node, static_cast<std::uint32_t>(arcs.size()), static_cast<std::uint32_t>(starts.size())});
  for (const MoveIndex index : backward ? network.leaving[node] : network.entering[node]) {
    const Move& move = network.moves[index];
    if (const NodeIndex from = backward ? move.to : move.from;
        by_bus && from != absent && restrictions.allows(index)) {
      arcs.push_back({vertex_of_[from],
                      std::abs(network.nodes[node].time - network.nodes[from].time), index,
                      move.row, static_cast<float>(network.cost(move))});
    }
  }
  add_gates(restrictions, vertex_of_[node], by_bus, on_foot);
}

void View::add_gates(const Restrictions& restrictions, VertexIndex vertex, bool by_bus,
                     bool on_foot) {
  const Network& network = restrictions.network();
  const NodeIndex node = vertices[vertex].node;
  for (const bool is_start : {true, false}) {
    // Gates come before connections in a node's moves.
    for (const MoveIndex index :
         backward == is_start ? network.leaving[node] : network.entering[node]) {
      if (index >= network.first_connection) {
        break;
      }
      const Move& move = network.moves[index];
      if (move.kind == MoveKind::segment || !(move.on_foot() == is_start ? on_foot : by_bus) ||
          !restrictions.allows(index)) {
        continue;
      }
      const Minutes time = backward ? -move.time() : move.time();
      (is_start ? starts : ends)
          .push_back({vertex, std::abs(move.time() - network.nodes[node].time), time, move.walk,
                      index, move.site});
      longest_walk = std::max(longest_walk, move.walk);
      if (is_start) {
        sign_ons = {std::min(sign_ons.min, time - move.walk),
                    std::max(sign_ons.max, time - move.walk)};
      }
    }
  }
}

void View::find_components(const Stop& stop) {
  Watch watch;
  IndexedVector<VertexIndex, VertexIndex> parents;
  const auto root_of = [&](VertexIndex vertex) {
    while (parents[vertex] != vertex) {
      vertex = parents[vertex] = parents[parents[vertex]];
    }
    return vertex;
  };
  for (const VertexIndex vertex : indices()) {
    watch.count(arcs_into(vertex).size(), stop);
    VertexIndex own = parents.add(vertex);
    for (const Arc& arc : arcs_into(vertex)) {
      if (const VertexIndex other = root_of(arc.from); other != own) {
        parents[std::max(own, other)] = std::min(own, other);
        own = std::min(own, other);
      }
    }
  }
  std::int32_t count = 0;
  for (const VertexIndex vertex : indices()) {
    const VertexIndex root = root_of(vertex);
    vertices[vertex].component = root == vertex ? count++ : vertices[root].component;
  }
  first_class.assign(static_cast<std::size_t>(count) + 1, 0);
}

void View::find_classes(const Restrictions& restrictions) {
  std::vector<std::vector<GateClass>> found(first_class.size() - 1);
  for (Gate& start : starts) {
    std::vector<GateClass>& own = found[vertices[start.vertex].component];
    const GateClass gate_class{start.walk,
                               restrictions.singles_out(start.move) ? start.move : absent,
                               by_site ? start.site : absent};
    start.gate_class = static_cast<std::int32_t>(std::ranges::find(own, gate_class) - own.begin());
    if (std::cmp_equal(start.gate_class, own.size())) {
      own.push_back(gate_class);
    }
  }
  classes.clear();
  for (std::size_t component = 0; component < found.size(); ++component) {
    classes.insert(classes.end(), found[component].begin(), found[component].end());
    first_class[component + 1] = static_cast<std::int32_t>(classes.size());
  }
  for (Gate& start : starts) {
    start.gate_class += first_class[vertices[start.vertex].component];
  }
}

void View::index_ends() {
  const auto sign_off = [](const Gate& end) { return end.time + end.walk; };
  for (const Gate& end : ends) {
    sign_offs = {std::min(sign_offs.min, sign_off(end)), std::max(sign_offs.max, sign_off(end))};
  }
  first_end_.assign(static_cast<std::size_t>(std::max(0, sign_offs.max - sign_offs.min + 1)) + 2,
                    0);
  for (const Gate& end : ends) {
    ++first_end_[sign_off(end) - sign_offs.min + 2];
  }
  std::partial_sum(first_end_.begin(), first_end_.end(), first_end_.begin());
  std::vector<Gate> sorted(ends.size());
  for (const Gate& end : ends) {
    sorted[first_end_[sign_off(end) - sign_offs.min + 1]++] = end;
  }
  ends = std::move(sorted);
}

std::span<const View::Gate> View::ends_between(Minutes first, Minutes last) const {
  first = std::max(first, sign_offs.min);
  last = std::min(last, sign_offs.max);
  if (first > last) {
    return {};
  }
  return {ends.data() + first_end_[first - sign_offs.min],
          ends.data() + first_end_[last - sign_offs.min + 1]};
}

}  // namespace runcut
