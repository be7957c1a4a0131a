#include "search/blocks/block_search.hpp"

#include <utility>

#include "search/blocks/blocks.hpp"
#include "search/blocks/bus_flow.hpp"
#include "search/blocks/fleet_choice.hpp"
#include "search/construct/greedy.hpp"

namespace runcut {
namespace {

std::vector<DutyPath> blocks_of(const Network& network, const std::optional<CheapestFlow>& flow) {
  return flow ? greedy_duties(network, with_segments(network, flow->moves), {})
              : std::vector<DutyPath>();
}

/// The best flow in which every trip keeps its fleet, which also breaks ties.
void polish_blocks(Job& job, Restrictions base) {
  for (const DutyPath& block : job.best().duties) {
    keep_to_copies(base, block.moves);
  }
  job.replace(blocks_of(base.network(), cheapest_flow(base, job.overdue())));
}

void search_from_flows(Job& job, const Restrictions& base, SearchPlan plan) {
  const Stop& stop = job.overdue();
  const Network& network = base.network();
  const std::optional<CheapestFlow> relaxed = cheapest_flow(base, stop);
  job.raise_bound({base, relaxed ? relaxed->bound : unbounded});
  if (!relaxed) {
    return;
  }
  std::vector<DutyPath> seeds;
  if (base.leaves_choice_of_copies()) {
    Restrictions chosen = base;
    keep_least_shifts(chosen);
    if (const auto flow = network.has_shifts() ? cheapest_flow(chosen, stop) : relaxed) {
      choose_copies(chosen, flow->moves, stop);
      seeds = blocks_of(network, cheapest_flow(chosen, stop));
    }
  } else {
    seeds = blocks_of(network, relaxed);
  }
  job.replace(seeds);
  if (job.at_goal() ||
      (job.best().found() && network.grid.proves(relaxed->bound, job.best().objective))) {
    return;
  }
  seeds.insert(seeds.end(), plan.seeds.begin(), plan.seeds.end());
  plan.seeds = seeds;
  plan.duals = &relaxed->duals;
  search(job, base, plan);
  if (job.best().found() && base.leaves_choice_of_copies()) {
    polish_blocks(job, base);
  }
}

}  // namespace

void search_blocks(Job& job, const Restrictions& base, const SearchPlan& plan) {
  if (!unless_stopped([&] { search_from_flows(job, base, plan); }) && !job.best().found()) {
    if (const auto blocks = hasty_blocks(base)) {
      job.offer(greedy_duties(base.network(), *blocks, {}));
    }
  }
}

std::optional<double> relax_blocks(Job& job, std::span<const DutyPath> seeds) {
  const Restrictions none(job.network());
  const std::optional<CheapestFlow> relaxed = cheapest_flow(none, job.overdue());
  job.raise_bound({none, relaxed ? relaxed->bound : unbounded});
  if (!relaxed) {
    return std::nullopt;
  }
  if (!none.leaves_choice_of_copies() && job.network().fits_yards(relaxed->moves)) {
    return job.network().objective(blocks_of(job.network(), relaxed));
  }
  return relax(job, seeds, true, job.deadline());
}

}  // namespace runcut
