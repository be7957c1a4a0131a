#include "pricing/sweep/arc_choice.hpp"

#include <algorithm>
#include <array>
#include <limits>

#include "model/random.hpp"

namespace runcut {
namespace {

// In cost units: what an arc's minute is taken to cost, and by how much chance moves its rank.
constexpr double minute_of_an_arc = 1.0 / 250;
constexpr double arc_noise = 0.06;

struct RankedArc {
  float rank = std::numeric_limits<float>::infinity();
  std::uint32_t arc = 0;
};

}  // namespace

void RecentMoves::reset(const Network& network) {
  round_ = std::numeric_limits<std::uint8_t>::max() / 8;
  last_.assign(network.moves.size(), 0);
}

void RecentMoves::note(std::span<const Column> columns) {
  for (const Column& column : columns) {
    for (const MoveIndex move : column.path.moves) {
      last_[move] = round_;
    }
  }
}

void ArcChoice::choose(const SweepGraph& graph, const Duals& duals, const ArcLimits& limits,
                       std::uint64_t chance) {
  const Network& network = graph.network();
  const View& view = graph.view();
  // The dual of a relief row is what a bus is worth at that node, so an arc looks good if it gains
  // more of that than its minutes cost in a driver's time.
  IndexedVector<VertexIndex, float> worth(view.size());
  const auto minute = static_cast<float>(minute_of_an_arc * network.cost_unit);
  Random random(chance);
  std::array<float, 256> noise{};
  for (float& value : noise) {
    value = static_cast<float>(arc_noise * network.cost_unit) * random.fraction();
  }
  std::vector<RankedArc> others;
  arcs_.clear();
  first_.clear();
  for (const VertexIndex vertex : view.indices()) {
    const RowIndex relief = network.nodes[view.vertices[vertex].node].relief;
    const double dual = relief == absent ? 0 : duals[relief];
    worth[vertex] = static_cast<float>(view.backward ? -dual : dual);
    first_.add(static_cast<std::uint32_t>(arcs_.size()));
    const std::span<const View::Arc> all = view.arcs_into(vertex);
    if (all.size() <= std::max(limits.promising, limits.fewest)) {
      for (View::Arc arc : all) {
        arc.cost -= arc.row == absent ? 0 : static_cast<float>(duals[arc.row]);
        arcs_.push_back(arc);
      }
      continue;
    }
    others.resize(std::max(others.size(), all.size()));
    std::size_t count = 0;
    const std::size_t shift = random.below(noise.size());
    for (std::uint32_t index = 0; index < all.size(); ++index) {
      const View::Arc& arc = all[index];
      if (limits.recent->contains(arc.move, limits.recent_rounds)) {
        arcs_.push_back(arc);
      } else {
        others[count++] = {arc.cost + worth[arc.from] + minute * static_cast<float>(arc.minutes) +
                               noise[(index + shift) % noise.size()],
                           index};
      }
    }
    // The best of each of so many groups, which is quicker to find than the best of all.
    const std::size_t recent = arcs_.size() - first_.back();
    const std::size_t groups =
        std::min(count, std::max(limits.promising + recent, limits.fewest) - recent);
    for (std::size_t group = 0; group < groups; ++group) {
      RankedArc best = others[group];
      for (std::size_t index = group + groups; index < count; index += groups) {
        best = others[index].rank < best.rank ? others[index] : best;
      }
      arcs_.push_back(all[best.arc]);
    }
  }
  first_.add(static_cast<std::uint32_t>(arcs_.size()));
}

}  // namespace runcut
