#include "solve/first_blocks.hpp"

#include <algorithm>
#include <optional>
#include <utility>

#include "network/build/from_problem.hpp"
#include "network/gaps.hpp"
#include "network/size.hpp"
#include "runcut/error.hpp"
#include "search/blocks/block_search.hpp"
#include "search/blocks/blocks.hpp"
#include "search/blocks/bus_flow.hpp"
#include "search/sequential.hpp"

namespace runcut {
namespace {

using Blocks = std::optional<std::vector<MoveIndex>>;

constexpr std::size_t rounds_for_blocks = 1500;

/// The two networks have the same nodes. `absent` if `other` lacks the move.
MoveIndex same_move(const Network& network, MoveIndex own, const Network& other) {
  const Move& move = network.moves[own];
  if (move.is_start() && network.in_gap(move)) {
    for (const MoveIndex in : gap_gates(network, own).pull_ins) {
      if (const MoveIndex same = same_move(network, in, other); same != absent) {
        return gap_pull_out(other, other.moves[same].row, move.to);
      }
    }
    return absent;
  }
  const std::vector<MoveIndex>& moves =
      move.is_start() ? other.entering[move.to] : other.leaving[move.from];
  const auto found = std::ranges::find_if(moves, [&](MoveIndex index) {
    const Move& like = other.moves[index];
    return like.kind == move.kind && like.to == move.to && like.yard == move.yard &&
           like.time() == move.time();
  });
  return found == moves.end() ? absent : *found;
}

/// As `fewest_buses` weighs them: a bus at many hours of a driver, and an empty hour at one.
Problem priced_for_few_buses(Problem problem, double duty_cost) {
  constexpr double duties_a_bus = 4;
  constexpr double hours_a_duty = 8;
  problem.costs.bus += duties_a_bus * duty_cost;
  for (VehicleType& type : problem.vehicles) {
    if (type.cost) {
      *type.cost += duties_a_bus * duty_cost;
    }
  }
  problem.costs.deadhead_hour += duty_cost / hours_a_duty;
  return problem;
}

enum class Wanted {
  fewest_buses,
  any,
  any_even_without_drivers,  ///< From garages with no duty type too, for the diagnosis to name.
};

/// By column generation, for where one flow cannot tell the fleets apart.
Blocks searched_blocks(const Problem& problem, Job& job, std::span<const DutyPath> kept,
                       double seconds, Wanted wanted, const Stop& stop) {
  const Network& network = job.network();
  const Network buses =
      build_network(without_drivers(priced_for_few_buses(problem, network.cost_unit)), stop);
  Restrictions base(buses);
  const std::vector<YardIndex> staffed = network.garages();
  for (const MoveIndex index : buses.segments_and_gates()) {
    if (const Move& move = buses.moves[index];
        same_move(buses, index, network) == absent ||
        (wanted != Wanted::any_even_without_drivers &&
         std::ranges::count(staffed, buses.nodes[move.node()].garage) == 0)) {
      base.ban(index);
    }
  }
  for (const DutyPath& path : kept) {
    for (const MoveIndex index : path.moves) {
      if (!network.moves[index].on_foot()) {
        base.force(same_move(network, index, buses));
      }
    }
  }
  SolveOptions options = job.options_for_share(0);
  options.time_limit = seconds;
  Job search(options, buses);
  search_blocks(search, base,
                {.enough = [wanted](const Solution&) { return wanted != Wanted::fewest_buses; },
                 .most_rounds = rounds_for_blocks});
  job.count(search.statistics());
  std::vector<MoveIndex> moves;
  for (const DutyPath& block : search.best().duties) {
    for (const MoveIndex move : block.moves) {
      moves.push_back(same_move(buses, move, network));
    }
  }
  return search.best().found() ? Blocks(std::move(moves)) : std::nullopt;
}

/// Every fleet may then have as many buses as it needs.
Problem without_fleet_limits(Problem problem) {
  problem.buses.max_buses.reset();
  for (VehicleType& type : problem.vehicles) {
    type.count.reset();
  }
  for (Place& place : problem.places) {
    if (place.kind == PlaceKind::garage) {
      place.capacity.reset();
    }
    if (place.vehicles) {
      for (auto& [name, most] : *place.vehicles) {
        most = static_cast<int>(problem.trips.size());
      }
    }
  }
  return problem;
}

std::vector<MoveIndex> any_blocks(const Problem& problem, Job& job, std::span<const DutyPath> kept,
                                  const Stop& stop) {
  // Without them there is nothing to write, so this may take longer than the time limit.
  constexpr double least_seconds = 10;
  const Restrictions forced = forcing(job.network(), kept);
  Blocks blocks = best_blocks(forced, no_limit, stop);
  if (!blocks && forced.leaves_choice_of_copies() && fewest_buses(forced, no_limit, stop)) {
    const auto search = [&](Wanted wanted) {
      return searched_blocks(without_fleet_limits(problem), job, kept,
                             std::max(least_seconds, job.time_left()), wanted, stop);
    };
    blocks = search(Wanted::any);
    if (!blocks && job.network().garages().size() < garages_of(problem).size()) {
      blocks = search(Wanted::any_even_without_drivers);
    }
    if (!blocks && job.options().cancelled && job.options().cancelled()) {
      throw InputError({}, 0, "The run was stopped before it had found blocks for every trip.",
                       "Let it run for longer.");
    }
  }
  if (!blocks) {
    throw InputError(
        problem.source.rules, 0,
        "No set of blocks runs every trip: some trips compete for the only bus that can reach or "
        "leave them.",
        "Add deadheads to and from the garage, widen the layover limits, or keep fewer duties.");
  }
  return std::move(*blocks);
}

}  // namespace

Problem without_drivers(Problem problem) {
  static_cast<Agreement&>(problem) = {};
  Costs& costs = problem.costs;
  costs.paid_hour = costs.tolerance_minute = costs.street_relief = 0;
  const bool free_buses = problem.vehicles.empty()
                              ? costs.bus == 0
                              : std::ranges::all_of(problem.vehicles, [&](const VehicleType& type) {
                                  return type.cost.value_or(costs.bus) == 0;
                                });
  if (free_buses && costs == Costs{.bus = costs.bus, .shifted_minute = costs.shifted_minute}) {
    costs.bus = 1;
    for (VehicleType& type : problem.vehicles) {
      type.cost.reset();
    }
  }
  return problem;
}

std::vector<MoveIndex> first_blocks(const Problem& problem, Job& job,
                                    std::span<const DutyPath> kept, const Stop& stop) {
  Blocks blocks =
      quick_blocks(forcing(job.network(), kept), !is_small(job.network()) && job.stopped(), stop);
  return blocks ? std::move(*blocks) : any_blocks(problem, job, kept, stop);
}

std::vector<MoveIndex> sequential_blocks(const Problem& problem, Job& job,
                                         std::span<const DutyPath> kept, double time_share,
                                         const Stop& stop) {
  const Network& network = job.network();
  std::vector<MoveIndex> blocks = any_blocks(problem, job, kept, stop);
  if (network.has_several_copies() || (network.fleets.size() > 1 && !network.fits_yards(blocks))) {
    unless_stopped([&] {
      if (Blocks better = searched_blocks(problem, job, kept, 2 * time_share * job.time_left(),
                                          Wanted::fewest_buses, stop)) {
        blocks = std::move(*better);
      }
    });
  }
  return join_short_blocks(job, std::move(blocks), kept, time_share);
}

}  // namespace runcut
