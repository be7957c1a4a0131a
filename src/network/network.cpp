#include "network/network.hpp"

#include <algorithm>
#include <cmath>
#include <numeric>
#include <utility>

namespace runcut {
namespace {

constexpr double rounding_slack = 1e-7;

void add_entry(std::vector<Entry>& entries, RowIndex row, double value) {
  const auto same = std::ranges::find(entries, row, &Entry::row);
  if (same == entries.end()) {
    entries.push_back({row, value});
  } else {
    same->value += value;
  }
}

}  // namespace

double Column::reduced_cost(std::span<const double> duals) const {
  double value = cost;
  for (const Entry& entry : entries) {
    value -= entry.value * duals[entry.row];
  }
  return value;
}

Minutes RunTimes::work() const {
  Minutes total = 0;
  for (const PieceTimes& piece : pieces()) {
    total += piece.work();
  }
  return total;
}

std::vector<int> Network::trips_under_way() const {
  std::vector<int> load(static_cast<std::size_t>(day.max - day.min) + 1);
  for (const Range& trip : trip_times) {
    ++load[trip.min - day.min];
    --load[trip.max - day.min];
  }
  std::partial_sum(load.begin(), load.end(), load.begin());
  return load;
}

RunTimes Network::times(const Run& run) const {
  RunTimes result;
  for (const MoveIndex index : run.moves) {
    const Move& move = moves[index];
    if (move.is_start()) {
      result.slots.at(result.count++) = {.start = move.time, .walk_before = move.walk};
    } else if (move.is_end()) {
      result.slots[result.count - 1].end = move.time;
      result.slots[result.count - 1].walk_after = move.walk;
    }
  }
  return result;
}

bool Network::legal(const Run& run) const {
  const RunTimes shape = times(run);
  const DutyRule& rule = rules[run.type];
  return std::cmp_equal(shape.count, rule.pieces) && rule.breach(shape.pieces()) == 0;
}

double Network::cost(const Run& run) const {
  long double sum = rules[run.type].cost(times(run).pieces());
  for (const MoveIndex move : run.moves) {
    sum += moves[move].cost;
  }
  return static_cast<double>(sum);
}

Column Network::column(Run run) const {
  Column result{.cost = cost(run)};
  const std::vector<Tally>& tallies = rules[run.type].tallies;
  result.entries.reserve(run.moves.size() + tallies.size());
  for (const MoveIndex index : run.moves) {
    if (const Move& move = moves[index]; move.row != absent) {
      add_entry(result.entries, move.row, move.sign());
    }
  }
  const Minutes work = times(run).work();
  for (const Tally& tally : tallies) {
    result.entries.push_back({tally.row, tally.per_duty + tally.per_work_minute * work});
  }
  std::erase_if(result.entries, [](const Entry& entry) { return entry.value == 0; });
  result.run = std::move(run);
  return result;
}

std::optional<double> Network::objective(std::span<const Run> runs) const {
  std::vector<double> surplus(rows.size());
  std::fill_n(surplus.begin(), trip_times.size(), -1.0);
  long double sum = 0;
  for (const Run& run : runs) {
    if (!legal(run)) {
      return std::nullopt;
    }
    const Column duty = column(run);
    sum += duty.cost;
    for (const Entry& entry : duty.entries) {
      surplus[entry.row] += entry.value;
    }
  }
  for (const Chain& chain : chains) {
    if (chain.source != absent) {
      double stock = 0;
      double fleet = 0;
      for (RowIndex row = chain.first_row; row < chain.first_row + chain.rows; ++row) {
        stock += surplus[row];
        fleet = std::max(fleet, -stock);
      }
      if (fleet > links[chain.source].bounds.upper) {
        return std::nullopt;
      }
      sum += fleet * links[chain.source].cost;
      surplus[chain.first_row] += fleet;
    }
  }
  // Links are in the order of their rows, so each carries on all that its row has over.
  for (const Link& link : links) {
    if (link.from == absent) {
      continue;
    }
    const double flow = std::exchange(surplus[link.from], 0.0);
    if (flow < link.bounds.lower - rounding_slack || flow > link.bounds.upper + rounding_slack) {
      return std::nullopt;
    }
    if (link.to != absent) {
      surplus[link.to] += flow;
    }
  }
  const bool balanced = std::ranges::all_of(surplus, [](double left) { return left == 0; });
  return balanced ? std::optional(static_cast<double>(sum)) : std::nullopt;
}

}  // namespace runcut
