#include "model/agency_blocks.hpp"

#include <algorithm>
#include <map>
#include <tuple>

namespace runcut {

std::vector<AgencyBlock> agency_blocks(const Problem& problem) {
  std::map<std::string_view, std::vector<TripIndex>> by_id;
  for (TripIndex index = 0; index < problem.trips.size(); ++index) {
    if (const Trip& trip = problem.trips[index];
        !trip.agency_block.empty() && trip.template_id.empty()) {
      by_id[trip.agency_block].push_back(index);
    }
  }
  std::vector<AgencyBlock> blocks;
  for (auto& [id, trips] : by_id) {
    std::ranges::stable_sort(trips, {}, [&](TripIndex trip) {
      return std::tie(problem.trips[trip].departs, problem.trips[trip].arrives);
    });
    const auto overlap = [&](TripIndex first, TripIndex second) {
      return problem.trips[second].departs < problem.trips[first].arrives;
    };
    const bool overlaps = std::ranges::adjacent_find(trips, overlap) != trips.end();
    blocks.push_back({id, std::move(trips), overlaps});
  }
  return blocks;
}

std::vector<AgencyBlock> kept_blocks(const Problem& problem) {
  if (!problem.buses.keep_blocks) {
    return {};
  }
  std::vector<AgencyBlock> blocks = agency_blocks(problem);
  std::erase_if(blocks, [](const AgencyBlock& block) { return block.overlaps; });
  return blocks;
}

}  // namespace runcut
