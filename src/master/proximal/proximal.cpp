// The method of multipliers. With a centre y, the duals are y + step * (needs - A x); coordinate
// descent finds the weights x, and the centre then moves to the duals.
#include <algorithm>
#include <cmath>
#include <map>
#include <numeric>
#include <utility>

#include "master/master.hpp"
#include "master/proximal/fingerprints.hpp"
#include "master/proximal/first_duals.hpp"
#include "master/proximal/packed_columns.hpp"
#include "model/random.hpp"
#include "network/row_map.hpp"
#include "network/size.hpp"

namespace runcut {
namespace {

/// At a step size of one: how far a dual moves, in cost units, for each unit that its row misses.
constexpr double dual_step = 0.05;
constexpr int centre_moves = 8;  ///< In a solve.
constexpr int short_passes = 3;  ///< After each pass over all columns.
constexpr int most_idle_rounds = 3;
constexpr int most_idle_among_many = 5;
/// A local search is slow to find again what a harvest has given. So idle columns stay for long,
/// while there are at most so many columns for each that is in use.
constexpr int most_idle_with_room = 200;
constexpr double most_a_weight = 1.5;
/// The short passes take the columns whose reduced cost is within this share of a step.
constexpr double near_share = 0.05;
constexpr double drift_smoothing = 0.2;  ///< The weight of the last solve in the drift.
constexpr double most_gain = 8;          ///< On the step of a row; see SolveControls::adaptive.

class ProximalMaster final : public RestrictedMaster {
 public:
  ProximalMaster(const Network& network, std::uint64_t seed, Stop stop)
      : network_(network),
        stop_(std::move(stop)),
        random_(seed),
        duals_(first_duals(network)),
        flow_values_(network.flows.size()) {}

  void restrict_to(const Restrictions& restrictions) override {
    restrictions_ = &restrictions;
    std::erase_if(items_, [&](const Item& item) { return !restrictions.allows(item.column.path); });
    map_ = RowMap::of(restrictions);
    stocks_.clear();
    flows_.clear();
    IndexedVector<FlowIndex, bool> in_stock(network_.flows.size());
    for (const StockChain& chain : network_.chains) {
      if (chain.capacity) {
        continue;
      }
      std::optional<Flow> fleet;
      std::vector<Stock::Limit> limits;
      if (chain.buses != absent) {
        fleet = Flow{.cost = network_.flows[chain.buses].cost / network_.cost_unit,
                     .bounds = restrictions.flow_bounds()[chain.buses]};
        stock_of_[chain.buses] = stocks_.size();
        for (const RowIndex row : network_.flows[chain.buses].limits) {
          const FlowIndex flow = network_.total_of(row);
          limits.push_back(
              {map_.new_row[row], restrictions.flow_bounds()[flow], &flow_values_[flow]});
        }
      }
      for (const FlowIndex flow : chain.flows) {
        in_stock[flow] = true;
      }
      stocks_.emplace_back(IndexRange<RowIndex>{map_.new_row[chain.rows.first],
                                                map_.new_row[chain.rows.last - 1] + 1},
                           std::move(fleet), std::move(limits));
    }
    for (const FlowIndex flow : in_stock.indices()) {
      if (!in_stock[flow] && map_.new_row[network_.flows[flow].from] != absent) {
        flows_.push_back(flow);
      }
    }
  }

  std::size_t add(std::vector<Column> columns) override {
    const std::size_t before = items_.size();
    Fingerprints known(items_.size() + columns.size());
    for (const Item& item : items_) {
      known.insert(item.print);
    }
    for (Column& column : columns) {
      if (const std::uint64_t print = fingerprint(column.path); known.insert(print)) {
        items_.push_back({std::move(column), print});
      }
    }
    return items_.size() - before;
  }

