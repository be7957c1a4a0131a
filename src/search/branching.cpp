#include "search/branching.hpp"

#include <cmath>
#include <map>
#include <utility>

#include "search/job.hpp"

namespace runcut {
namespace {

bool is_fractional(double value) { return std::abs(value - std::round(value)) > 1e-6; }

}  // namespace

void Branch::decide(Restrictions& restrictions, bool up) const {
  switch (kind) {
    case Kind::count:
      restrictions.bound(subject,
                         up ? Bounds{std::ceil(value), unbounded} : Bounds{0, std::floor(value)});
      break;
    case Kind::move:
      up ? restrictions.force(subject) : restrictions.ban(subject);
      break;
    case Kind::rest:
      up ? restrictions.force_break(subject, other) : restrictions.ban_break(subject, other);
      break;
    case Kind::type:
      for (std::int32_t type = 0; std::cmp_less(type, restrictions.network().rules.size());
           ++type) {
        if ((type == other) != up) {
          restrictions.ban_type(subject, type);
        }
      }
  }
}

std::optional<Branch> fractional_count(const Network& network, const RestrictedMaster& master) {
  const bool buses_cost = network.bus_count != absent && network.links[network.bus_count].cost > 0;
  for (const LinkIndex link : {network.duty_count, buses_cost ? network.bus_count : absent}) {
    if (link != absent && is_fractional(master.link_value(link))) {
      return Branch{Branch::Kind::count, link, 0, master.link_value(link)};
    }
  }
  return std::nullopt;
}

std::vector<Branch> fractional_branches(const Network& network,
                                        const std::vector<Weighted>& weights, Branch::Kind kind) {
  std::map<std::pair<std::int32_t, std::int32_t>, double> sums;
  for (const auto& [column, weight] : weights) {
    const std::vector<MoveIndex>& moves = column->run.moves;
    if (kind == Branch::Kind::type) {
      sums[{moves.front(), column->run.type}] += weight;
      continue;
    }
    for (std::size_t index = 0; index < moves.size(); ++index) {
      const Move& move = network.moves[moves[index]];
      // Every segment is driven, and a start on foot says no more than its twin.
      if (kind == Branch::Kind::move && move.kind != MoveKind::segment &&
          move.kind != MoveKind::foot_start) {
        sums[{moves[index], 0}] += weight;
      } else if (kind == Branch::Kind::rest && move.is_start() && index > 0) {
        sums[{moves[index - 1], moves[index]}] += weight;
      }
    }
  }
  std::vector<Branch> branches;
  for (const auto& [key, value] : sums) {
    if (is_fractional(value) && value < 1) {
      branches.push_back({kind, key.first, key.second, value});
    }
  }
  return branches;
}

std::vector<Run> rounded_runs(const Restrictions& restrictions,
                              const std::vector<Weighted>& weights) {
  std::vector<Run> runs = restrictions.fixed();
  for (const auto& [column, weight] : weights) {
    if (weight > 0.5) {
      runs.push_back(column->run);
    }
  }
  return runs;
}

}  // namespace runcut
