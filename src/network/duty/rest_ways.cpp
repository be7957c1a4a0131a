#include "network/duty/rest_ways.hpp"

#include <algorithm>
#include <map>
#include <tuple>

namespace runcut {

RestWays::RestWays(const Problem& problem, std::span<const PlaceIndex> gates)
    : sites_(problem.places.size()) {
  if (std::ranges::none_of(problem.places, &Place::rest)) {
    return;
  }
  const DriverTravel travel(problem);
  using Ways = std::vector<std::pair<PlaceIndex, Way>>;
  std::vector<Ways> from(problem.places.size());
  std::vector<Ways> to(problem.places.size());
  for (const PlaceIndex end : gates) {
    for (const PlaceIndex start : gates) {
      if (const auto rest = travel.rest_between(end, start)) {
        from[end].emplace_back(start, rest->way);
        to[start].emplace_back(end, rest->way);
        longest_ = std::max(longest_, rest->way.minutes());
        most_saved_ = std::max(
            most_saved_, travel.to_garage(end) + travel.from_garage(start) - rest->way.minutes());
      }
    }
  }
  std::map<std::tuple<Minutes, Minutes, Ways, Ways>, SiteIndex> alike;
  for (const PlaceIndex place : gates) {
    if (!from[place].empty() || !to[place].empty()) {
      const std::tuple key(travel.to_garage(place), travel.from_garage(place), from[place],
                           to[place]);
      sites_[place] = alike.emplace(key, SiteIndex(alike.size())).first->second;
    }
  }
  ways_.assign(alike.size(), IndexedVector<SiteIndex, std::optional<Way>>(alike.size()));
  for (const PlaceIndex end : gates) {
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
