#include "network/duty/rest_ways.hpp"

#include <algorithm>
#include <map>
#include <tuple>

namespace runcut {

RestWays::RestWays(const DriverTravel& travel, std::span<const GatePlace> gates) {
  std::vector<Ways> from(gates.size());
  std::vector<Ways> to(gates.size());  // With the clock running backward.
  std::vector<std::pair<PlaceIndex, Way>> rests;
  for (std::size_t end = 0; end < gates.size(); ++end) {
    if (end == 0 || gates[end].place != gates[end - 1].place) {
      rests = travel.rests_after(gates[end].place);
    }
    for (const auto& [place, way] : rests) {
      for (const GatePlace& gate :
           std::span(std::ranges::lower_bound(gates, place, {}, &GatePlace::place),
                     std::ranges::upper_bound(gates, place, {}, &GatePlace::place))) {
        const auto start = static_cast<std::size_t>(&gate - gates.data());
        if (const Minutes saved = gates[end].by_garage.there + gate.by_garage.back - way.minutes();
            saved > 0) {
          from[end].emplace_back(start, way);
          to[start].emplace_back(end, Way{way.back, way.there});
          longest_ = std::max(longest_, way.minutes());
          most_saved_ = std::max(most_saved_, saved);
        }
      }
    }
  }
  std::map<std::tuple<const Way&, const Ways&, const Ways&>, SiteIndex> alike;
  std::vector<SiteIndex> sites(gates.size());
  for (std::size_t gate = 0; gate < gates.size(); ++gate) {
    if (!from[gate].empty() || !to[gate].empty()) {
      sites[gate] = alike
                        .emplace(std::tie(gates[gate].by_garage, from[gate], to[gate]),
                                 SiteIndex(alike.size()))
                        .first->second;
    }
  }
  sites_ = std::make_shared<const std::vector<SiteIndex>>(std::move(sites));
  Rows rows(alike.size());
  Rows mirrored_rows(alike.size());
  for (const auto& [key, site] : alike) {
    rows[site] = row_of(std::get<1>(key));
    mirrored_rows[site] = row_of(std::get<2>(key));
  }
  rows_ = std::make_shared<const Rows>(std::move(rows));
  mirrored_rows_ = std::make_shared<const Rows>(std::move(mirrored_rows));
}

RestWays::Row RestWays::row_of(const Ways& ways) const {
  if (ways.empty()) {
    return {};
  }
  std::vector<std::pair<Minutes, SiteIndex>> near;
  for (const auto& [gate, way] : ways) {
    near.emplace_back(way.minutes(), site_of(gate));
  }
  std::ranges::sort(near);
  near.erase(std::unique(near.begin(), near.end()), near.end());
  Row row;
  for (const auto& [minutes, site] : near) {
    row.in_reach.push_back(site);
  }
  const auto [first, last] = std::ranges::minmax(row.in_reach);
  row.first = first;
  row.ways.resize(static_cast<std::size_t>(last - first) + 1);
  for (const auto& [gate, way] : ways) {
    row.ways[static_cast<std::size_t>(site_of(gate) - first)] = way;
  }
  return row;
}

RestWays RestWays::mirrored() const {
  RestWays mirror = *this;
  std::swap(mirror.rows_, mirror.mirrored_rows_);
  return mirror;
}

}  // namespace runcut