  MasterState solve(const SolveControls& controls) override {
    prune();
    pack(controls);
    const auto near = static_cast<float>(near_share * dual_step * controls.step_size);
    const int moves = static_cast<int>(centre_moves * controls.work);
    for (int move = 0; move < moves; ++move) {
      if (move == moves / 2 && controls.on_early_duals) {
        controls.on_early_duals(present_duals());
      }
      watch_.count(8 * items_.size() + rows_.size(), stop_);
      if (move > 0) {
        move_centre();
      }
      optimize_flows();
      packed_.pass_over_all(rows_, near);
      for (int pass = 0; pass < short_passes; ++pass) {
        optimize_flows();
        packed_.pass_over_noted(rows_);
      }
      optimize_flows();
    }
    return unpack();
  }

  [[nodiscard]] const Duals& duals() const override { return duals_; }
  void suggest(const Duals& duals) override {
    duals_ = duals;
    drift_.assign(duals.size(), 0);
  }

  void adopt(std::span<const Weighted> columns) override {
    items_.clear();
    for (const auto& [column, weight] : columns) {
      items_.push_back({*column, fingerprint(column->path), static_cast<float>(weight)});
    }
  }

  [[nodiscard]] std::vector<Weighted> weights() const override {
    std::vector<Weighted> positive;
    for (const Item& item : items_) {
      if (item.weight > 0) {
        positive.push_back({&item.column, item.weight});
      }
    }
    return positive;
  }

  [[nodiscard]] double flow_value(FlowIndex flow) const override {
    const RowIndex row = network_.flows[flow].from;
    if (row == absent || network_.rows[row].kind == RowKind::fleet) {
      return row == absent ? stocks_[stock_of_.at(flow)].fleet() : flow_values_[flow];
    }
    double value = 0;
    for (const Item& item : items_) {
      const auto entry = std::ranges::find(item.column.entries, row, &Entry::row);
      value += entry == item.column.entries.end() ? 0 : entry->value * item.weight;
    }
    return value - restrictions_->coverage().needs()[row];
  }

 private:
  struct Item {
    Column column;
    std::uint64_t print = 0;
    float weight = 0;
    int idle_rounds = 0;
  };

  /// Where many duties tie, the weights spread over all that pricing ever finds. The lightest go.
  void prune() {
    std::vector<float> weights;
    for (const Item& item : items_) {
      if (item.weight > 0) {
        weights.push_back(item.weight);
      }
    }
    const auto most = 300 + map_.old_row.size() * 3 / 2;
    const bool has_room =
        is_paid_city(network_) &&
        static_cast<double>(items_.size()) <= most_a_weight * static_cast<double>(weights.size());
    const int most_idle = has_room                    ? most_idle_with_room
                          : has_many_duties(network_) ? most_idle_among_many
                                                      : most_idle_rounds;
    float lightest = 0;
    if (weights.size() > most) {
      std::ranges::nth_element(weights, weights.begin() + static_cast<std::ptrdiff_t>(most),
                               std::greater());
      lightest = weights[most];
    }
    std::erase_if(items_, [&](const Item& item) {
      return item.idle_rounds >= most_idle || (item.weight > 0 && item.weight <= lightest);
    });
  }

  /// As a multiple of a cover row's. A side row is in every column, so it must move slowly.
  [[nodiscard]] static double step_of(RowKind kind) {
    switch (kind) {
      case RowKind::cover:
        return 1;
      case RowKind::headway:
        return 0.5;
      case RowKind::relief:
      case RowKind::gap:
        return 1.4;
      case RowKind::stock:
        return 6;
      case RowKind::fleet:
      case RowKind::copy:
      case RowKind::side:
        break;
    }
    return 0.1;
  }

  /// Columns of one length follow each other, so that the processor foresees each loop's end.
  void shuffle_by_length() {
    std::vector<std::uint32_t> ends;  // By length.
    for (const Item& item : items_) {
      ends.resize(std::max(ends.size(), item.column.entries.size() + 1));
      ++ends[item.column.entries.size()];
    }
    std::vector<std::uint32_t> firsts(ends.size());
    std::exclusive_scan(ends.begin(), ends.end(), firsts.begin(), 0U);
    ends = firsts;
    order_.resize(items_.size());
    for (std::uint32_t index = 0; index < items_.size(); ++index) {
      const std::size_t length = items_[index].column.entries.size();
      const std::uint32_t slot = ends[length]++;
      order_[slot] = index;
      std::swap(order_[slot],
                order_[firsts[length] + random_.below(ends[length] - firsts[length])]);
    }
  }

