#include "network/network.hpp"

#include <algorithm>
#include <map>
#include <numeric>
#include <set>
#include <utility>

#include "network/coverage.hpp"

namespace runcut {
namespace {

/// What the network's custom rule charges for the duty; nothing if it refuses it.
std::optional<double> custom_verdict(const Network& network, const DutyPath& path) {
  const detail::AnyRule& rule = *network.custom_rule;
  detail::AnyState state{};
  std::optional<TaskIndex> last;
  for (const MoveIndex index : path.moves) {
    if (const Move& move = network.moves[index]; move.kind == MoveKind::segment) {
      const TaskIndex task = network.copies[network.nodes[move.to].copy].trip;
      if (!(last ? rule.extend(state, *last, task, state)
                 : rule.start(network.rules[path.type].duty_type, task, state))) {
        return std::nullopt;
      }
      last = task;
    }
  }
  return last && rule.finish(state, *last) ? std::optional(custom_cost(rule, state, *last))
                                           : std::nullopt;
}

}  // namespace

double Column::reduced_cost(const Duals& duals) const {
  double value = cost;
  for (const Entry& entry : entries) {
    value -= entry.value * duals[entry.row];
  }
  return value;
}

void Network::set_copy_duals(Duals& duals) const {
  for (CopyIndex index(0); has_shifts() && index < copies.next_index(); ++index) {
    if (const Copy& copy = copies[index]; copy.own_row != absent) {
      double& sum = duals[copy.own_row] = duals[copy.cover];
      for (const RowIndex row : copy.headways) {
        sum += duals[row];
      }
    }
  }
}

std::vector<int> Network::trips_under_way() const {
  std::vector<int> load(static_cast<std::size_t>(day.max - day.min) + 1);
  for (const IndexRange<CopyIndex> like : copies_by_trip()) {
    Range common = day;
    for (const CopyIndex copy : like) {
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

Bounds Network::bus_costs() const {
  const auto [least, most] = std::ranges::minmax(fleets, {}, &Fleet::cost);
  return {least.cost, most.cost};
}

std::vector<YardIndex> Network::garages() const {
  std::set<YardIndex> found;
  for (const DutyRule& rule : rules) {
    found.insert(rule.garage);
  }
  return {found.begin(), found.end()};
}

int Network::buses(std::span<const MoveIndex> made) const {
  IndexedVector<FleetIndex, std::map<Minutes, int>> leaving_garage(fleets.size());
  for (const MoveIndex index : made) {
    if (const Move& move = moves[index]; at_garage(move) && !in_gap(move)) {
      leaving_garage[fleet_of(move)][move.time()] -= move.sign();
    }
  }
  int all = 0;
  for (const std::map<Minutes, int>& minutes : leaving_garage) {
    int out = 0;
    int most = 0;
    for (const auto& [minute, leavers] : minutes) {
      most = std::max(most, out += leavers);
    }
    all += most;
  }
  return all;
}

FlowIndex Network::total_of(RowIndex row) const {
  // They come after the flows of the yards, which are many.
  FlowIndex flow = chains.empty() ? FlowIndex(0) : chains.back().flows.last;
  while (flows[flow].from != row) {
    ++flow;
  }
  return flow;
}

std::vector<FlowIndex> Network::count_quotas() const {
  std::vector<FlowIndex> found;
  for (FlowIndex flow = duty_count + 1; flow < flows.next_index(); ++flow) {
    if (std::ranges::all_of(rules, [&](const DutyRule& rule) {
          const auto entry =
              std::ranges::find(rule.side_entries, flows[flow].from, &SideEntry::row);
          return entry == rule.side_entries.end() ||
                 (entry->per_duty == 1 && entry->per_work_minute == 0);
        })) {
      found.push_back(flow);
    }
  }
  return found;
}

bool Network::counts(FlowIndex quota, TypeIndex type) const {
  return std::ranges::count(rules[type].side_entries, flows[quota].from, &SideEntry::row) > 0;
}

bool Network::fits_yards(std::span<const MoveIndex> made) const {
  IndexedVector<RowIndex, double> arriving(rows.size());
  for (const MoveIndex index : made) {
    for (const RowIndex row : {moves[index].row, moves[index].space}) {
      if (row != absent) {
        arriving[row] += moves[index].sign();
      }
    }
  }
  for (const StockChain& chain : chains) {
    double stock = 0;
    Bounds range;
    for (const RowIndex row : chain.rows) {
      stock += arriving[row];
      range = {std::min(range.lower, stock), std::max(range.upper, stock)};
    }
    const double most = chain.buses == absent ? 0 : flows[chain.buses].bounds.upper;
    if (-range.lower > most || range.upper > chain.capacity.value_or(no_limit)) {
      return false;
    }
    for (const RowIndex limit :
         chain.buses == absent ? std::span<const RowIndex>() : flows[chain.buses].limits) {
      arriving[limit] -= range.lower;
    }
  }
  return std::ranges::none_of(flows, [&](const Flow& flow) {
    return flow.from != absent && rows[flow.from].kind == RowKind::fleet &&
           arriving[flow.from] > flow.bounds.upper;
  });
}

Evaluation Network::evaluate(const DutyPath& path) const {
  const DutyEvaluator evaluator(rules[path.type]);
  DutyState state = DutyEvaluator::start();
  for (const MoveIndex index : path.moves) {
    // The sites of another garage's gates would mean nothing to this rule.
    if (moves[index].is_start() && nodes[moves[index].to].garage != rules[path.type].garage) {
      return {};
    }
    evaluator.extend(state, moves[index]);
  }
  Evaluation evaluation = evaluator.finish(state);
  // A loop of its own, with no calls, keeps the sum in a register.
  long double cost_of_moves = 0;
  for (const MoveIndex index : path.moves) {
    cost_of_moves += cost(moves[index]);
  }
  evaluation.cost = static_cast<double>(cost_of_moves + evaluation.cost);
  if (custom_rule != nullptr) {
    const std::optional<double> verdict = custom_verdict(*this, path);
    evaluation.cost += verdict.value_or(0);
    evaluation.breach += verdict ? 0 : 1;
  }
  return evaluation;
}

Column Network::column(DutyPath path) const {
  const Evaluation evaluation = evaluate(path);
  return column(std::move(path), evaluation);
}

Column Network::column(DutyPath path, const Evaluation& evaluation) const {
  const std::vector<SideEntry>& side_entries = rules[path.type].side_entries;
  std::vector<Entry> entries;
  entries.reserve(path.moves.size() / 2 +
                  2 * static_cast<std::size_t>(rules[path.type].pieces + 1) + side_entries.size());
  const auto add = [&](RowIndex row, const Move& move) {
    // Only gates, and the copies of a trip, can meet a row again.
    const bool new_row = move.kind == MoveKind::segment && !has_several_copies() && !has_shifts();
    const auto same = new_row ? entries.end() : std::ranges::find(entries, row, &Entry::row);
    if (same == entries.end()) {
      entries.push_back({row, static_cast<double>(move.sign())});
    } else {
      same->value += move.sign();
    }
  };
  for (const MoveIndex index : path.moves) {
    const Move& move = moves[index];
    if (has_shifts() && move.row != absent && rows[move.row].kind == RowKind::copy) {
      const Copy& copy = copies[nodes[move.from].copy];
      add(copy.cover, move);
      for (const RowIndex row : copy.headways) {
        add(row, move);
      }
    } else if (move.row != absent) {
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
  const double each = rules.front().fixed_cost;
  const auto plain = [each](const DutyRule& rule) {
    return rule.fixed_cost == each && !rule.prices_minutes();
  };
  const double outside = -each * rows[flows[duty_count].from].rhs;
  const bool uniform =
      each > 0 && !has_custom_cost() && std::ranges::all_of(rules, plain) &&
      std::ranges::all_of(moves, [this](const Move& move) { return cost(move) == 0; }) &&
      std::ranges::all_of(flows, [](const Flow& flow) { return flow.cost == 0; }) &&
      !is_cheaper(outside, cost_offset);
  return uniform ? std::optional(each) : std::nullopt;
}

}  // namespace runcut
