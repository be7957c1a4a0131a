// A feed's links as a road map for empty buses. docs/input.md states the same figures.
#pragma once

#include <memory>
#include <vector>

#include "prepare/drives/stop_links.hpp"

namespace runcut::prepare {

class LinkNetwork {
 public:
  struct Way {
    double minutes = 0;
    bool follows_links = false;  ///< Else they offer no direct way, and it goes by distance.
  };

  /// There must be a link. Ways are asked for between the `places`, by their indices.
  LinkNetwork(const StopLinks& links, const Stops& stops, const std::vector<Place>& places);
  LinkNetwork(const LinkNetwork&) = delete;
  LinkNetwork& operator=(const LinkNetwork&) = delete;
  ~LinkNetwork();

  /// Both places must have a position, and lie `metres` apart in a straight line. The first way
  /// from a place costs a search of the network, so only one thread may ask at a time.
  [[nodiscard]] Way between(PlaceIndex from, PlaceIndex to, double metres);

 private:
  class Roads;

  /// Infinite where there is none. Small, since there is one for each pair of places.
  struct FastestPath {
    float minutes = 0;
    float metres = 0;
  };

  double minutes_a_metre_ = 0;  ///< Of an empty bus in town.
  std::unique_ptr<Roads> roads_;
  std::vector<std::vector<FastestPath>> paths_;  ///< By their two places; empty until searched.
};

}  // namespace runcut::prepare
