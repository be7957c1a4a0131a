#include "pricing/sweep/sweep_graph.hpp"

#include <algorithm>
#include <utility>

namespace runcut {

SweepGraph::SweepGraph(const Network& network, YardIndex garage, bool backward, Stop stop)
    : network_(&network), garage_(garage), backward_(backward), stop_(std::move(stop)) {
  for (const DutyRule& rule : network.rules) {
    if (rule.garage == garage) {
      longest_ = std::max(longest_, rule.piece().max);
      sites_ = rule.rest_ways ? rule.rest_ways->sites() : sites_;
    }
  }
  longest_ = std::min(longest_, network.day.max - network.day.min);
}

void SweepGraph::restrict_to(const Restrictions& restrictions) {
  network_ = &restrictions.network();
  view_.build(restrictions, garage_, backward_, stop_);
  make_timelines();
}

void SweepGraph::narrow_to(const Restrictions& restrictions) {
  view_.narrow(restrictions);
  make_timelines();
}

void SweepGraph::make_timelines() {
  by_garage_ = Timeline::by_garage(view_);
  by_site_ = Timeline::by_site(view_, sites_, by_garage_);
}

}  // namespace runcut
