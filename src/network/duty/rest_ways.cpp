#include "network/duty/rest_ways.hpp"

#include <algorithm>
#include <map>
#include <tuple>

namespace runcut {

RestWays::RestWays(const DriverTravel& travel, std::span<const GatePlace> gates)
    : sites_(gates.size()) {
  using Ways = std::vector<std::pair<std::size_t, Way>>;
  std::vector<Ways> from(gates.size());
  std::vector<Ways> to(gates.size());
  for (std::size_t end = 0; end < gates.size(); ++end) {
    for (std::size_t start = 0; start < gates.size(); ++start) {
      const Way by_garage{gates[end].by_garage.there, gates[start].by_garage.back};
      if (const auto rest = travel.rest_between(gates[end].place, gates[start].place, by_garage)) {
        from[end].emplace_back(start, rest->way);
        to[start].emplace_back(end, rest->way);
        longest_ = std::max(longest_, rest->way.minutes());
        most_saved_ = std::max(most_saved_, by_garage.minutes() - rest->way.minutes());
      }
    }
  }
  std::map<std::tuple<Way, Ways, Ways>, SiteIndex> alike;
  for (std::size_t gate = 0; gate < gates.size(); ++gate) {
    if (!from[gate].empty() || !to[gate].empty()) {
      const std::tuple key(gates[gate].by_garage, from[gate], to[gate]);
      sites_[gate] = alike.emplace(key, SiteIndex(alike.size())).first->second;
    }
  }
  ways_.assign(alike.size(), IndexedVector<SiteIndex, std::optional<Way>>(alike.size()));
  for (std::size_t end = 0; end < gates.size(); ++end) {
    for (const auto& [start, way] : from[end]) {
      ways_[sites_[end]][sites_[start]] = way;
    }
  }
  list_reach();
}

void RestWays::list_reach() {
  in_reach_.assign(sites(), {});
  for (const SiteIndex end : ways_.indices()) {
    std::vector<std::pair<Minutes, SiteIndex>> near;
    for (const SiteIndex start : ways_.indices()) {
      if (const std::optional<Way> way = between(end, start)) {
        near.emplace_back(way->minutes(), start);
      }
    }
    std::ranges::sort(near);
    for (const auto& [minutes, start] : near) {
      in_reach_[end].push_back(start);
    }
  }
}

RestWays RestWays::mirrored() const {
  RestWays mirror = *this;
  for (const SiteIndex end : ways_.indices()) {
    for (const SiteIndex start : ways_.indices()) {
      const std::optional<Way> way = between(end, start);
      mirror.ways_[start][end] = way ? std::optional(Way{way->back, way->there}) : std::nullopt;
    }
  }
  mirror.list_reach();
  return mirror;
}

}  // namespace runcut
