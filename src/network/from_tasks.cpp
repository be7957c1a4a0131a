#include "network/from_tasks.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <array>
#include <tuple>
#include <utility>

#include "model/price.hpp"
#include "network/builder.hpp"
#include "runcut/error.hpp"

namespace runcut {
namespace {

void validate_tasks(const TaskNetwork& network) {
  if (network.tasks.empty() || network.duty_types.empty()) {
    throw InputError({}, 0, "The network has no task or no duty type.", "Give it one of each.");
  }
  constexpr Minutes week = 7 * 24 * 60;
  for (TaskIndex index = 0; index < network.tasks.size(); ++index) {
    if (const auto [start, end] = network.tasks[index]; start >= end || start < 0 || end > week) {
      throw InputError({}, 0, fmt::format("Task {} runs from {} to {}.", index, start, end),
                       fmt::format("Let it last a minute or more, between 0 and {}.", week));
    }
  }
  for (const auto& [from, to, cost] : network.transitions) {
    if (std::max(from, to) >= network.tasks.size() ||
        network.tasks[from].end > network.tasks[to].start || !is_price(cost)) {
      throw InputError(
          {}, 0, fmt::format("Task {} cannot lead to task {} at a cost of {}.", from, to, cost),
          fmt::format("Join two tasks, counted from 0, in time order. {}", price_remedy));
    }
  }
  for (const DutyType& type : network.duty_types) {
    if (type.pieces < 1 || type.pieces > most_pieces || !is_price(type.cost)) {
      throw InputError({}, 0,
                       fmt::format("Duty type \"{}\" has {} pieces and costs {}.", type.name,
                                   type.pieces, type.cost),
                       fmt::format("Give it 1 to {} pieces. {}", most_pieces, price_remedy));
    }
  }
}

}  // namespace

Network network_of_tasks(const TaskNetwork& tasks) {
  validate_tasks(tasks);
  Network network;
  for (const auto& [start, end] : tasks.tasks) {
    const RowIndex task = add_row(network, RowKind::cover);
    network.trip_times.push_back({start, end});
    network.nodes.push_back({.time = start, .trip = task, .point = 0});
    network.nodes.push_back({.time = end, .trip = task, .point = 1});
  }
  // In one minute, ends come before the starts that they may lead to.
  std::ranges::sort(network.nodes, {},
                    [](const Node& node) { return std::tuple(node.time, -node.point, node.trip); });
  std::vector<std::array<NodeIndex, 2>> of_task(tasks.tasks.size());
  for (NodeIndex index = 0; std::cmp_less(index, network.nodes.size()); ++index) {
    of_task[network.nodes[index].trip][network.nodes[index].point] = index;
  }
  for (RowIndex task = 0; std::cmp_less(task, of_task.size()); ++task) {
    const auto [first, last] = of_task[task];
    network.moves.push_back({MoveKind::segment, first, last, task});
    network.moves.push_back({MoveKind::pull_out, absent, first, absent, tasks.tasks[task].start});
    network.moves.push_back({MoveKind::pull_in, last, absent, absent, tasks.tasks[task].end});
  }
  for (const auto& [from, to, cost] : tasks.transitions) {
    network.moves.push_back({.kind = MoveKind::connection,
                             .from = of_task[from][1],
                             .to = of_task[to][0],
                             .cost = cost});
  }
  for (const DutyType& type : tasks.duty_types) {
    network.rules.emplace_back(type, Tolerance{}, Costs{}, PayRules{});
  }
  finish(network, tasks.duty_types, {});
  return network;
}

Crew to_crew(const Network& network, const Run& run) {
  Crew crew{.type = static_cast<std::size_t>(run.type)};
  for (const MoveIndex index : run.moves) {
    if (const Move& move = network.moves[index]; move.is_start()) {
      crew.pieces.emplace_back();
    } else if (move.kind == MoveKind::segment) {
      crew.pieces.back().push_back(static_cast<TaskIndex>(network.nodes[move.to].trip));
    }
  }
  return crew;
}

}  // namespace runcut
