// One round's reduced costs on a network of tasks, for one duty type, and the completion bounds
// that follow from them.
#pragma once

#include <array>
#include <optional>

#include "pricing/sweep/float_rows.hpp"
#include "pricing/tasks/task_graph.hpp"

namespace runcut {

/// A duty up to the end of a task, under a custom rule.
struct TaskLabel {
  detail::AnyState state{};
  double cost = 0;  ///< Reduced, and without what the rule adds at the end.
  CopyIndex at;
  Minutes sign_on = 0;
  Minutes driving = 0;
};

class TaskPrices {
 public:
  /// The bounds hold for the graph's candidates, or with `all_arcs` for all. The first three must
  /// outlive its use.
  void build(const Restrictions& restrictions, const TaskGraph& graph, const Duals& duals,
             TypeIndex type, bool all_arcs);

  /// These two say whether the label is within the type's limits and the rule.
  [[nodiscard]] bool start(CopyIndex task, TaskLabel& label) const;
  [[nodiscard]] bool extend(const TaskLabel& from, const TaskGraph::Arc& arc,
                            TaskLabel& next) const;
  /// The reduced cost of the duty that ends here, if that is legal.
  [[nodiscard]] std::optional<double> finish(const TaskLabel& label) const;
  /// No duty that goes on from the label has a lower reduced cost.
  [[nodiscard]] double bound(const TaskLabel& label) const;
  /// For two labels with the same first and last task.
  [[nodiscard]] bool dominates(const TaskLabel& a, const TaskLabel& b) const;

  [[nodiscard]] TypeIndex type() const { return type_; }
  [[nodiscard]] const TaskGraph& graph() const { return *graph_; }
  [[nodiscard]] bool all_arcs() const { return all_arcs_; }

 private:
  [[nodiscard]] double step_cost(CopyIndex from, const TaskGraph::Arc& arc) const;
  void ask_rule_for_bounds();
  void add_room_table(bool driving);

  const Restrictions* restrictions_ = nullptr;
  const TaskGraph* graph_ = nullptr;
  const Duals* duals_ = nullptr;
  const DutyRule* rule_ = nullptr;
  const detail::AnyRule* custom_ = nullptr;
  TypeIndex type_;
  bool all_arcs_ = false;
  DutyRule::SidePrices side_;
  Minutes most_driving_ = 0;

  std::vector<Transition> steps_;
  IndexedVector<CopyIndex, double> advances_;
  detail::AnyBounds custom_bounds_;
  /// Where the rule has none: by task, the cheapest completion by the room that is left in the work
  /// and in the driving. A total with no limit has one column.
  std::array<FloatRows, 2> by_room_;
  std::array<Minutes, 2> most_room_{};
  double margin_ = 0;  ///< For the rounding of those.
  Kernels kernels_ = best_kernels();
};

}  // namespace runcut
