#include "network/build/from_tasks.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <tuple>
#include <utility>

#include "model/price.hpp"
#include "network/build/builder.hpp"
#include "network/build/graph_builder.hpp"
#include "runcut/error.hpp"

namespace runcut {
namespace {

void validate_tasks(const TaskNetwork& network, int pieces_allowed) {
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
    if (const auto [fewest, most] = piece_counts(type);
        fewest < 1 || most < fewest || most > pieces_allowed || !is_price(type.cost)) {
      throw InputError(
          {}, 0,
          fmt::format("Duty type \"{}\" has {} pieces and costs {}.", type.name,
                      fewest == most ? std::to_string(most) : fmt::format("{} to {}", fewest, most),
                      type.cost),
          fmt::format(
              "{} {}",
              pieces_allowed == 1
                  ? "Under a rule of your own give it 1 piece, and let breaks be transitions."
                  : fmt::format("Give it 1 to {} pieces.", pieces_allowed),
              price_remedy));
    }
  }
}

Graph graph_of_tasks(const TaskNetwork& tasks) {
  Graph graph{.trips = tasks.tasks.size()};
  Charges charges(graph);
  graph.moves.edit().reserve(3 * tasks.tasks.size() + tasks.transitions.size());
  for (const auto& [start, end] : tasks.tasks) {
    const CopyIndex copy = graph.copies.add(
        {graph.copies.size(), {start, end}, graph.rows.add({.kind = RowKind::cover, .rhs = 1})});
    graph.nodes.add({.time = start, .copy = copy, .point = 0});
    graph.nodes.add({.time = end, .copy = copy, .point = 1});
  }
  // In one minute, ends come before the starts that they may lead to.
  std::ranges::sort(graph.nodes.edit(), {},
                    [](const Node& node) { return std::tuple(node.time, -node.point, node.copy); });
  index_nodes(graph);
  for (const Copy& copy : graph.copies) {
    const auto [start, end] = copy.times;
    graph.moves.add(whole_trip(copy));
    graph.moves.add(
        {.kind = MoveKind::pull_out, .to = copy.nodes[0], .start = start, .end = start});
    graph.moves.add({.kind = MoveKind::pull_in, .from = copy.nodes[1], .start = end, .end = end});
  }
  for (const auto& [from, to, cost] : tasks.transitions) {
    graph.moves.add(connection_between(graph.copies[CopyIndex(from)], graph.copies[CopyIndex(to)],
                                       charges({.given = cost})));
  }
  index_moves(graph);
  return graph;
}

}  // namespace

Network network_of_tasks(const TaskNetwork& tasks) {
  validate_tasks(tasks, tasks.rule ? 1 : most_pieces);
  Network network = begin_network(graph_of_tasks(tasks), {}, std::vector<Fleet>(1));
  network.custom_rule = tasks.rule.get();
  for (std::size_t type = 0; type < tasks.duty_types.size(); ++type) {
    for (DutyRule& rule : rules_of(tasks.duty_types[type])) {
      rule.duty_type = type;
      network.rules.add(std::move(rule));
    }
  }
  finish(network, tasks.duty_types);
  return network;
}

Crew to_crew(const Network& network, const DutyPath& path) {
  Crew crew{.type = network.rules[path.type].duty_type};
  for (const MoveIndex index : path.moves) {
    if (const Move& move = network.moves[index]; move.is_start()) {
      crew.pieces.emplace_back();
    } else if (move.kind == MoveKind::segment) {
      crew.pieces.back().push_back(network.copies[network.nodes[move.to].copy].trip);
    }
  }
  return crew;
}

}  // namespace runcut
