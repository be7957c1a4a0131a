#include "search/blocks/blocks.hpp"

#include <algorithm>
#include <cstdlib>
#include <utility>

#include "search/blocks/bus_flow.hpp"
#include "search/blocks/fleet_choice.hpp"
#include "search/blocks/greedy_blocks.hpp"

namespace runcut {

void keep_least_shifts(Restrictions& restrictions) {
  const Network& network = restrictions.network();
  if (!network.has_shifts()) {
    return;
  }
  for (const IndexRange<CopyIndex> copies : network.copies_by_trip()) {
    const Copy* least = nullptr;
    for (const CopyIndex index : copies) {
      if (const Copy& copy = network.copies[index];
          restrictions.coverage().open(copy.nodes.front()) &&
          (least == nullptr || std::abs(copy.shift) < std::abs(least->shift))) {
        least = &copy;
      }
    }
    if (least == nullptr) {
      continue;
    }
    for (const CopyIndex index : copies) {
      if (network.copies[index].shift != least->shift) {
        restrictions.drop(index);
      }
    }
    for (const IndexRange<CopyIndex> others : least->conflicts) {
      for (const CopyIndex other : others) {
        restrictions.drop(other);
      }
    }
  }
}

Restrictions forcing(const Network& network, std::span<const DutyPath> duties) {
  Restrictions forced(network);
  for (const DutyPath& path : duties) {
    for (const MoveIndex move : path.moves) {
      forced.force(move);
    }
  }
  return forced;
}

void keep_to_copies(Restrictions& restrictions, std::span<const MoveIndex> moves) {
  const Network& network = restrictions.network();
  for (const MoveIndex move : network.has_several_copies() ? moves : moves.first(0)) {
    restrictions.choose(network.nodes[network.moves[move].node()].copy);
  }
}

std::vector<MoveIndex> with_segments(const Network& network, std::vector<MoveIndex> moves) {
  for (std::size_t index = 0; index < moves.size(); ++index) {
    if (const NodeIndex node = network.moves[moves[index]].to; node != absent) {
      // A node's segment comes first among its moves.
      const std::vector<MoveIndex>& leaving = network.leaving[node];
      if (!leaving.empty() && network.moves[leaving.front()].kind == MoveKind::segment) {
        moves.push_back(leaving.front());
      }
    }
  }
  return moves;
}

std::optional<std::vector<MoveIndex>> best_blocks(Restrictions restrictions,
                                                  std::size_t most_connections, const Stop& stop) {
  keep_least_shifts(restrictions);
  std::optional<std::vector<MoveIndex>> flow = fewest_buses(restrictions, most_connections, stop);
  if (flow && restrictions.leaves_choice_of_copies()) {
    choose_copies(restrictions, *flow, stop);
    flow = fewest_buses(restrictions, most_connections, stop);
  }
  return flow ? std::optional(with_segments(restrictions.network(), std::move(*flow)))
              : std::nullopt;
}

std::optional<std::vector<MoveIndex>> quick_blocks(Restrictions restrictions, bool at_once,
                                                   const Stop& stop) {
  // With so many connections after each trip, and so many trips, the flow takes up to a second.
  constexpr std::size_t few_connections = 16;
  constexpr std::size_t most_trips = 12000;
  const Network& network = restrictions.network();
  keep_least_shifts(restrictions);
  if ((at_once || network.trips > most_trips) && !restrictions.leaves_choice_of_copies()) {
    if (auto greedy = hasty_blocks(restrictions); greedy && network.fits_yards(*greedy)) {
      return greedy;
    }
  }
  return best_blocks(std::move(restrictions), few_connections, stop);
}

std::optional<std::vector<MoveIndex>> hasty_blocks(Restrictions restrictions) {
  keep_least_shifts(restrictions);
  std::optional<std::vector<MoveIndex>> greedy = greedy_blocks(restrictions);
  return greedy ? std::optional(with_segments(restrictions.network(), std::move(*greedy)))
                : std::nullopt;
}

}  // namespace runcut