  [[nodiscard]] double mean_drift() const {
    double sum = 0;
    for (const RowIndex row : map_.old_row) {
      sum += std::abs(drift_[row]);
    }
    return sum / static_cast<double>(std::max<std::size_t>(1, map_.old_row.size()));
  }

  void pack(const SolveControls& controls) {
    penalty_ = controls.penalty;
    rows_.clear();
    drift_.resize(duals_.size());
    centre_.clear();
    const double drift = controls.adaptive ? mean_drift() : 0;
    for (const RowIndex row : map_.old_row.indices()) {
      const RowIndex old = map_.old_row[row];
      const RowKind kind = network_.rows[old].kind;
      // A Stock takes one step for all its rows.
      const bool adapts = drift > 0 && (kind == RowKind::cover || kind == RowKind::relief);
      const double step =
          dual_step * controls.step_size * step_of(kind) *
          (adapts ? std::min(most_gain, (1 + std::abs(drift_[old]) / drift) / 2) : 1);
      const double centre = (duals_[old] + controls.momentum * drift_[old]) / network_.cost_unit;
      centre_.add(static_cast<float>(centre));
      rows_.add({static_cast<float>(centre + step * map_.needs[row]), static_cast<float>(step)});
    }
    slacks_.clear();
    for (RowIndex row(0); elastic() && row < rows_.next_index(); ++row) {
      const RowKind kind = network_.rows[map_.old_row[row]].kind;
      // In one solve a dual does not get far.
      if ((kind == RowKind::cover || kind == RowKind::relief || kind == RowKind::gap) &&
          std::abs(centre_[row]) > penalty_ / 2) {
        slacks_.push_back({row});
      }
    }
    for (Stock& stock : stocks_) {
      stock.forget(controls.spare_bus, penalty_);
    }
    for (const FlowIndex flow : flows_) {
      shift_flow(network_.flows[flow], flow_values_[flow]);
    }
    shuffle_by_length();
    packed_.clear();
    for (std::size_t slot = 0; slot < order_.size(); ++slot) {
      // The entries of one column lie far from the last one's.
      const std::size_t last = order_.size() - 1;
      __builtin_prefetch(&items_[order_[std::min(slot + 8, last)]].column.entries);
      const std::vector<Entry>& ahead = items_[order_[std::min(slot + 4, last)]].column.entries;
      for (std::size_t entry = 0; entry < ahead.size(); entry += 64 / sizeof(Entry)) {
        __builtin_prefetch(&ahead[entry]);
      }
      const Item& item = items_[order_[slot]];
      packed_.add(item.column, static_cast<float>(item.column.cost / network_.cost_unit),
                  item.weight, map_, rows_);
    }
  }

  void move_centre() {
    for (const RowIndex row : rows_.indices()) {
      const float dual = rows_[row].dual;
      rows_[row].dual += dual - std::exchange(centre_[row], dual);
    }
  }

  void shift_flow(const Flow& flow, double change) {
    DualRow& from = rows_[map_.new_row[flow.from]];
    from.dual += static_cast<float>(from.step * change);
    if (flow.to != absent) {
      DualRow& to = rows_[map_.new_row[flow.to]];
      to.dual -= static_cast<float>(to.step * change);
    }
  }

  [[nodiscard]] bool elastic() const { return penalty_ < std::numeric_limits<double>::infinity(); }

