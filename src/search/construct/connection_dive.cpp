#include "search/construct/connection_dive.hpp"

#include <algorithm>
#include <map>
#include <set>
#include <utility>

#include "search/relaxation/reoptimize.hpp"

namespace runcut {
namespace {

struct ConnectionDiveParams {
  /// A step forces the connections of at least this weight, and this share of the others.
  double nearly_whole = 0.95;
  double step_share = 0.01;
  double least_weight = 0.3;
  double noise = 0.1;  ///< By which a weight may count for more, so that dives differ.
  ReoptimizePlan step{
      .least_rounds = 6, .most_rounds = 15, .step_size = 1.2, .momentum = full_momentum};
};
constexpr ConnectionDiveParams forcing_params;

struct RankedConnection {
  double rank = 0;
  MoveIndex move;
};

/// Those of the master's duties that are not forced yet, the heaviest first.
std::vector<RankedConnection> open_connections(const ColumnGeneration& generation,
                                               const std::set<MoveIndex>& forced, Random& random) {
  std::map<MoveIndex, double> weights;
  for (const auto& [column, weight] : generation.master().weights()) {
    for (const MoveIndex move : column->path.moves) {
      if (move >= generation.network().first_connection && !forced.contains(move)) {
        weights[move] += weight;
      }
    }
  }
  std::vector<RankedConnection> ranked;
  for (const auto& [move, weight] : weights) {
    if (weight >= forcing_params.nearly_whole) {
      ranked.push_back({unbounded, move});
    } else if (weight >= forcing_params.least_weight) {
      ranked.push_back({weight + forcing_params.noise * random.fraction(), move});
    }
  }
  std::ranges::stable_sort(ranked, std::greater(), &RankedConnection::rank);
  return ranked;
}

}  // namespace

double force_connections(ColumnGeneration& generation, double value, double ceiling,
                         Random& random) {
  std::set<MoveIndex> forced;
  while (!generation.job().stopped() && value < ceiling) {
    const std::vector<RankedConnection> ranked = open_connections(generation, forced, random);
    const auto whole = std::ranges::count(ranked, unbounded, &RankedConnection::rank);
    if (whole == std::ssize(ranked)) {
      return value;
    }
    const double more = forcing_params.step_share * static_cast<double>(std::ssize(ranked) - whole);
    Restrictions next = generation.restrictions();
    for (const auto& [rank, move] : std::span(ranked).first(whole + 1 + static_cast<int>(more))) {
      forced.insert(move);
      if (next.allows(move)) {
        next.force(move);
      }
    }
    generation.restrict_to(std::move(next));
    value = reoptimize(generation, forcing_params.step).master.value;
  }
  return unbounded;
}

}  // namespace runcut
