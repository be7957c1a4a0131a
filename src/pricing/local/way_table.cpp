#include "pricing/local/way_table.hpp"

#include <algorithm>

#include "pricing/local/lane_kernels.hpp"

namespace runcut {

WayTable::WayTable(const Network& network, YardIndex garage) {
  // A type that takes its breaks at the garage has none, though its gates have sites.
  const RestWays* ways = nullptr;
  for (const DutyRule& rule : network.rules) {
    ways = rule.garage == garage && rule.rest_ways ? rule.rest_ways.get() : ways;
  }
  for (const MoveIndex index : network.segments_and_gates()) {
    width_ = std::max<std::size_t>(width_, Origin::number(network.moves[index].site) + 1);
  }
  from_.assign(width_ * width_, unreachable);
  to_ = from_;
  const std::size_t sites = ways == nullptr ? 0 : std::min(ways->sites(), width_ - 1);
  for (std::size_t end = 1; end <= sites; ++end) {
    for (std::size_t start = 1; start <= sites; ++start) {
      if (const std::optional<Way> way = ways->between(SiteIndex(end - 1), SiteIndex(start - 1))) {
        from_[end * width_ + start] = to_[start * width_ + end] =
            static_cast<float>(way->minutes());
      }
    }
  }
}

}  // namespace runcut
