#include <algorithm>

#include "network/build/from_tasks.hpp"
#include "runcut/network.hpp"
#include "search/construct/greedy_crews.hpp"
#include "search/exact/branch_and_price.hpp"
#include "search/strategy.hpp"
#include "solve/run_search.hpp"

namespace runcut {
namespace {

CrewResult result_of(const Job& job, double bound) {
  CrewResult result{.lower_bound = bound};
  if (const Solution& best = job.best(); best.found()) {
    const bool proven = job.network().grid.proves(bound, best.objective);
    result.status = proven ? CrewStatus::optimal : CrewStatus::feasible;
    result.objective = best.objective;
    result.lower_bound = std::min(bound, best.objective);
    for (const DutyPath& path : best.duties) {
      result.crews.push_back(to_crew(job.network(), path));
    }
  } else if (bound == unbounded) {
    result.status = CrewStatus::infeasible;
  }
  result.statistics = job.statistics();
  return result;
}

/// Nothing says what the rule may charge, so the first duties give the scale. Returns whether a
/// bound above `dearest` still proves that no schedule is legal, or none better than those.
bool scale_to(Network& network, std::span<const DutyPath> duties) {
  constexpr double far_dearer = 1000;
  double cost = 0;
  for (const DutyPath& path : duties) {
    cost += network.evaluate(path).cost;
  }
  const bool legal = network.objective(duties).has_value();
  if (cost > 0 && (legal || network.custom_rule->has_cost())) {
    network.cost_unit = cost / static_cast<double>(duties.size());
  }
  if (!network.custom_rule->has_cost()) {
    return true;
  }
  network.dearest += legal ? 2 * cost : far_dearer * network.cost_unit * network.most_duties;
  return legal;
}

CrewResult search_under_rule(Network& network, const SolveOptions& options,
                             Job::Clock::time_point started) {
  const std::vector<DutyPath> first = greedy_crews(network);
  const bool has_ceiling = scale_to(network, first);
  Job job(options, network, started);
  job.enter("first schedule");
  job.offer(first);
  double bound = 0;
  run_search(job, [&] { bound = search(job, Restrictions(network), {.seeds = first}); });
  bound = std::max(bound, job.bound());
  return result_of(job, has_ceiling ? bound : std::min(bound, network.dearest));
}

}  // namespace

CrewResult solve_crews(const TaskNetwork& network, const SolveOptions& options) {
  const Job::Clock::time_point started = Job::Clock::now();
  Network graph = network_of_tasks(network);
  if (network.rule) {
    return search_under_rule(graph, options, started);
  }
  Job job(options, graph, started);
  Engines engines = Engines::of(job);
  engines.master = Master::simplex;
  double bound = 0;
  run_search(job, [&] {
    ColumnGeneration root(job, engines, Restrictions(graph));
    job.enter("exact");
    bound = exact_search(root).bound;
  });
  return result_of(job, std::max(bound, job.bound()));
}

}  // namespace runcut
