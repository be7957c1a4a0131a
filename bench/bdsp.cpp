// Solves the bus driver scheduling problem of Kletzander and Musliu (2020) under a custom rule.
#include <fmt/core.h>

#include <iostream>

#include "bdsp/agreement.hpp"
#include "harness/crew_report.hpp"

namespace runcut::bench {
namespace {

app::Exit run_bdsp(const CrewArguments& arguments) {
  const bdsp::Instance instance = bdsp::read_instance(arguments.instance);
  const bdsp::Agreement agreement(instance);
  const TaskNetwork network = agreement.network();
  const double legs = agreement.cost_of_legs();
  const auto whole = [legs](std::optional<double> part) {
    return part ? std::optional(*part + legs) : std::nullopt;
  };
  SolveOptions options = arguments.options;
  if (options.on_progress) {
    options.on_progress = [&](const Progress& now) {
      arguments.options.on_progress({now.phase, now.seconds, whole(now.best), whole(now.bound)});
    };
  }
  const CrewResult result = solve_crews(network, options);
  if (result.objective) {
    write_crews(arguments.out, result.crews,
                [](TaskIndex leg) { return static_cast<long long>(leg); });
  }
  const Statistics& work = result.statistics;
  std::cout << fmt::format("{} legs, {} transitions: {} duties\n", network.tasks.size(),
                           network.transitions.size(), result.crews.size())
            << fmt::format("{} rounds, {} columns (pricing {:.2f} s, master {:.2f} s)\n",
                           work.rounds, work.columns, work.pricing_seconds, work.master_seconds)
            << fmt::format(R"({{"objective": {}, "lower_bound": {}, "seconds": {:.2f}}})",
                           json_number(whole(result.objective)),
                           json_number(whole(result.lower_bound)), work.seconds)
            << '\n';
  return result.objective ? app::Exit::success : app::Exit::rule_broken;
}

}  // namespace
}  // namespace runcut::bench

int main(int argc, char** argv) {
  return runcut::bench::run_crew_program(
      "bdsp", "Solve a bus driver scheduling problem under the Austrian agreement.", argc, argv,
      runcut::bench::run_bdsp);
}
