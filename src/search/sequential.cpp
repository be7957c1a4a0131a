#include "search/sequential.hpp"

#include <algorithm>
#include <new>
#include <utility>

#include "search/blocks/blocks.hpp"
#include "text/words.hpp"

namespace runcut {
namespace {

// Of the time, within which the blocks must yield a legal schedule: as they are, and with pull-ins.
constexpr double whole_blocks_share = 0.2;
constexpr double pull_ins_share = 0.3;

/// Whether the bus pulls in during the gap of a kept block is a matter of its duties.
bool spans_gap(const Network& network, MoveIndex index) {
  const Move& move = network.moves[index];
  return move.kind == MoveKind::connection &&
         std::ranges::any_of(network.leaving[move.from],
                             [&](MoveIndex other) { return network.in_gap(network.moves[other]); });
}

/// The pull-in and the pull-out of a block that is shorter than any piece; empty if none is.
std::vector<MoveIndex> ends_of_short_block(const Network& network,
                                           std::span<const MoveIndex> blocks) {
  Minutes shortest = no_limit;
  for (const DutyRule& rule : network.rules) {
    shortest = std::min(shortest, rule.piece().min);
  }
  IndexedVector<NodeIndex, MoveIndex> onward(network.nodes.size());
  for (const MoveIndex move : blocks) {
    if (!network.moves[move].is_start()) {
      onward[network.moves[move].from] = move;
    }
  }
  for (const MoveIndex first : blocks) {
    if (!network.moves[first].is_start()) {
      continue;
    }
    MoveIndex last = first;
    while (!network.moves[last].is_end()) {
      last = onward[network.moves[last].to];
    }
    if (network.moves[last].end - network.moves[first].start < shortest) {
      return {last, first};
    }
  }
  return {};
}

/// The first legal schedule that a search with free connections finds, if any.
std::vector<DutyPath> any_schedule(Job& job, const Restrictions& base, SearchPlan plan) {
  SolveOptions options = job.options();
  options.time_limit = std::max(0.0, job.time_left());
  options.on_progress = {};
  plan.give_up_at -= job.elapsed();
  plan.enough = [](const Solution&) { return true; };
  Job own(options, job.network());
  search(own, base, plan);
  job.count(own.statistics());
  return own.best().duties;
}

/// Searches with a surcharge of about a duty on each connection that the blocks lack. Under narrow
/// rules a dive at such prices seldom ends legal, so it begins from any schedule that is.
void search_with_new_connections(Job& job, const Restrictions& kept,
                                 std::span<const MoveIndex> blocks, SearchPlan plan) {
  const std::vector<DutyPath> first = any_schedule(job, kept, plan);
  if (job.stopped()) {
    job.offer(first);
    return;
  }
  Network dearer = job.network();
  const double surcharge = dearer.grid.round_up(dearer.cost_unit);
  IndexedVector<MoveIndex, bool> in_blocks(dearer.moves.size());
  for (const MoveIndex move : blocks) {
    in_blocks[move] = true;
  }
  // Each charge gets a twin with the surcharge.
  const std::int32_t to_twin = dearer.charges.next_index().value();
  for (const ChargeIndex index : job.network().charges.indices()) {
    Charge twin = dearer.charges[index];
    twin.given += surcharge;
    dearer.charges.add(twin);
    dearer.costs.add(dearer.costs[index] + surcharge);
  }
  for (const MoveIndex move : dearer.connections()) {
    ChargeIndex& charge = dearer.moves.edit()[move].charge;
    charge = charge + (in_blocks[move] ? 0 : to_twin);
  }
  dearer.dearest += surcharge * static_cast<double>(dearer.trips);
  Restrictions base(dearer);
  for (const DutyPath& path : kept.fixed()) {
    base.fix(path);
  }
  SolveOptions options = job.options();
  options.time_limit = std::max(0.0, job.time_left());
  options.on_progress = [&job](const Progress& now) { job.enter(now.phase); };
  plan.give_up_at -= job.elapsed();
  plan.enough = {};
  Job own(options, dearer);
  own.offer(first);
  try {
    search(own, base, plan);
  } catch (const std::bad_alloc&) {
    job.offer(own.best().duties);
    throw;
  }
  job.count(own.statistics());
  job.offer(own.best().duties);
}

}  // namespace

std::vector<MoveIndex> join_short_blocks(const Job& job, std::vector<MoveIndex> blocks,
                                         std::span<const DutyPath> kept, double time_share) {
  const Network& network = job.network();
  const double deadline = job.after_share(time_share);
  const int fleet = network.buses(blocks);
  Restrictions within = forcing(network, kept);
  keep_to_copies(within, blocks);
  const auto does_without = [&](MoveIndex pull) {
    Restrictions next = within;
    next.ban(pull);
    std::optional<std::vector<MoveIndex>> joined = best_blocks(next, no_limit, job.overdue());
    if (!joined || network.buses(*joined) > fleet ||
        (network.fleets.size() > 1 && !network.fits_yards(*joined))) {
      return false;
    }
    within = std::move(next);
    blocks = std::move(*joined);
    return true;
  };
  unless_stopped([&] {
    for (bool joined = true; joined && job.elapsed() < deadline && !job.stopped();) {
      joined = std::ranges::any_of(ends_of_short_block(network, blocks), does_without);
    }
  });
  return blocks;
}

void ban_other_connections(Restrictions& restrictions, std::span<const MoveIndex> blocks) {
  const Network& network = restrictions.network();
  IndexedVector<MoveIndex, bool> in_blocks(network.moves.size());
  for (const MoveIndex move : blocks) {
    in_blocks[move] = true;
  }
  keep_to_copies(restrictions, blocks);
  for (const MoveIndex move : network.connections()) {
    if (!in_blocks[move]) {
      restrictions.ban(move);
    }
  }
}

std::vector<std::string> search_sequentially(Job& job, const Restrictions& base,
                                             std::span<const MoveIndex> blocks,
                                             const SearchPlan& plan) {
  Restrictions whole_blocks = base;
  for (const MoveIndex move : blocks) {
    if (!spans_gap(base.network(), move)) {
      whole_blocks.force(move);
    }
  }
  SearchPlan first = plan;
  first.give_up_at = std::min(plan.give_up_at, job.after_share(whole_blocks_share));
  search(job, whole_blocks, first);
  if (job.best().found() || job.stopped()) {
    return {};
  }

  Restrictions broken_blocks = base;
  ban_other_connections(broken_blocks, blocks);
  first.give_up_at = std::min(plan.give_up_at, job.after_share(pull_ins_share));
  search(job, broken_blocks, first);
  if (job.best().found()) {
    return {broken_blocks_note};
  }
  if (job.bound() < unbounded && !job.stopped()) {
    search_with_new_connections(job, base, blocks, plan);
  }
  if (!job.best().found()) {
    return {};
  }
  std::size_t changed = 0;
  for (const DutyPath& path : job.best().duties) {
    changed += static_cast<std::size_t>(std::ranges::count_if(path.moves, [&](MoveIndex move) {
      return move >= base.network().first_connection && std::ranges::count(blocks, move) == 0;
    }));
  }
  return {changed == 0 ? broken_blocks_note
                       : "No legal duties were found on the blocks with the fewest buses, so they "
                         "were broken and joined again with " +
                             text::counted(changed, "new connection") + "."};
}

}  // namespace runcut
