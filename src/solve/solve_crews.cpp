#include "network/build/from_tasks.hpp"
#include "runcut/network.hpp"
#include "search/exact/branch_and_price.hpp"

namespace runcut {

CrewResult solve_crews(const TaskNetwork& network, const SolveOptions& options) {
  const Job::Clock::time_point started = Job::Clock::now();
  const Network graph = network_of_tasks(network);
  Job job(options, graph, started);
  Engines engines = Engines::of(job);
  engines.master = Master::simplex;
  ColumnGeneration root(job, engines, Restrictions(graph));
  job.enter("exact");

  CrewResult result{.lower_bound = exact_search(root).bound};
  if (const Solution& best = job.best(); best.found()) {
    const bool proven = graph.grid.proves(result.lower_bound, best.objective);
    result.status = proven ? CrewStatus::optimal : CrewStatus::feasible;
    result.objective = best.objective;
    for (const DutyPath& path : best.duties) {
      result.crews.push_back(to_crew(graph, path));
    }
  } else if (result.lower_bound == unbounded) {
    result.status = CrewStatus::infeasible;
  }
  result.statistics = job.statistics();
  return result;
}

}  // namespace runcut
