#include "search/construct/greedy.hpp"

#include <algorithm>
#include <array>
#include <cmath>
#include <map>
#include <utility>

#include "search/construct/cutting.hpp"

namespace runcut {
namespace {

// Tolls start at twice the first, in cost units, and double with each try.
constexpr double toll_step = 0.02;

/// A piece as its start, one move that does not drive, and its end. That takes the evaluator little
/// time, and shows all but what the piece's own moves add to a total other than the work.
std::array<Move, 3> outline_of(const Network& network, const Piece& piece) {
  const Move& start = network.moves[piece.front()];
  const Move& end = network.moves[piece.back()];
  return {start,
          {.kind = MoveKind::connection,
           .from = start.to,
           .to = end.from,
           .start = start.end,
           .end = end.start},
          end};
}

struct Unpaired {
  Piece moves;  ///< Empty once it is in a duty.
  std::array<Move, 3> outline;
  Verdict alone;

  [[nodiscard]] Minutes sign_on() const { return outline.front().sign_on(); }
  [[nodiscard]] Minutes sign_off() const { return outline.back().sign_off(); }
};

/// Gives each piece in turn the later one with which it saves most, if any.
void pair_pieces(const Network& network, const UntypedDuty& empty, std::vector<Piece> cut,
                 const GreedyEffort& effort, const Stop& stop, std::vector<DutyPath>& duties) {
  std::vector<Unpaired> pieces;
  for (Piece& piece : cut) {
    const std::array<Move, 3> outline = outline_of(network, piece);
    const Verdict alone = UntypedDuty(empty).extend(piece).verdict();
    pieces.push_back({std::move(piece), outline, alone});
  }
  std::ranges::stable_sort(pieces, {}, &Unpaired::sign_on);
  Range breaks{0, 0};  // From a sign-off at the garage to a sign-on there.
  for (const DutyRule& rule : network.rules) {
    breaks.min = std::min(breaks.min, -rule.most_travel_saved());
    breaks.max = std::max(breaks.max, rule.pieces > 1 ? rule.break_length().max : 0);
  }
  breaks.min = std::max(breaks.min, effort.shortest_break);
  Watch watch;
  UntypedDuty both = empty;
  for (auto first = pieces.begin(); first != pieces.end(); ++first) {
    if (first->moves.empty()) {
      continue;
    }
    const UntypedDuty begun = UntypedDuty(empty).extend(first->moves);
    DutyPath path{first->alone.type, std::move(first->moves)};
    Unpaired* partner = nullptr;
    double saving = 0;
    int tries = network.has_drivers ? effort.most_partners : 0;
    for (auto second = std::ranges::lower_bound(
             first + 1, pieces.end(), first->sign_off() + breaks.min, {}, &Unpaired::sign_on);
         tries > 0 && second != pieces.end() && second->sign_on() <= first->sign_off() + breaks.max;
         ++second) {
      if (second->moves.empty() || second->outline.front().start < first->outline.back().end) {
        continue;
      }
      --tries;
      watch.count(8 * empty.types(), stop);
      const double to_beat = first->alone.price + second->alone.price - saving - 1e-9;
      both = begun;
      for (const Move& move : second->outline) {
        both.extend(move);
      }
      if (both.verdict().price >= to_beat) {
        continue;
      }
      both = begun;
      if (const Verdict verdict = both.extend(second->moves).verdict(); verdict.price < to_beat) {
        saving = first->alone.price + second->alone.price - verdict.price;
        partner = &*second;
        path.type = verdict.type;
      }
    }
    if (partner != nullptr) {
      path.moves.insert(path.moves.end(), partner->moves.begin(), partner->moves.end());
      partner->moves.clear();
    }
    duties.push_back(std::move(path));
  }
}

std::vector<DutyPath> cut_and_pair(const Network& network, const Tolls& tolls,
                                   std::span<const MoveIndex> blocks,
                                   std::span<const DutyPath> kept, const GreedyEffort& effort,
                                   const Stop& stop) {
  std::map<YardIndex, std::vector<Piece>> by_garage;
  for (Piece& piece : cut_blocks(network, tolls, blocks, kept, effort, stop)) {
    by_garage[network.nodes[network.moves[piece.front()].to].garage].push_back(std::move(piece));
  }
  std::vector<DutyPath> duties(kept.begin(), kept.end());
  for (auto& [garage, pieces] : by_garage) {
    pair_pieces(network, {network, tolls, garage, effort.most_alike}, std::move(pieces), effort,
                stop, duties);
  }
  return duties;
}

/// Puts `step` on the toll of each side row that the duties miss, and says whether there was one.
bool raise_tolls(const Network& network, std::span<const DutyPath> duties, double step,
                 Tolls& tolls) {
  IndexedVector<RowIndex, double> sums(network.rows.size());
  for (const DutyPath& path : duties) {
    for (const Entry& entry : network.column(path).entries) {
      sums[entry.row] += entry.value;
    }
  }
  bool missed = false;
  for (const Flow& flow : network.flows) {
    if (flow.from == absent || network.rows[flow.from].kind != RowKind::side) {
      continue;
    }
    const double over =
        sums[flow.from] - std::max(flow.bounds.lower, std::min(sums[flow.from], flow.bounds.upper));
    if (std::abs(over) > 1e-7) {
      tolls[flow.from] += std::copysign(step, over);
      missed = true;
    }
  }
  return missed;
}

std::vector<DutyPath> tolled_duties(const Network& network, std::span<const MoveIndex> blocks,
                                    std::span<const DutyPath> kept, const GreedyEffort& effort,
                                    const Stop& stop) {
  Tolls tolls(network.rows.size());
  for (int tries = 1;; ++tries) {
    std::vector<DutyPath> duties = cut_and_pair(network, tolls, blocks, kept, effort, stop);
    const bool legal =
        std::ranges::all_of(duties, [&](const DutyPath& path) { return network.legal(path); });
    if (tries == effort.most_tries || !legal ||
        !raise_tolls(network, duties, std::ldexp(toll_step, tries), tolls)) {
      return duties;
    }
  }
}

}  // namespace

std::vector<DutyPath> greedy_duties(const Network& network, std::span<const MoveIndex> blocks,
                                    std::span<const DutyPath> kept, const Stop& stop) {
  return tolled_duties(network, blocks, kept, {}, stop);
}

std::vector<DutyPath> hasty_duties(const Network& network, std::span<const MoveIndex> blocks,
                                   std::span<const DutyPath> kept) {
  constexpr Minutes working_day = 480;
  GreedyEffort effort{.most_alike = 2,
                      .longest_piece = 0,
                      .shortest_break = no_limit,
                      .most_partners = 16,
                      .most_tries = 1};
  for (const DutyRule& rule : network.rules) {
    effort.longest_piece = std::max(effort.longest_piece, std::min(working_day, rule.piece().max));
    if (rule.pieces == 2) {
      effort.shortest_break = std::min(effort.shortest_break, rule.break_length().min);
    }
  }
  return tolled_duties(network, blocks, kept, effort, {});
}

}  // namespace runcut
