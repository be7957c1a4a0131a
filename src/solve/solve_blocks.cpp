#include "network/build/from_depots.hpp"
#include "runcut/network.hpp"
#include "search/blocks/block_search.hpp"
#include "solve/run_search.hpp"

namespace runcut {

BlockResult solve_blocks(const DepotNetwork& network, const SolveOptions& options) {
  const Job::Clock::time_point started = Job::Clock::now();
  const Network graph = network_of_depots(network);
  Job job(options, graph, started);
  job.enter("first schedule");
  run_search(job, [&] { search_blocks(job, Restrictions(graph), {}); });

  BlockResult result{.lower_bound = job.bound()};
  if (const Solution& best = job.best(); best.found()) {
    const bool proven = graph.grid.proves(job.bound(), best.objective);
    result.status = proven ? BlockStatus::optimal : BlockStatus::feasible;
    result.objective = best.objective;
    result.lower_bound = proven ? best.objective : job.bound();
    for (const DutyPath& path : best.duties) {
      result.blocks.push_back(to_depot_block(graph, path));
    }
  } else if (result.lower_bound == unbounded) {
    result.status = BlockStatus::infeasible;
  }
  result.statistics = job.statistics();
  return result;
}

}  // namespace runcut
