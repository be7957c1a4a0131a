#include "search/sequential.hpp"

#include <algorithm>
#include <utility>

#include "search/blocks/blocks.hpp"

namespace runcut {
namespace {

/// Of the time, within which the blocks as they are must yield a legal schedule.
constexpr double whole_blocks_share = 0.2;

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
    std::optional<std::vector<MoveIndex>> joined = best_blocks(next);
    if (!joined || network.buses(*joined) > fleet ||
        (network.fleets.size() > 1 && !network.fits_yards(*joined))) {
      return false;
    }
    within = std::move(next);
    blocks = std::move(*joined);
    return true;
  };
  for (bool joined = true; joined && job.elapsed() < deadline && !job.stopped();) {
    joined = std::ranges::any_of(ends_of_short_block(network, blocks), does_without);
  }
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
  const double bound = search(job, broken_blocks, plan);
  if (job.best().found()) {
    return {broken_blocks_note};
  }
  return {bound == unbounded
              ? "The blocks with the fewest buses have no legal cut into duties, even if buses may "
                "pull in between trips. The integrated method may still find a schedule."
              : "No legal cut of the blocks with the fewest buses was found, even with buses "
                "pulling in between trips. The integrated method may still find a schedule."};
}

}  // namespace runcut
