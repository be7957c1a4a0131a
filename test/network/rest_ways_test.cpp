#include "network/duty/rest_ways.hpp"

#include <gtest/gtest.h>

#include "model/random.hpp"

namespace runcut::testing {
namespace {

TEST(RestWays, FoundForAllPairsAtOnceAreThoseOfEachPairAloneBothWaysInTime) {
  constexpr PlaceIndex places = 30;
  Random random(1);
  Problem problem;
  std::vector<GatePlace> gates;
  for (PlaceIndex from = 0; from < places; ++from) {
    problem.places.push_back({.kind = from == 0 ? PlaceKind::garage : PlaceKind::stop});
    problem.places.back().rest = from % 3 == 1;
    gates.push_back({from, {random.between(0, 6), random.between(0, 6)}});
    gates.push_back({from, {7, 7}});
    for (int row = 0; row < 4; ++row) {
      problem.travel[{from, random.below(places)}] = random.between(1, 6);
    }
  }
  const DriverTravel travel(problem, 0);
  const RestWays ways(travel, gates);
  const RestWays mirror = ways.mirrored();
  int found = 0;
  for (std::size_t end = 0; end < gates.size(); ++end) {
    for (std::size_t start = 0; start < gates.size(); ++start) {
      const auto rest =
          travel.rest_between(gates[end].place, gates[start].place,
                              {gates[end].by_garage.there, gates[start].by_garage.back});
      found += rest ? 1 : 0;
      EXPECT_EQ(ways.between(ways.site_of(end), ways.site_of(start)),
                rest ? std::optional(rest->way) : std::nullopt);
      EXPECT_EQ(mirror.between(ways.site_of(start), ways.site_of(end)),
                rest ? std::optional(Way{rest->way.back, rest->way.there}) : std::nullopt);
    }
  }
  EXPECT_GT(found, 500);
}

}  // namespace
}  // namespace runcut::testing
