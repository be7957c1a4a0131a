// The method of multipliers. With a centre y, the duals are y + step * (needs - A x); coordinate
// descent finds the weights x, and the centre then moves to the duals.
#include <algorithm>
#include <cmath>
#include <unordered_set>
#include <utility>

#include "master/first_duals.hpp"
#include "master/master.hpp"
#include "master/packed_columns.hpp"
#include "master/row_map.hpp"
#include "model/random.hpp"

namespace runcut {
namespace {

/// At a stride of one: how far a dual moves, in cost units, for each unit that its row misses.
constexpr double dual_step = 0.05;
constexpr int centre_moves = 8;  ///< In a solve.
constexpr int short_passes = 3;  ///< After each pass over all columns.
constexpr int most_idle_rounds = 3;

std::uint64_t fingerprint(const Run& run) {
  auto hash = static_cast<std::uint64_t>(run.type);
  for (const MoveIndex move : run.moves) {
    hash = (hash ^ (hash >> 29) ^ static_cast<std::uint64_t>(move)) * 0x9e3779b97f4a7c15 + 1;
  }
  return hash;
}

class ProximalMaster final : public RestrictedMaster {
 public:
  ProximalMaster(const Network& network, std::uint64_t seed)
      : network_(network),
        random_(seed),
        duals_(first_duals(network)),
        link_values_(network.links.size()) {}

  void restrict_to(const Restrictions& restrictions) override {
    restrictions_ = &restrictions;
    drop([&](const Item& item) { return !restrictions.allows(item.column.run); });
    map_ = RowMap(restrictions);
    stocks_.clear();
    links_.clear();
    std::vector<bool> in_stock(network_.links.size());
    for (const Chain& chain : network_.chains) {
      if (chain.limited) {
        continue;
      }
      std::optional<Link> fleet;
      if (chain.source != absent) {
        fleet = Link{.cost = network_.links[chain.source].cost / network_.cost_unit,
                     .bounds = restrictions.link_bounds()[chain.source]};
        garage_ = stocks_.size();
      }
      std::fill_n(in_stock.begin() + chain.first_link, fleet ? chain.rows + 1 : chain.rows - 1,
                  true);
      const RowIndex first = map_.place[chain.first_row];
      stocks_.emplace_back(first, map_.place[chain.first_row + chain.rows - 1] - first + 1, fleet);
    }
    for (LinkIndex link = 0; std::cmp_less(link, in_stock.size()); ++link) {
      if (!in_stock[link] && restrictions.live(network_.links[link].from)) {
        links_.push_back(link);
      }
    }
  }

  std::size_t add(std::vector<Column> columns) override {
    const std::size_t before = items_.size();
    for (Column& column : columns) {
      if (const std::uint64_t print = fingerprint(column.run); known_.insert(print).second) {
        items_.push_back({std::move(column), print});
      }
    }
    return items_.size() - before;
  }

  MasterState solve(const Steering& steering) override {
    prune();
    pack(steering);
    const auto near = static_cast<float>(0.05 * dual_step * steering.stride);
    const int moves = static_cast<int>(centre_moves * steering.work);
    for (int move = 0; move < moves; ++move) {
      if (move > 0) {
        move_centre();
      }
      settle_links();
      packed_.pass_over_all(rows_, near);
      for (int pass = 0; pass < short_passes; ++pass) {
        settle_links();
        packed_.pass_over_noted(rows_);
      }
      settle_links();
    }
    return unpack();
  }

  [[nodiscard]] std::span<const double> duals() const override { return duals_; }
  void suggest(std::span<const double> duals) override {
    duals_.assign(duals.begin(), duals.end());
    drift_.assign(duals.size(), 0);
  }

