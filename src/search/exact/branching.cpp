#include "search/exact/branching.hpp"

#include <cmath>
#include <map>
#include <tuple>

#include "search/job.hpp"

namespace runcut {
namespace {

bool is_fractional(double value) { return std::abs(value - std::round(value)) > 1e-6; }

}  // namespace

void Branch::decide(Restrictions& restrictions, bool up) const {
  switch (kind) {
    case Kind::count:
      restrictions.bound(flow,
                         up ? Bounds{std::ceil(value), unbounded} : Bounds{0, std::floor(value)});
      break;
    case Kind::move:
      up ? restrictions.force(move) : restrictions.ban(move);
      break;
    case Kind::break_pair:
      up ? restrictions.force_break(move, next_start) : restrictions.ban_break(move, next_start);
      break;
    case Kind::type:
      for (const TypeIndex other : restrictions.network().rules.indices()) {
        if ((other == type) != up) {
          restrictions.ban_type(move, other);
        }
      }
  }
}

std::optional<Branch> fractional_count(const Network& network, const RestrictedMaster& master) {
  std::vector counts{network.duty_count,
                     network.bus_costs().lower > 0 ? network.bus_count : absent};
  for (const StockChain& chain : network.chains) {
    if (chain.buses != absent && network.flows[chain.buses].cost > 0) {
      counts.push_back(chain.buses);
    }
  }
  for (const FlowIndex flow : counts) {
    if (flow != absent && is_fractional(master.flow_value(flow))) {
      return Branch{Branch::Kind::count, master.flow_value(flow), flow};
    }
  }
  return std::nullopt;
}

std::vector<Branch> fractional_branches(const Network& network,
                                        const std::vector<Weighted>& weights, Branch::Kind kind) {
  std::map<std::tuple<MoveIndex, MoveIndex, TypeIndex>, double> sums;
  for (const auto& [column, weight] : weights) {
    const std::vector<MoveIndex>& moves = column->path.moves;
    if (kind == Branch::Kind::type) {
      sums[{moves.front(), absent, column->path.type}] += weight;
      continue;
    }
    for (std::size_t index = 0; index < moves.size(); ++index) {
      const Move& move = network.moves[moves[index]];
      // The moves into a copy decide its segments, and a start on foot says no more than its twin.
      if (kind == Branch::Kind::move && move.kind != MoveKind::segment &&
          move.kind != MoveKind::foot_start) {
        sums[{moves[index], absent, absent}] += weight;
      } else if (kind == Branch::Kind::break_pair && move.is_start() && index > 0) {
        sums[{moves[index - 1], moves[index], absent}] += weight;
      }
    }
  }
  std::vector<Branch> branches;
  for (const auto& [key, value] : sums) {
    if (is_fractional(value) && value < 1) {
      const auto [move, next_start, type] = key;
      branches.push_back({kind, value, absent, move, next_start, type});
    }
  }
  return branches;
}

std::vector<DutyPath> rounded_duties(const Restrictions& restrictions,
                                     const std::vector<Weighted>& weights) {
  std::vector<DutyPath> duties = restrictions.fixed();
  for (const auto& [column, weight] : weights) {
    if (weight > 0.5) {
      duties.push_back(column->path);
    }
  }
  return duties;
}

}  // namespace runcut
