#include "network/from_tasks.hpp"
#include "runcut/network.hpp"
#include "search/exact.hpp"

namespace runcut {

CrewResult solve_crews(const TaskNetwork& network, const SolveOptions& options) {
  Job job(options);
  const Network graph = network_of_tasks(network);
  Engines engines = Engines::of(job);
  engines.master = Master::simplex;
  Generation root(job, engines, Restrictions(graph));
  job.enter("exact");

  CrewResult result{.lower_bound = exact_search(root).bound};
  if (const Solution& best = job.best(); best.found()) {
    const bool proven = graph.grid.proves(result.lower_bound, best.objective);
    result.status = proven ? CrewStatus::optimal : CrewStatus::feasible;
    result.objective = best.objective;
    for (const Run& run : best.runs) {
      result.crews.push_back(to_crew(graph, run));
    }
  } else if (result.lower_bound == unbounded) {
    result.status = CrewStatus::infeasible;
  }
  result.statistics = job.statistics();
  return result;
}

}  // namespace runcut
