#include "search/greedy.hpp"

#include <algorithm>
#include <cmath>
#include <limits>

namespace runcut {
namespace {

struct Verdict {
  double price = std::numeric_limits<double>::infinity();
  std::int32_t type = 0;
};

/// By row: what a duty pays for each unit that it adds to a quota or an average.
using Tolls = std::vector<double>;

/// The best type for these pieces, at a price that puts any breach above any cost.
Verdict judge(const Network& network, const Tolls& tolls, std::span<const PieceTimes> pieces) {
  double breach_price = 10;
  for (const DutyRule& rule : network.rules) {
    breach_price = std::max(breach_price, 2 * rule.fixed_cost / network.cost_unit);
  }
  constexpr Minutes wrong_count = 600;
  Minutes work = 0;
  for (const PieceTimes& piece : pieces) {
    work += piece.work();
  }
  Verdict best;
  for (std::int32_t type = 0; std::cmp_less(type, network.rules.size()); ++type) {
    const DutyRule& rule = network.rules[type];
    const Minutes breach =
        rule.breach(pieces) + (std::cmp_equal(pieces.size(), rule.pieces) ? 0 : wrong_count);
    double price = rule.cost(pieces) / network.cost_unit +
                   (breach > 0 ? breach_price * (1 + breach / 60.0) : 0);
    for (const Tally& tally : rule.tallies) {
      price += tolls[tally.row] * (tally.per_duty + tally.per_work_minute * work);
    }
    if (price < best.price) {
      best = {price, type};
    }
  }
  return best;
}

struct CutPiece {
  std::vector<MoveIndex> moves;
  PieceTimes times;
  Verdict alone;
};

/// Where one piece may end and the next start. The first ends before the stretch's move `before`,
/// and the second goes on with its move `after`.
struct Cut {
  MoveIndex end = absent;
  MoveIndex start = absent;
  std::size_t before = 0;
  std::size_t after = 0;
  double price = 0;
};

MoveIndex at_garage(const Network& network, const std::vector<MoveIndex>& moves) {
  const auto found = std::ranges::find_if(
      moves, [&](MoveIndex move) { return network.moves[move].yard == network.garage; });
  return found == moves.end() ? absent : *found;
}

/// `stretch` is a start, arcs and an end.
std::vector<Cut> cuts_of(const Network& network, const std::vector<MoveIndex>& stretch) {
  constexpr double pull_in_price = 1;  // It may need another bus.
  std::vector<Cut> cuts{{.start = stretch.front(), .after = 1}};
  for (std::size_t index = 1; index < stretch.size(); ++index) {
    const Move& move = network.moves[stretch[index]];
    const Node& node = network.nodes[move.from];
    if (node.foot_end != absent) {
      cuts.push_back({node.foot_end, node.foot_start, index, index});
    }
    if (move.kind == MoveKind::connection) {
      const MoveIndex in = at_garage(network, network.leaving[move.from]);
      const MoveIndex out = at_garage(network, network.entering[move.to]);
      if (in != absent && out != absent) {
        cuts.push_back({in, out, index, index + 1, pull_in_price});
      }
    }
  }
  cuts.push_back({.end = stretch.back(), .before = stretch.size() - 1});
  return cuts;
}

void cut_stretch(const Network& network, const Tolls& tolls, const std::vector<MoveIndex>& stretch,
                 std::vector<CutPiece>& pieces) {
  const std::vector<Cut> cuts = cuts_of(network, stretch);
  const auto times = [&](std::size_t first, std::size_t last) {
    const Move& start = network.moves[cuts[first].start];
    const Move& end = network.moves[cuts[last].end];
    return PieceTimes{start.time, end.time, start.walk, end.walk};
  };
  std::vector<double> least(cuts.size(), std::numeric_limits<double>::infinity());
  std::vector<std::size_t> previous(cuts.size());
  least[0] = 0;
  for (std::size_t last = 1; last < cuts.size(); ++last) {
    for (std::size_t first = 0; first < last; ++first) {
      const PieceTimes piece = times(first, last);
      // Of as many pieces, even ones pair best.
      const double length = piece.work() / 2000.0;
      const double price = least[first] + cuts[last].price +
                           judge(network, tolls, {&piece, 1}).price + length * length;
      if (price < least[last] && (piece.work() > 0 || last - first == cuts.size() - 1)) {
        least[last] = price;
        previous[last] = first;
      }
    }
  }
  for (std::size_t last = cuts.size() - 1; last > 0; last = previous[last]) {
    const Cut& first = cuts[previous[last]];
    CutPiece& piece = pieces.emplace_back(CutPiece{{first.start}, times(previous[last], last)});
    piece.moves.insert(piece.moves.end(),
                       stretch.begin() + static_cast<std::ptrdiff_t>(first.after),
                       stretch.begin() + static_cast<std::ptrdiff_t>(cuts[last].before));
    piece.moves.push_back(cuts[last].end);
    piece.alone = judge(network, tolls, {&piece.times, 1});
  }
}

std::vector<CutPiece> cut_blocks(const Network& network, const Tolls& tolls,
                                 std::span<const MoveIndex> blocks, std::span<const Run> kept) {
  std::vector<MoveIndex> in(network.nodes.size(), absent);
  std::vector<MoveIndex> out(network.nodes.size(), absent);
  const auto lay = [&](MoveIndex index, MoveIndex value) {
    const Move& move = network.moves[index];
    if (!move.on_foot() && !move.is_start()) {
      out[move.from] = value;
    }
    if (!move.on_foot() && !move.is_end()) {
      in[move.to] = value;
    }
  };
  for (MoveIndex index = 0; std::cmp_less(index, network.first_connection); ++index) {
    if (network.moves[index].kind == MoveKind::segment) {
      lay(index, index);
    }
  }
  for (const MoveIndex index : blocks) {
    lay(index, index);
  }
  for (const Run& run : kept) {
    for (const MoveIndex index : run.moves) {
      lay(index, absent);
    }
  }
  std::vector<CutPiece> pieces;
  for (std::size_t first = 0; first < network.nodes.size(); ++first) {
    if (in[first] == absent ? out[first] == absent : !network.moves[in[first]].is_start()) {
      continue;
    }
    std::vector<MoveIndex> stretch{in[first] == absent ? network.nodes[first].foot_start
                                                       : in[first]};
    for (auto node = static_cast<NodeIndex>(first); node != absent;
         node = network.moves[stretch.back()].to) {
      stretch.push_back(out[node] == absent ? network.nodes[node].foot_end : out[node]);
    }
    cut_stretch(network, tolls, stretch, pieces);
  }
  return pieces;
}

std::vector<Run> pair_pieces(const Network& network, const Tolls& tolls,
                             std::vector<CutPiece> pieces, std::span<const Run> kept) {
  std::ranges::stable_sort(pieces, {}, [](const CutPiece& piece) { return piece.times.sign_on(); });
  Minutes longest_break = 0;
  for (const DutyRule& rule : network.rules) {
    longest_break = std::max(longest_break, rule.pieces > 1 ? rule.rest.allowed.max : 0);
  }
  std::vector<Run> runs(kept.begin(), kept.end());
  for (auto first = pieces.begin(); first != pieces.end(); ++first) {
    if (first->moves.empty()) {
      continue;
    }
    Run run{first->alone.type, std::move(first->moves)};
    CutPiece* partner = nullptr;
    double saving = 0;
    for (auto second = first + 1; second != pieces.end(); ++second) {
      if (second->times.sign_on() > first->times.sign_off() + longest_break) {
        break;
      }
      if (second->moves.empty() || second->times.sign_on() < first->times.sign_off()) {
        continue;
      }
      const Verdict both = judge(network, tolls, std::array{first->times, second->times});
      if (const double saved = first->alone.price + second->alone.price - both.price;
          saved > saving + 1e-9) {
        saving = saved;
        partner = &*second;
        run.type = both.type;
      }
    }
    if (partner != nullptr) {
      run.moves.insert(run.moves.end(), partner->moves.begin(), partner->moves.end());
      partner->moves.clear();
    }
    runs.push_back(std::move(run));
  }
  return runs;
}

/// Puts `step` on the toll of each tally that the runs miss, and says whether there was one.
bool raise_tolls(const Network& network, std::span<const Run> runs, double step, Tolls& tolls) {
  std::vector<double> sums(network.rows.size());
  for (const Run& run : runs) {
    for (const Entry& entry : network.column(run).entries) {
      sums[entry.row] += entry.value;
    }
  }
  bool missed = false;
  for (const Link& link : network.links) {
    if (link.from == absent || network.rows[link.from] != RowKind::tally) {
      continue;
    }
    const double over =
        sums[link.from] - std::max(link.bounds.lower, std::min(sums[link.from], link.bounds.upper));
    if (std::abs(over) > 1e-7) {
      tolls[link.from] += std::copysign(step, over);
      missed = true;
    }
  }
  return missed;
}

}  // namespace

std::vector<Run> greedy_runs(const Network& network, std::span<const MoveIndex> blocks,
                             std::span<const Run> kept) {
  constexpr int most_tries = 8;
  Tolls tolls(network.rows.size());
  for (int tries = 1;; ++tries) {
    std::vector<Run> runs =
        pair_pieces(network, tolls, cut_blocks(network, tolls, blocks, kept), kept);
    const bool legal =
        std::ranges::all_of(runs, [&](const Run& run) { return network.legal(run); });
    if (tries == most_tries || !legal ||
        !raise_tolls(network, runs, std::ldexp(0.02, tries), tolls)) {
      return runs;
    }
  }
}

}  // namespace runcut
