#include "search/sequential.hpp"

#include <algorithm>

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

}  // namespace

void ban_other_connections(Restrictions& restrictions, std::span<const MoveIndex> blocks) {
  const Network& network = restrictions.network();
  IndexedVector<MoveIndex, bool> in_blocks(network.moves.size());
  for (const MoveIndex move : blocks) {
    in_blocks[move] = true;
  }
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
