// Depth-first branch and bound through the duties that begin with one task.
#pragma once

#include <cstddef>
#include <deque>
#include <functional>
#include <vector>

#include "pricing/tasks/task_prices.hpp"

namespace runcut {

struct TaskPath {
  CopyIndex first;
  std::vector<TaskGraph::Arc> arcs;
  double reduced_cost = 0;
};

class TaskSearch {
 public:
  struct Limits {
    double cutoff = 0;       ///< Only duties of a lower reduced cost are of interest.
    std::size_t duties = 1;  ///< Once it has so many, only better ones are.
    std::size_t arcs = 0;    ///< It gives up when it has followed so many.
    const std::function<bool()>* stopped = nullptr;  ///< It also gives up once this is true.
  };
  struct Outcome {
    std::vector<TaskPath> paths;  ///< The best first.
    /// No duty has a lower reduced cost, if there was no crowding.
    double bound = unreachable;
    std::size_t arcs = 0;
  };

  /// `crowding` makes each task so much dearer to pass.
  [[nodiscard]] Outcome run(const TaskPrices& prices, const TaskLabel& start, Limits limits,
                            const IndexedVector<CopyIndex, float>& crowding);

 private:
  struct Child {
    TaskLabel label;
    const TaskGraph::Arc* arc = nullptr;
  };
  struct Rank {
    double bound = 0;
    std::size_t child = 0;
  };
  /// The children of one label on the path.
  struct Level {
    std::vector<Child> children;
    std::vector<Rank> ranks;  ///< Of those that are still to be visited, the best last.
  };

  /// False if an earlier label dominates it.
  bool is_new(const TaskLabel& label);
  void offer(const TaskLabel& label);
  void expand(const TaskLabel& label, Level& level);

  const TaskPrices* prices_ = nullptr;
  const IndexedVector<CopyIndex, float>* crowding_ = nullptr;
  Limits limits_;
  Outcome outcome_;
  TaskPath path_;
  std::deque<Level> levels_;
  IndexedVector<CopyIndex, std::vector<TaskLabel>> visited_;
  std::vector<CopyIndex> touched_;
};

}  // namespace runcut
