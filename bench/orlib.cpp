// Solves a crew scheduling problem of OR-Library (Beasley and Cao 1996) with the exact search.
#include <fmt/format.h>

#include <cstdio>
#include <exception>
#include <filesystem>
#include <fstream>
#include <limits>
#include <span>

#include "runcut/error.hpp"
#include "runcut/network.hpp"
#include "text/parse.hpp"

namespace runcut::bench {
namespace {

/// The number of tasks and the longest span; each task's start and end; and then the transitions,
/// each as two tasks counted from 1 and a cost.
TaskNetwork read_orlib(const std::filesystem::path& file, int crews) {
  const auto unreadable = [&] {
    return InputError(file, 0, "This cannot be read as a crew scheduling problem.",
                      "Name one of OR-Library's files csp50.txt to csp500.txt.");
  };
  std::ifstream in(file);
  DutyType crew{.name = "crew", .cost = 0, .min_count = crews, .max_count = crews};
  std::size_t tasks = 0;
  in >> tasks >> crew.work.max;
  TaskNetwork network{.duty_types = {crew}};
  for (Task task; network.tasks.size() < tasks && in >> task.start >> task.end;) {
    network.tasks.push_back(task);
  }
  if (!in || crew.work.max < 1 || crew.work.max > no_limit) {
    throw unreadable();
  }
  while (!in.eof() && !(in >> std::ws).eof()) {
    Transition next;
    if (!(in >> next.from >> next.to >> next.cost) || next.from == 0 || next.to == 0) {
      throw unreadable();
    }
    network.transitions.push_back({next.from - 1, next.to - 1, next.cost});
  }
  return network;
}

int run_orlib(std::span<char*> arguments) {
  const auto crews = arguments.size() == 2 ? text::parse_integer(arguments[1]) : std::nullopt;
  if (!crews || *crews < 1 || *crews > std::numeric_limits<int>::max()) {
    fmt::print(stderr, "Usage: orlib FILE CREWS\nCREWS is a whole number from 1.\n");
    return 2;
  }
  const TaskNetwork network = read_orlib(arguments[0], static_cast<int>(*crews));
  const CrewResult result = solve_crews(network, {.time_limit = 3600, .gap = 0, .threads = 1});
  const Statistics& work = result.statistics;
  fmt::print("{} tasks, {} transitions, {} crews\n", network.tasks.size(),
             network.transitions.size(), *crews);
  fmt::print("{} nodes, {} rounds, {} columns in {:.2f} s (pricing {:.2f} s, master {:.2f} s)\n",
             work.nodes, work.rounds, work.columns, work.seconds, work.pricing_seconds,
             work.master_seconds);
  if (result.status == CrewStatus::infeasible) {
    fmt::print("infeasible\n");
  } else if (result.status == CrewStatus::optimal && result.objective) {
    fmt::print("optimal {:.10g}\n", *result.objective);
  } else {
    fmt::print("unproven: the best cost is {:.10g} and the bound {:.10g}\n",
               result.objective.value_or(std::numeric_limits<double>::infinity()),
               result.lower_bound);
    return 1;
  }
  return 0;
}

}  // namespace
}  // namespace runcut::bench

int main(int count, char** arguments) {
  try {
    return runcut::bench::run_orlib({arguments + 1, arguments + count});
  } catch (const runcut::InputError& error) {
    std::fprintf(stderr, "%s\n", error.what());
    return 2;
  } catch (const std::exception& error) {
    std::fprintf(stderr, "Internal error: %s\n", error.what());
    return 3;
  }
}
