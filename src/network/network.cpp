#include "network/network.hpp"

#include <algorithm>
#include <map>
#include <numeric>
#include <utility>

#include "network/coverage.hpp"

namespace runcut {

double Column::reduced_cost(const Duals& duals) const {
  double value = cost;
  for (const Entry& entry : entries) {
    value -= entry.value * duals[entry.row];
  }
  return value;
}

IndexRange<CopyIndex> Network::copies_like(CopyIndex copy) const {
  const auto is_like = [&](CopyIndex other) {
    return copies.indices().contains(other) && copies[other].trip == copies[copy].trip;
  };
  IndexRange<CopyIndex> like{copy, copy + 1};
  while (is_like(like.first - 1)) {
    like.first = like.first - 1;
  }
  while (is_like(like.last)) {
    ++like.last;
  }
  return like;
}

bool Network::keeps_to_one_copy_of_each_trip(const DutyPath& path) const {
  std::map<TripIndex, CopyIndex> chosen;
  return !has_several_copies() || std::ranges::all_of(path.moves, [&](MoveIndex move) {
    const CopyIndex copy = nodes[moves[move].node()].copy;
    return chosen.emplace(copies[copy].trip, copy).first->second == copy;
  });
}

std::vector<int> Network::trips_under_way() const {
  std::vector<int> load(static_cast<std::size_t>(day.max - day.min) + 1);
  for (CopyIndex next(0); next < copies.next_index(); next = copies_like(next).last) {
    Range common = day;
    for (const CopyIndex copy : copies_like(next)) {
      common = {std::max(common.min, copies[copy].times.min),
                std::min(common.max, copies[copy].times.max)};
    }
    if (common.min < common.max) {
      ++load[common.min - day.min];
      --load[common.max - day.min];
    }
  }
  std::partial_sum(load.begin(), load.end(), load.begin());
  return load;
}

int Network::fleet(std::span<const MoveIndex> made) const {
  std::map<Minutes, int> leaving_garage;
  for (const MoveIndex index : made) {
    if (const Move& move = moves[index]; move.yard == garage && !in_gap(move)) {
      leaving_garage[move.time()] -= move.sign();
    }
  }
  int out = 0;
  int most = 0;
  for (const auto& [minute, buses] : leaving_garage) {
    most = std::max(most, out += buses);
  }
  return most;
}

Evaluation Network::evaluate(const DutyPath& path) const {
  const DutyEvaluator evaluator(rules[path.type]);
  DutyState state = DutyEvaluator::start();
  long double cost_of_moves = 0;
  for (const MoveIndex index : path.moves) {
    evaluator.extend(state, moves[index]);
    cost_of_moves += moves[index].cost;
  }
  Evaluation evaluation = evaluator.finish(state);
  evaluation.cost = static_cast<double>(cost_of_moves + evaluation.cost);
  return evaluation;
}

Column Network::column(DutyPath path) const {
  const Evaluation evaluation = evaluate(path);
  return column(std::move(path), evaluation);
}

Column Network::column(DutyPath path, const Evaluation& evaluation) const {
  const std::vector<SideEntry>& side_entries = rules[path.type].side_entries;
  std::vector<Entry> entries;
  entries.reserve(path.moves.size() / 2 + 2 * most_pieces + side_entries.size());
  const auto add = [&](RowIndex row, const Move& move) {
    // Only gates, and the copies of a trip, can meet a row again.
    const bool new_row = move.kind == MoveKind::segment && !has_several_copies();
    const auto same = new_row ? entries.end() : std::ranges::find(entries, row, &Entry::row);
    if (same == entries.end()) {
      entries.push_back({row, static_cast<double>(move.sign())});
    } else {
      same->value += move.sign();
    }
  };
  for (const MoveIndex index : path.moves) {
    const Move& move = moves[index];
    if (move.row != absent) {
      add(move.row, move);
    }
    if (move.space != absent) {
      add(move.space, move);
    }
  }
  for (const SideEntry& entry : side_entries) {
    entries.push_back({entry.row, entry.per_duty + entry.per_work_minute * evaluation.work()});
  }
  std::erase_if(entries, [](const Entry& entry) { return entry.value == 0; });
  return {std::move(path), evaluation.cost, std::move(entries)};
}

std::optional<double> Network::objective(std::span<const DutyPath> duties) const {
  Coverage coverage(*this);
  for (const DutyPath& path : duties) {
    const Evaluation evaluation = evaluate(path);
    if (!evaluation.legal()) {
      return std::nullopt;
    }
    coverage.add(column(path, evaluation));
  }
  return coverage.objective();
}

std::optional<double> Network::uniform_duty_cost() const {
  const double cost = rules.front().fixed_cost;
  const auto plain = [cost](const DutyRule& rule) {
    return rule.fixed_cost == cost && !rule.prices_minutes();
  };
  const auto free = [](const auto& item) { return item.cost == 0; };
  const double outside = -cost * rows[flows[duty_count].from].rhs;
  const bool uniform = cost > 0 && std::ranges::all_of(rules, plain) &&
                       std::ranges::all_of(moves, free) && std::ranges::all_of(flows, free) &&
                       !is_cheaper(outside, cost_offset);
  return uniform ? std::optional(cost) : std::nullopt;
}

}  // namespace runcut
