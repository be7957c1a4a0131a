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

std::vector<TripIndex> links_against_kept_blocks(const Problem& problem) {
  std::vector<bool> kept(problem.trips.size());
  std::vector<std::optional<TripIndex>> next(problem.trips.size());
  for (const AgencyBlock& block : kept_blocks(problem)) {
    for (std::size_t index = 0; index < block.trips.size(); ++index) {
      kept[block.trips[index]] = true;
      if (index > 0) {
        next[block.trips[index - 1]] = block.trips[index];
      }
    }
  }
  std::vector<TripIndex> against;
  for (TripIndex trip = 0; trip < problem.trips.size(); ++trip) {
    const std::optional<TripIndex> linked = problem.trips[trip].continues_as;
    if (linked && (kept[trip] || kept[*linked]) && linked != next[trip]) {
      against.push_back(trip);
    }
  }
  return against;
}

}  // namespace runcut
