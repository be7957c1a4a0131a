#include "solve/diagnosis/obstacles.hpp"

#include <algorithm>

#include "network/build/from_problem.hpp"
#include "network/size.hpp"
#include "search/blocks/block_search.hpp"
#include "search/blocks/bus_flow.hpp"
#include "solve/first_blocks.hpp"

namespace runcut {
namespace {

constexpr double share_for_buses = 0.1;  ///< Of the time that is left.
constexpr std::size_t rounds_for_buses = 300;

bool buses_fall_short(const Problem& problem, Job& job) {
  const SolveOptions options = job.options_for_share(share_for_buses);
  const Network& network = job.network();
  const Stop stop = Overtime(options, Job::Clock::now()).after(graces.search);
  if (!may_have_blocks(network, stop)) {
    return true;
  }
  // One flow cannot tell copies apart, and knows few of the limits on several fleets.
  if (!is_small(network) || (!network.has_several_copies() && network.fleets.size() == 1)) {
    return false;
  }
  const Network buses = build_network(without_drivers(problem), stop);
  Job search(options, buses);
  search_blocks(search, Restrictions(buses),
                {.exact = false,
                 .enough = [](const Solution&) { return true; },
                 .most_rounds = rounds_for_buses});
  job.count(search.statistics());
  return search.bound() == unbounded;
}

}  // namespace

Obstacles find_obstacles(const Problem& problem, Job& job, std::span<const MoveIndex> blocks) {
  const Network& network = job.network();
  Obstacles found;
  unless_stopped([&] {
    found.trips = unheld_trips(problem, network, job.overtime().after(graces.diagnosis));
    found.buses = network.has_drivers && job.bound() < unbounded && !network.fits_yards(blocks) &&
                  buses_fall_short(problem, job);
  });
  return found;
}

bool may_be_clear_of(const Obstacles& obstacles, const Problem& problem, const Network& network,
                     const Stop& stop) {
  return (obstacles.trips.empty() || unheld_trips(problem, network, stop).empty()) &&
         (!obstacles.buses || may_have_blocks(network, stop));
}

}  // namespace runcut
