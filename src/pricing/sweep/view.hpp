// What the restrictions leave of one garage's network, compact, and seen forward or backward in
// time.
#pragma once

#include <cstdint>
#include <span>
#include <vector>

#include "model/stop.hpp"
#include "network/restrictions.hpp"

namespace runcut {

using VertexIndex = Index<struct VertexTag>;

/// Backward, times are negated, and starts and ends trade places.
struct View {
  struct Arc {
    VertexIndex from;
    Minutes minutes = 0;
    MoveIndex move;
    RowIndex row;
    float cost = 0;
  };
  struct Gate {
    VertexIndex vertex;
    Minutes minutes = 0;  ///< Of work between the gate and its vertex.
    Minutes time = 0;
    Minutes walk = 0;
    MoveIndex move;
    SiteIndex site;
    std::int32_t gate_class = 0;  ///< Of a start; into `classes`.
  };
  /// A node, or either half of one that no piece may pass through.
  struct Vertex {
    NodeIndex node;
    std::uint32_t first_arc = 0;
    std::uint32_t first_start = 0;
    std::int32_t component = 0;  ///< Arcs join only vertices of one.
  };
  /// Starts of one component that the labour rules cannot tell apart, but for their time.
  struct GateClass {
    Minutes walk = 0;
    MoveIndex only;  ///< A start that a branching decision names has a class to itself.
    SiteIndex site;  ///< Only if `by_site`.
    bool operator==(const GateClass&) const = default;
  };

  void build(const Restrictions& restrictions, YardIndex garage, bool backward,
             const Stop& stop = {});
  /// See Pricer::narrow_to. Components stay as they were.
  void narrow(const Restrictions& restrictions);

  [[nodiscard]] std::size_t size() const { return vertices.size() - 1; }
  [[nodiscard]] IndexRange<VertexIndex> indices() const {
    return {VertexIndex(0), VertexIndex(size())};
  }
  [[nodiscard]] std::span<const Arc> arcs_into(VertexIndex vertex) const {
    return {arcs.data() + vertices[vertex].first_arc, arcs.data() + vertices[vertex + 1].first_arc};
  }
  [[nodiscard]] std::span<const Gate> starts_at(VertexIndex vertex) const {
    return {starts.data() + vertices[vertex].first_start,
            starts.data() + vertices[vertex + 1].first_start};
  }
  /// The ends whose sign-off is from `first` to `last`.
  [[nodiscard]] std::span<const Gate> ends_between(Minutes first, Minutes last) const;

  bool backward = false;
  /// Some type has a middle piece, whose far end must tell where its break can be. Such pieces
  /// come from the backward view alone.
  bool by_site = false;
  IndexedVector<VertexIndex, Vertex>
      vertices;  ///< In time order, and one more to close the ranges.
  std::vector<Arc> arcs;
  std::vector<Gate> starts;
  std::vector<Gate> ends;  ///< By sign-off.
  std::vector<GateClass> classes;
  std::vector<std::int32_t> first_class;  ///< By component, and one more.
  Range sign_ons;                         ///< Of the starts.
  Range sign_offs;                        ///< Of the ends.
  Minutes longest_walk = 0;
  MoveIndex first_connection;  ///< Of the network.

 private:
  void clear_gates();
  void add_gates(const Restrictions& restrictions, VertexIndex vertex, bool by_bus, bool on_foot);
  void add_vertex(const Restrictions& restrictions, NodeIndex node, bool by_bus, bool on_foot);
  void find_components(const Stop& stop);
  void find_classes(const Restrictions& restrictions);
  void index_ends();

  IndexedVector<NodeIndex, VertexIndex> vertex_of_;  ///< That which its arcs leave from.
  std::vector<std::uint32_t> first_end_;             ///< By minute of `sign_offs`.
};

}  // namespace runcut
