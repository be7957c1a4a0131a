// What the restrictions leave of a network of tasks, and the few transitions that a heuristic round
// follows from each.
#pragma once

#include <cstdint>
#include <span>
#include <vector>

#include "network/restrictions.hpp"

namespace runcut {

class TaskGraph {
 public:
  struct Arc {
    CopyIndex to;
    MoveIndex move;
    double cost = 0;
  };
  /// A gate is `absent` if it is not allowed.
  struct Vertex {
    TaskIndex task = 0;
    Range times;
    RowIndex cover;
    MoveIndex start;
    MoveIndex segment;
    MoveIndex end;
    std::vector<Arc> arcs;
    std::vector<Arc> candidates;  ///< Some of the arcs, the last to be of use first.
  };

  void restrict_to(const Restrictions& restrictions);
  /// See Pricer::narrow_to.
  void narrow_to(const Restrictions& restrictions);

  /// Puts the arc first among the candidates, in place of the last if there are enough.
  void favour(CopyIndex from, const Arc& arc);

  [[nodiscard]] const Vertex& operator[](CopyIndex copy) const { return vertices_[copy]; }
  [[nodiscard]] std::size_t size() const { return vertices_.size(); }
  /// The tasks that are open, the last to start first.
  [[nodiscard]] std::span<const CopyIndex> open() const { return open_; }
  [[nodiscard]] std::span<const Arc> arcs_from(CopyIndex copy, bool all) const {
    return all ? vertices_[copy].arcs : vertices_[copy].candidates;
  }

 private:
  void remember_candidates();
  /// `ranks` is work space, by task.
  void choose_first_candidates(Vertex& vertex, std::vector<std::size_t>& ranks) const;

  IndexedVector<CopyIndex, Vertex> vertices_;
  std::vector<CopyIndex> open_;
  /// By task, where its candidates have led in any network so far, the latest first.
  std::vector<std::vector<TaskIndex>> favourites_;
};

}  // namespace runcut