  void optimize_flows() {
    for (auto& [row, missed] : slacks_) {
      auto& [dual, step] = rows_[row];
      const double without = dual + step * missed;
      dual = static_cast<float>(std::clamp(without, -penalty_, penalty_));
      missed = (without - dual) / step;
    }
    for (Stock& stock : stocks_) {
      stock.optimize(rows_);
    }
    for (const FlowIndex index : flows_) {
      const Flow& flow = network_.flows[index];
      const DualRow from = rows_[map_.new_row[flow.from]];
      const DualRow to = flow.to == absent ? DualRow{} : rows_[map_.new_row[flow.to]];
      const Bounds bounds = restrictions_->flow_bounds()[index];
      const double wanted = flow_values_[index] - (from.dual - to.dual) / (from.step + to.step);
      double value = std::max(bounds.lower, std::min(wanted, bounds.upper));
      if (elastic() && network_.is_total(flow)) {
        value = std::clamp(value, wanted - penalty_ / from.step, wanted + penalty_ / from.step);
      }
      shift_flow(flow, value - std::exchange(flow_values_[index], value));
      if (flow.to == absent && value == wanted) {
        rows_[map_.new_row[flow.from]].dual = 0;  // Rounding would be multiplied by a far bound.
      }
    }
  }

  [[nodiscard]] Duals present_duals() const {
    Duals duals;
    duals.reserve(duals_.size());
    for (const RowIndex row : map_.new_row) {
      duals.add(row == absent ? 0 : rows_[row].dual * network_.cost_unit);
    }
    return duals;
  }

  MasterState unpack() {
    double value = 0;
    for (std::size_t slot = 0; slot < order_.size(); ++slot) {
      Item& item = items_[order_[slot]];
      item.weight = packed_.weight(slot);
      item.idle_rounds = packed_.was_noted(slot) ? 0 : item.idle_rounds + 1;
      value += item.weight * item.column.cost / network_.cost_unit;
    }
    for (const Stock& stock : stocks_) {
      value += stock.cost();
    }
    for (const FlowIndex flow : flows_) {
      const Bounds bounds = restrictions_->flow_bounds()[flow];
      if (const double beyond =
              std::max(bounds.lower - flow_values_[flow], flow_values_[flow] - bounds.upper);
          beyond > 0 && elastic()) {
        value += beyond * penalty_;
      }
    }
    for (const Entry& slack : slacks_) {
      value += penalty_ * std::abs(slack.value);
    }
    MasterState state;
    for (const RowIndex row : rows_.indices()) {
      const double missing = (rows_[row].dual - centre_[row]) / rows_[row].step;
      value += missing * rows_[row].dual;
      // A miss of one in a quota is as bad as one in all the rows of a duty.
      state.infeasibility +=
          std::abs(missing) * (network_.rows[map_.old_row[row]].kind == RowKind::side ? 5 : 1);
    }
    const Duals before = std::exchange(duals_, present_duals());
    for (const RowIndex row : duals_.indices()) {
      drift_[row] += drift_smoothing * (duals_[row] - before[row] - drift_[row]);
    }
    state.value = restrictions_->coverage().cost() + value * network_.cost_unit;
    return state;
  }

  const Network& network_;
  Stop stop_;
  Watch watch_;
  const Restrictions* restrictions_ = nullptr;
  Random random_;
  Duals duals_;
  IndexedVector<FlowIndex, double> flow_values_;
  std::vector<Item> items_;

  // The rest is in cost units, and by new row of `map_`.
  RowMap map_;
  std::vector<Stock> stocks_;
  std::map<FlowIndex, std::size_t> stock_of_;  ///< By the flow of its buses.
  std::vector<FlowIndex> flows_;               ///< Those of no Stock.
  double penalty_ = 0;
  std::vector<Entry> slacks_;  ///< What each row that may be missed is missed by.
  DualRows rows_;
  IndexedVector<RowIndex, float> centre_;

  Duals drift_;  ///< By row of the network: how its dual has lately moved in a solve.
  std::vector<std::uint32_t> order_;  ///< The item of each packed column.
  PackedColumns packed_;
};

}  // namespace

std::unique_ptr<RestrictedMaster> make_proximal_master(const Network& network, std::uint64_t seed,
                                                       const Stop& stop) {
  return std::make_unique<ProximalMaster>(network, seed, stop);
}

}  // namespace runcut
