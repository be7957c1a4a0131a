// A part of a problem, cut out as a small network of its own.
#pragma once

#include <optional>
#include <vector>

#include "network/row_map.hpp"

namespace runcut {

/// It has the nodes and moves that some duties leave open. Those duties are in its right-hand sides
/// and its cost offset, so a schedule of it has the objective that it makes together with them.
class SubNetwork {
 public:
  /// `staying` includes the coverage of `base`, which may have decided bus moves and flows, but no
  /// reliefs, breaks or types.
  SubNetwork(const Restrictions& base, const Coverage& staying);

  [[nodiscard]] const Network& network() const { return part_; }
  /// By node of the part, that of the whole.
  [[nodiscard]] const IndexedVector<NodeIndex, NodeIndex>& whole_nodes() const { return nodes_; }

  /// Nothing if the part lacks one of its moves.
  [[nodiscard]] std::optional<DutyPath> to_part(const DutyPath& path) const;
  [[nodiscard]] Duals to_part(const Duals& duals) const;
  [[nodiscard]] DutyPath to_whole(DutyPath path) const;

 private:
  void choose_nodes_and_moves(const Restrictions& base, const Coverage& staying);
  void add_rows(const Coverage& staying);
  void add_nodes(const Coverage& staying);
  void add_moves();
  void add_flows(const Restrictions& base);
  [[nodiscard]] RowIndex to_part(RowIndex row) const {
    return row == absent ? absent : rows_.new_row[row];
  }

  const Network& whole_;
  Network part_;
  // The indices in the whole, in order.
  IndexedVector<NodeIndex, NodeIndex> nodes_;
  IndexedVector<MoveIndex, MoveIndex> moves_;
  RowMap rows_;
};

}  // namespace runcut
