// Whether every bus can still come and go, as a dive takes one decision after another.
#pragma once

#include <array>
#include <map>
#include <optional>
#include <vector>

#include "model/stop.hpp"
#include "network/restrictions.hpp"

namespace runcut {

/// At a terminal with no way to a yard each arrival needs a departure of its own, and each
/// departure needs a bus: from an arrival, or from a garage that may have few. Some duties can
/// spoil that, and mending it may take every duty of a route for hours. So this keeps a matching
/// for each of the two, by augmenting paths; if both exist, so does one that serves both
/// (Mendelsohn and Dulmage, 1958). A trip with several open copies may have a different one at each
/// of its ends.
class BusMatching {
 public:
  /// By the flow of a fleet's buses: a limit of the dive's own, within that of the rules.
  using Targets = std::map<FlowIndex, int>;

  /// A target that cannot be met is raised.
  explicit BusMatching(Restrictions restrictions, const Targets& targets = {}, Stop stop = {});

  /// By so many buses each, as far as the rules allow. Returns whether any has risen.
  bool raise_targets(int more);

  /// Each takes the decision and returns true, unless one more bus would be stranded or missing.
  bool fix(const Column& column);
  bool drop(CopyIndex copy);

 private:
  /// The trips of the network, and after them its rows.
  using Vertex = Index<struct MatchedTag>;

  /// A connection, by its far end.
  struct Link {
    NodeIndex node;
    Vertex trip;
  };
  /// Of the trips' ends to later trips, or backward of their starts to earlier ones and garages.
  struct Side {
    bool backward = false;
    IndexedVector<Vertex, Vertex> partner;
    IndexedVector<Vertex, Vertex> taken_by;
    std::vector<Vertex> unmatched;
    /// Those that the first restrictions allow, once a search has asked for them.
    IndexedVector<CopyIndex, std::optional<std::vector<Link>>> links;
  };
  /// A limited fleet at its garage.
  struct Garage {
    IndexRange<RowIndex> rows;
    int held_back = 0;             ///< By its target, of the buses that the rules allow.
    std::vector<MoveIndex> pulls;  ///< By row.
    std::size_t scanned = 0;       ///< Of those, in the present search.
  };
  /// In a search: `taker` gets `taken`, if those are set, and then `in_need` lacks a partner.
  struct Step {
    Vertex in_need;
    std::size_t before = 0;
    Vertex taker;
    Vertex taken;
  };

  [[nodiscard]] bool is_trip(Vertex vertex) const { return vertex < copies_.next_index(); }
  [[nodiscard]] Vertex vertex_of(RowIndex row) const { return copies_.next_index() + row.value(); }
  [[nodiscard]] RowIndex row_of(Vertex vertex) const {
    return RowIndex(vertex - copies_.next_index());
  }
  [[nodiscard]] Vertex trip_at(NodeIndex node) const { return trip_of_[network_.nodes[node].copy]; }
  [[nodiscard]] bool allows(MoveIndex index) const;
  [[nodiscard]] bool is_open(NodeIndex node, bool inward) const;
  const std::vector<Link>& links_of(Side& side, CopyIndex copy);
  template <class Visit>
  bool any_yard(const Side& side, Vertex trip, const Visit& visit) const;
  template <class Visit>
  bool any_trip(Side& side, Vertex trip, const Visit& visit);
  [[nodiscard]] bool needs_partner(const Side& side, Vertex trip) const;

  void add_garages(const Targets& targets);
  void add_buses(RowIndex row, int buses);
  void release_partner(Side& side, Vertex trip);
  void release_taker(Side& side, Vertex trip);
  // Each adds the steps from one, and says whether the last of them leaves none in need.
  bool offer(const Side& side, std::size_t step, Vertex taker, Vertex taken);
  bool search_garage(const Side& side, std::size_t step);
  bool augment(Side& side, Vertex in_need);
  /// Mends both matchings after the moves of these trips have changed. Returns what they still
  /// lack.
  std::size_t rematch(const std::vector<Vertex>& changed);
  template <class Undo>
  bool keep_or_undo(const std::vector<Vertex>& changed, const Undo& undo);

  Restrictions restrictions_;  ///< As they were at first.
  const Network& network_;
  Stop stop_;
  Watch watch_;
  Coverage coverage_;
  IndexedVector<NodeIndex, bool> dropped_;
  IndexedVector<Vertex, IndexRange<CopyIndex>> copies_;
  IndexedVector<CopyIndex, Vertex> trip_of_;
  std::vector<Garage> garages_;
  IndexedVector<RowIndex, Garage*> garage_of_;  ///< Null for other rows.
  IndexedVector<RowIndex, int> stock_;          ///< The buses that stand there after the row.
  std::array<Side, 2> sides_;
  std::size_t lacking_ = 0;

  std::vector<Step> steps_;
  IndexedVector<Vertex, std::size_t> seen_in_;  ///< The last search in which the trip was in need.
  std::size_t search_ = 0;
};

}  // namespace runcut
