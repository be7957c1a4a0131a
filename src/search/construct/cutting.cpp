#include "search/construct/cutting.hpp"

#include <algorithm>
#include <functional>
#include <limits>

#include "network/gaps.hpp"

namespace runcut {
namespace {

// In cost units. A pull-in between two trips may need another bus. Of as many pieces, even ones
// pair best, so each pays the square of its length over `even_length`.
constexpr double pull_in_price = 1;
constexpr double even_length = 2000;

/// Where one piece may end and the next start. The first ends before the long piece's move
/// `before`, and the second goes on with its move `after`.
struct Cut {
  MoveIndex end;
  MoveIndex start;
  std::size_t before = 0;
  std::size_t after = 0;
  double price = 0;
};

MoveIndex at_garage(const Network& network, const std::vector<MoveIndex>& moves) {
  const auto found = std::ranges::find_if(
      moves, [&](MoveIndex move) { return network.at_garage(network.moves[move]); });
  return found == moves.end() ? absent : *found;
}

std::vector<Cut> cuts_of(const Network& network, const Piece& whole) {
  std::vector<Cut> cuts{{.start = whole.front(), .after = 1}};
  for (std::size_t index = 1; index < whole.size(); ++index) {
    const Move& move = network.moves[whole[index]];
    const Node& node = network.nodes[move.from];
    if (node.foot_end != absent) {
      cuts.push_back({node.foot_end, node.foot_start, index, index});
    }
    if (move.kind == MoveKind::connection) {
      const MoveIndex in = at_garage(network, network.leaving[move.from]);
      const bool gap = in != absent && network.in_gap(network.moves[in]);
      const MoveIndex out = gap ? gap_pull_out(network, network.moves[in].row, move.to)
                                : at_garage(network, network.entering[move.to]);
      if (in != absent && out != absent) {
        cuts.push_back({in, out, index, index + 1, gap ? 0 : pull_in_price});
      }
    }
  }
  cuts.push_back({.end = whole.back(), .before = whole.size() - 1});
  return cuts;
}

/// A shortest path over the cuts.
void cut_piece(const Network& network, const UntypedDuty& empty, const Piece& whole,
               Minutes longest, const std::function<void()>& on_try, std::vector<Piece>& pieces) {
  const std::vector<Cut> cuts = cuts_of(network, whole);
  std::vector<double> least(cuts.size(), std::numeric_limits<double>::infinity());
  std::vector<std::size_t> previous(cuts.size());
  least[0] = 0;
  UntypedDuty aboard = empty;
  UntypedDuty ended = empty;
  for (std::size_t first = 0; first + 1 < cuts.size(); ++first) {
    const Move& start = network.moves[cuts[first].start];
    aboard = empty;
    aboard.extend(start);
    for (std::size_t last = first + 1, next = cuts[first].after; last < cuts.size(); ++last) {
      for (; next < cuts[last].before; ++next) {
        aboard.extend(network.moves[whole[next]]);
      }
      on_try();
      const Move& end = network.moves[cuts[last].end];
      ended = aboard;
      ended.extend(end);
      const double length = (end.end - start.start) / even_length;
      const double price =
          least[first] + cuts[last].price + ended.verdict().price + length * length;
      if (price < least[last] && (length > 0 || last - first == cuts.size() - 1)) {
        least[last] = price;
        previous[last] = first;
      }
      if (end.end - start.start > longest) {
        break;
      }
    }
  }
  for (std::size_t last = cuts.size() - 1; last > 0; last = previous[last]) {
    const Cut& first = cuts[previous[last]];
    Piece& piece = pieces.emplace_back(Piece{first.start});
    piece.insert(piece.end(), whole.begin() + static_cast<std::ptrdiff_t>(first.after),
                 whole.begin() + static_cast<std::ptrdiff_t>(cuts[last].before));
    piece.push_back(cuts[last].end);
  }
}

}  // namespace

std::vector<Piece> cut_blocks(const Network& network, const Tolls& tolls,
                              std::span<const MoveIndex> blocks, std::span<const DutyPath> kept,
                              const GreedyEffort& effort, const Stop& stop) {
  IndexedVector<NodeIndex, MoveIndex> in(network.nodes.size());
  IndexedVector<NodeIndex, MoveIndex> out(network.nodes.size());
  const auto lay = [&](MoveIndex index, MoveIndex value) {
    const Move& move = network.moves[index];
    if (!move.on_foot() && !move.is_start()) {
      out[move.from] = value;
    }
    if (!move.on_foot() && !move.is_end()) {
      in[move.to] = value;
    }
  };
  for (const MoveIndex index : blocks) {
    lay(index, index);
  }
  for (const DutyPath& path : kept) {
    for (const MoveIndex index : path.moves) {
      lay(index, absent);
    }
  }
  std::vector<Piece> pieces;
  Watch watch;
  for (const NodeIndex first : network.nodes.indices()) {
    if (in[first] == absent ? out[first] == absent : !network.moves[in[first]].is_start()) {
      continue;
    }
    Piece whole{in[first] == absent ? network.nodes[first].foot_start : in[first]};
    for (NodeIndex node = first; node != absent; node = network.moves[whole.back()].to) {
      whole.push_back(out[node] == absent ? network.nodes[node].foot_end : out[node]);
    }
    if (!network.has_drivers) {
      pieces.push_back(std::move(whole));
    } else {
      const UntypedDuty empty(network, tolls, network.nodes[first].garage, effort.most_alike);
      cut_piece(
          network, empty, whole, effort.longest_piece,
          [&] { watch.count(8 * empty.types(), stop); }, pieces);
    }
  }
  return pieces;
}

}  // namespace runcut
