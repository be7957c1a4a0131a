#include "search/blocks/greedy_blocks.hpp"

#include <algorithm>
#include <tuple>

#include "network/gaps.hpp"

namespace runcut {
namespace {

class GreedyBlocks {
 public:
  explicit GreedyBlocks(const Restrictions& restrictions)
      : restrictions_(restrictions),
        network_(restrictions.network()),
        garages_(network_.garages()),
        waiting_(network_.nodes.size()),
        pull_ins_(network_.nodes.size()),
        pulled_out_(network_.fleets.size()) {}

  std::vector<MoveIndex> run() {
    std::vector<MoveIndex> moves;
    std::vector<CopyIndex> chosen(network_.trips);
    for (const NodeIndex node : network_.nodes.indices()) {
      const CopyIndex index = network_.nodes[node].copy;
      const Copy& copy = network_.copies[index];
      if (!restrictions_.coverage().open(node)) {
        continue;
      }
      if (node == copy.nodes.front() && chosen[copy.trip] == absent) {
        const MoveIndex move = moves.emplace_back(bring_bus(network_.copies_like(index)));
        chosen[copy.trip] = move == absent ? index : network_.nodes[network_.moves[move].to].copy;
      }
      if (node == copy.nodes.back() && chosen[copy.trip] == index) {
        waiting_[node] = true;
        pull_ins_[node] = pull_among(network_.leaving[node]);
      }
    }
    for (const NodeIndex node : network_.nodes.indices()) {
      if (waiting_[node]) {
        moves.push_back(pull_ins_[node]);
      }
    }
    return moves;
  }

 private:
  /// Of a pull-out in a gap: the pull-in of its row that a waiting bus can make, if there is one.
  [[nodiscard]] MoveIndex pull_in_before(MoveIndex pull_out) const {
    for (const MoveIndex in : gap_gates(network_, pull_out).pull_ins) {
      if (waiting_[network_.moves[in].from] && restrictions_.allows(in)) {
        return in;
      }
    }
    return absent;
  }

  /// The pull-out or pull-in among a node's moves: at the garage if that is allowed.
  [[nodiscard]] MoveIndex pull_among(const std::vector<MoveIndex>& moves) const {
    MoveIndex found;
    for (const MoveIndex index : moves) {
      if (index >= network_.first_connection) {
        break;
      }
      const Move& move = network_.moves[index];
      if (move.yard != absent && restrictions_.allows(index) &&
          (found == absent || network_.at_garage(move)) &&
          (move.is_end() || !network_.in_gap(move) || pull_in_before(index) != absent)) {
        found = index;
      }
    }
    return found;
  }

  [[nodiscard]] auto rank_of_connection(MoveIndex index) const {
    const Move& move = network_.moves[index];
    const MoveIndex pull_in = pull_ins_[move.from];
    const bool may_go = pull_in != absent && !network_.in_gap(network_.moves[pull_in]);
    return std::tuple(may_go, network_.cost(move), move.deadhead, -move.minutes());
  }

  [[nodiscard]] auto rank_of_pull_out(MoveIndex index) const {
    const Move& move = network_.moves[index];
    const Fleet& fleet = network_.fleets[network_.fleet_of(move)];
    const double share =
        fleet.most ? (pulled_out_[network_.fleet_of(move)] + 1) / (*fleet.most + 0.01) : 0;
    return std::tuple(!std::ranges::binary_search(garages_, YardIndex(fleet.garage)),
                      !network_.at_garage(move), share, fleet.cost + network_.cost(move),
                      move.deadhead);
  }

  /// The move into one of these copies of a trip; `absent` if there is none.
  MoveIndex bring_bus(IndexRange<CopyIndex> copies) {
    MoveIndex best;
    MoveIndex pull_out;
    for (const CopyIndex copy : copies) {
      const std::vector<MoveIndex>& entering =
          network_.entering[network_.copies[copy].nodes.front()];
      for (const MoveIndex index : entering) {
        if (index >= network_.first_connection && waiting_[network_.moves[index].from] &&
            restrictions_.allows(index) &&
            (best == absent || rank_of_connection(index) < rank_of_connection(best))) {
          best = index;
        }
      }
      if (const MoveIndex own = pull_among(entering);
          own != absent &&
          (pull_out == absent || rank_of_pull_out(own) < rank_of_pull_out(pull_out))) {
        pull_out = own;
      }
    }
    if (best != absent) {
      waiting_[network_.moves[best].from] = false;
      return best;
    }
    if (pull_out != absent) {
      ++pulled_out_[network_.fleet_of(network_.moves[pull_out])];
      if (network_.in_gap(network_.moves[pull_out])) {
        const MoveIndex in = pull_in_before(pull_out);
        pull_ins_[network_.moves[in].from] = in;
      }
    }
    return pull_out;
  }

  const Restrictions& restrictions_;
  const Network& network_;
  std::vector<YardIndex> garages_;  ///< Those with drivers.
  // By the last node of a trip.
  IndexedVector<NodeIndex, bool> waiting_;
  IndexedVector<NodeIndex, MoveIndex> pull_ins_;
  IndexedVector<FleetIndex, int> pulled_out_;
};

}  // namespace

std::optional<std::vector<MoveIndex>> greedy_blocks(const Restrictions& restrictions) {
  std::vector<MoveIndex> moves = GreedyBlocks(restrictions).run();
  const bool whole = std::ranges::find(moves, MoveIndex(absent)) == moves.end();
  return whole ? std::optional(std::move(moves)) : std::nullopt;
}

}  // namespace runcut
