// Solves a multi-depot vehicle scheduling problem in the format of Pepin, Desaulniers, Hertz and
// Huisman (2009).
#include <fmt/format.h>
#include <fmt/ranges.h>

#include <fstream>
#include <iostream>

#include "app/cli/options.hpp"
#include "app/cli/parser.hpp"
#include "runcut/error.hpp"
#include "runcut/network.hpp"

namespace runcut::bench {
namespace {

/// The numbers of depots and of trips, each depot's buses, and then a square matrix of costs with
/// the depots first, in which -1 forbids a move.
DepotNetwork read_mdvsp(const std::filesystem::path& file) {
  constexpr long long most = 100'000;
  std::ifstream in(file);
  const auto next = [&](long long least, long long greatest) {
    long long value = 0;
    if (!(in >> value) || value < least || value > greatest) {
      throw InputError(file, 0, "This cannot be read as a multi-depot problem.",
                       "Name an unpacked instance, such as m4n500s0.inp.");
    }
    return value;
  };
  const auto depots = static_cast<std::size_t>(next(1, most));
  DepotNetwork network{.trips = static_cast<std::size_t>(next(1, most))};
  while (network.depots.size() < depots) {
    network.depots.push_back({.buses = static_cast<int>(next(0, most))});
  }
  for (std::size_t from = 0; from < depots + network.trips; ++from) {
    for (std::size_t to = 0; to < depots + network.trips; ++to) {
      const auto cost = static_cast<double>(next(-1, most * most));
      if (cost < 0 || (from < depots && to < depots)) {
        continue;
      }
      if (from < depots) {
        network.depots[from].pull_outs.push_back({to - depots, cost});
      } else if (to < depots) {
        network.depots[to].pull_ins.push_back({from - depots, cost});
      } else {
        network.connections.push_back({from - depots, to - depots, cost});
      }
    }
  }
  return network;
}

/// A line for each bus: its depot and then its trips, all counted from 0.
void write_blocks(const std::filesystem::path& file, const std::vector<DepotBlock>& blocks) {
  std::ofstream out(file);
  for (const auto& [depot, trips] : blocks) {
    out << fmt::format("{} {}\n", depot, fmt::join(trips, " "));
  }
  if (!out.flush()) {
    throw InputError(file, 0, "This cannot be written.", "Name a file in a folder that exists.");
  }
}

app::Exit run_mdvsp(const std::filesystem::path& instance, const std::filesystem::path& out,
                    const SolveOptions& options) {
  const DepotNetwork network = read_mdvsp(instance);
  const BlockResult result = solve_blocks(network, options);
  if (result.objective && !out.empty()) {
    write_blocks(out, result.blocks);
  }
  const Statistics& work = result.statistics;
  std::cout << fmt::format("{} depots, {} trips, {} connections: {} buses\n", network.depots.size(),
                           network.trips, network.connections.size(), result.blocks.size())
            << fmt::format("{} rounds, {} columns (pricing {:.2f} s, master {:.2f} s)\n",
                           work.rounds, work.columns, work.pricing_seconds, work.master_seconds)
            << fmt::format(R"({{"objective": {}, "lower_bound": {}, "seconds": {:.2f}}})",
                           result.objective ? fmt::to_string(*result.objective) : "null",
                           result.status == BlockStatus::infeasible
                               ? "null"
                               : fmt::to_string(result.lower_bound),
                           work.seconds)
            << '\n';
  return result.objective ? app::Exit::success : app::Exit::rule_broken;
}

}  // namespace
}  // namespace runcut::bench

int main(int argc, char** argv) {
  using namespace runcut::app;
  std::filesystem::path instance;
  std::filesystem::path out;
  runcut::SolveOptions options{.gap = 0};
  const Command program{
      "mdvsp",
      "Solve a multi-depot vehicle scheduling problem. The last line is JSON.",
      {path_option("INSTANCE", "", "An unpacked instance.", instance),
       seconds_option("--time-limit", "Default: 60.", options.time_limit),
       path_option("--out", "FILE", "Gets a line for each bus: its depot and its trips.", out),
       whole_option("--seed", "The random seed. Default: 1.", options.seed, 0, 1'000'000)},
      [&] { return runcut::bench::run_mdvsp(instance, out, options); }};
  return run(program, argc, argv);
}