  void adopt(std::span<const Weighted> columns) override {
    items_.clear();
    known_.clear();
    for (const auto& [column, weight] : columns) {
      if (add({*column}) > 0) {
        items_.back().weight = static_cast<float>(weight);
      }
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

  [[nodiscard]] double link_value(LinkIndex link) const override {
    if (link == network_.bus_count) {
      return stocks_[garage_].fleet();
    }
    double value = 0;
    const RowIndex row = network_.links[link].from;
    for (const Item& item : items_) {
      const auto entry = std::ranges::find(item.column.entries, row, &Entry::row);
      value += entry == item.column.entries.end() ? 0 : entry->value * item.weight;
    }
    return value - restrictions_->needs()[row];
  }

 private:
  struct Item {
    Column column;
    std::uint64_t print = 0;
    float weight = 0;
    int idle_rounds = 0;
  };

  template <class Unwanted>
  void drop(const Unwanted& unwanted) {
    std::erase_if(items_,
                  [&](const Item& item) { return unwanted(item) && known_.erase(item.print) > 0; });
  }

  /// Where many duties tie, the weights spread over all that pricing ever finds. The lightest go.
  void prune() {
    std::vector<float> weights;
    for (const Item& item : items_) {
      if (item.weight > 0) {
        weights.push_back(item.weight);
      }
    }
    const auto most = 300 + map_.rows.size() * 3 / 2;
    float lightest = 0;
    if (weights.size() > most) {
      std::ranges::nth_element(weights, weights.begin() + static_cast<std::ptrdiff_t>(most),
                               std::greater());
      lightest = weights[most];
    }
    drop([&](const Item& item) {
      return item.idle_rounds >= most_idle_rounds || (item.weight > 0 && item.weight <= lightest);
    });
  }

  [[nodiscard]] double step_of(RowKind kind) const {
    switch (kind) {
      case RowKind::cover:
        return 1;
      case RowKind::relief:
        return 2;
      case RowKind::stock:
        return 3;
      case RowKind::tally:
        break;
    }
    return 0.1;
  }

  void pack(const Steering& steering) {
    rows_.clear();
    drift_.resize(duals_.size());
    centre_.clear();
    for (std::size_t place = 0; place < map_.rows.size(); ++place) {
      const double step = dual_step * steering.stride * step_of(network_.rows[map_.rows[place]]);
      const double centre =
          (duals_[map_.rows[place]] + steering.momentum * drift_[map_.rows[place]]) /
          network_.cost_unit;
      centre_.push_back(static_cast<float>(centre));
      rows_.push_back(
          {static_cast<float>(centre + step * map_.needs[place]), static_cast<float>(step)});
    }

    for (Stock& stock : stocks_) {
      stock.forget();
    }
    for (const LinkIndex link : links_) {
      shift_link(network_.links[link], link_values_[link]);
    }
    // Columns of one length follow each other, so that the processor foresees each loop's end.
    order_.clear();
    for (std::size_t index = 0; index < items_.size(); ++index) {
      order_.push_back(items_[index].column.entries.size() << 52 | (random_.next() >> 44) << 32 |
                       index);
    }
    std::ranges::sort(order_);
    packed_.clear();
    for (std::uint64_t& key : order_) {
      key &= 0xffffffff;
    }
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
                  item.weight, map_.place, rows_);
    }
  }

  void move_centre() {
    for (std::size_t place = 0; place < rows_.size(); ++place) {
      const float dual = rows_[place].dual;
      rows_[place].dual += dual - std::exchange(centre_[place], dual);
    }
  }

  void shift_link(const Link& link, double change) {
    DualRow& from = rows_[map_.place[link.from]];
    from.dual += static_cast<float>(from.step * change);
    if (link.to != absent) {
      DualRow& to = rows_[map_.place[link.to]];
      to.dual -= static_cast<float>(to.step * change);
    }
  }

  void settle_links() {
    for (Stock& stock : stocks_) {
      stock.settle(rows_);
    }
    for (const LinkIndex index : links_) {
      const Link& link = network_.links[index];
      const DualRow from = rows_[map_.place[link.from]];
      const DualRow to = link.to == absent ? DualRow{} : rows_[map_.place[link.to]];
      const Bounds bounds = restrictions_->link_bounds()[index];
      const double wanted = link_values_[index] - (from.dual - to.dual) / (from.step + to.step);
      const double value = std::max(bounds.lower, std::min(wanted, bounds.upper));
      shift_link(link, value - std::exchange(link_values_[index], value));
      if (link.to == absent && value == wanted) {
        rows_[map_.place[link.from]].dual = 0;  // Rounding would be multiplied by a far bound.
      }
    }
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
    MasterState state;

    for (std::size_t place = 0; place < rows_.size(); ++place) {
      const double missing = (rows_[place].dual - centre_[place]) / rows_[place].step;
      value += missing * rows_[place].dual;
      // A miss of one in a quota is as bad as one in all the rows of a duty.
      state.shortfall +=
          std::abs(missing) * (network_.rows[map_.rows[place]] == RowKind::tally ? 5 : 1);
    }
    for (std::size_t row = 0; row < duals_.size(); ++row) {
      const double dual =
          map_.place[row] == absent ? 0 : rows_[map_.place[row]].dual * network_.cost_unit;
      drift_[row] += 0.2 * (dual - duals_[row] - drift_[row]);
      duals_[row] = dual;
    }
    state.value = restrictions_->fixed_cost() + value * network_.cost_unit;
    return state;
  }

  const Network& network_;
  const Restrictions* restrictions_ = nullptr;
  Random random_;
  std::vector<double> duals_;
  std::vector<double> link_values_;
  std::vector<Item> items_;
  std::unordered_set<std::uint64_t> known_;

  // The rest is in cost units, and by place in `map_`.
  RowMap map_;
  std::vector<Stock> stocks_;
  std::size_t garage_ = 0;
  std::vector<LinkIndex> links_;  ///< Those of no Stock.
  std::vector<DualRow> rows_;
  std::vector<float> centre_;

  std::vector<double> drift_;  ///< By row of the network: how its dual has lately moved in a solve.
  std::vector<std::uint64_t> order_;  ///< The item of each packed column.
  PackedColumns packed_;
};

}  // namespace

std::unique_ptr<RestrictedMaster> make_proximal_master(const Network& network, std::uint64_t seed) {
  return std::make_unique<ProximalMaster>(network, seed);
}

}  // namespace runcut
