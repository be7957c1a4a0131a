// Scheduling on networks given outright, with no places: crews on timed tasks, and the buses of
// several depots on trips.
#pragma once

#include <cstddef>
#include <memory>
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

namespace detail {
class AnyRule;
}  // namespace detail

/// See `custom_rule` in crew_rule.hpp.
using CustomRule = std::shared_ptr<const detail::AnyRule>;

/// A piece is a chain of tasks, and all its time from first start to last end is work. The
/// objective is the cost of the duties and of the transitions that they make.
struct TaskNetwork {
  std::vector<Task> tasks;
  std::vector<Transition> transitions;
  std::vector<DutyType> duty_types;
  /// If set, every type has one piece, and a duty meets both its type's limits and this rule.
  CustomRule rule;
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
/// seed, pricing, stabilization and the callbacks. With a custom rule it runs the same search as
/// `solve`, and reads the gap, search and master in place of the pricing. Throws InputError on a
/// malformed network, or a rule's negative cost.
[[nodiscard]] CrewResult solve_crews(const TaskNetwork& network, const SolveOptions& options = {});

/// A drive between a depot and a trip, with any price of the bus.
struct Pull {
  TripIndex trip = 0;
  double cost = 0;  ///< Not negative.
};

struct Depot {
  std::optional<int> buses;  ///< The most that it sends out.
  std::vector<Pull> pull_outs;
  std::vector<Pull> pull_ins;
};

/// Multi-depot vehicle scheduling. A bus leaves a depot, runs one or more trips and returns to the
/// same depot. The objective is the cost of the pull-outs, connections and pull-ins.
struct DepotNetwork {
  std::size_t trips = 0;
  std::vector<Depot> depots;
  /// Between trips, for the buses of any depot. They form no circle.
  std::vector<Transition> connections;
};

struct DepotBlock {
  std::size_t depot = 0;  ///< Into DepotNetwork::depots.
  std::vector<TripIndex> trips;
};

using BlockStatus = CrewStatus;

struct BlockResult {
  BlockStatus status = BlockStatus::unknown;
  std::vector<DepotBlock> blocks;  ///< They run each trip once; empty unless there is an objective.
  std::optional<double> objective;
  double lower_bound = 0;  ///< Infinite if infeasible.
  Statistics statistics;
};

/// Runs the same search as `solve`. Of the options it reads the time limit, threads, seed, search,
/// master, stabilization and the callbacks. Throws InputError on a malformed network.
[[nodiscard]] BlockResult solve_blocks(const DepotNetwork& network,
                                       const SolveOptions& options = {});

}  // namespace runcut
