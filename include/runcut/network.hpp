// Crew scheduling on a network given outright: timed tasks and the transitions between them, with
// no places and no buses.
#pragma once

#include <cstddef>
#include <optional>
#include <vector>

#include "runcut/problem.hpp"
#include "runcut/solve.hpp"

namespace runcut {

using TaskIndex = std::size_t;  ///< Into TaskNetwork::tasks.

/// It lasts at least a minute.
struct Task {
  Minutes start = 0;
  Minutes end = 0;
};

/// One piece may hold `to` straight after `from`, which must have ended by then.
struct Transition {
  TaskIndex from = 0;
  TaskIndex to = 0;
  double cost = 0;  ///< Not negative.
};

/// A piece is a chain of tasks, and all its time from first start to last end is work. The
/// objective is the cost of the duties and of the transitions that they make.
struct TaskNetwork {
  std::vector<Task> tasks;
  std::vector<Transition> transitions;
  std::vector<DutyType> duty_types;
};

struct Crew {
  std::size_t type = 0;  ///< Into TaskNetwork::duty_types.
  std::vector<std::vector<TaskIndex>> pieces;
};

enum class CrewStatus {
  optimal,     ///< The lower bound proves that no crews cost less.
  feasible,    ///< The crews are legal.
  infeasible,  ///< It is proven that no crews are.
  unknown,     ///< Neither crews nor a proof were found in time.
};

struct CrewResult {
  CrewStatus status = CrewStatus::unknown;
  std::vector<Crew> crews;  ///< They do each task once; empty unless there is an objective.
  std::optional<double> objective;
  double lower_bound = 0;  ///< Infinite if infeasible.
  Statistics statistics;
};

/// Runs the exact search under the simplex master. Of the options it reads the time limit, threads,
/// seed, pricing, stabilization and the callbacks. Throws InputError on a malformed network.
[[nodiscard]] CrewResult solve_crews(const TaskNetwork& network, const SolveOptions& options = {});

}  // namespace runcut
