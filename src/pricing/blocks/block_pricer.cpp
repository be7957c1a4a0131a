#include <algorithm>
#include <array>
#include <cmath>

#include "model/workers.hpp"
#include "pricing/blocks/block_paths.hpp"
#include "pricing/pricer.hpp"

namespace runcut {
namespace {

constexpr std::size_t quick_rounds = 5;  ///< After each that looks at all the moves.
constexpr double crowding_gain = 0.5;    ///< The share of its gain that a block puts on its nodes.

class BlockPricer final : public Pricer {
 public:
  explicit BlockPricer(int threads) : workers_{static_cast<std::size_t>(threads)} {}

  void restrict_to(const Restrictions& restrictions) override {
    restrictions_ = &restrictions;
    workers_.for_each(2, [&](std::size_t way) { paths_[way].restrict_to(restrictions); });
    quick_left_ = 0;
    starts_.clear();
    for (const Copy& copy : network().copies) {
      if (restrictions.coverage().open(copy.nodes.front())) {
        starts_.push_back(copy.nodes.front());
      }
    }
  }

  Priced price(const PriceRequest& request) override {
    // The only side row counts the blocks, which a branch may limit.
    per_block_ = network().rules.front().side_prices(request.duals).per_duty;
    if (request.effort == Effort::quick && quick_left_ > 0) {
      --quick_left_;
      for (BlockPaths& paths : paths_) {
        paths.run_quickly(request.duals);
      }
    } else {
      quick_left_ = quick_rounds;
      workers_.for_each(2, [&](std::size_t way) { paths_[way].run(request.duals); });
    }
    Priced priced{.columns = gather(request)};
    if (request.effort >= Effort::exact) {
      prove(request.duals, priced);
    }
    return priced;
  }

 private:
  [[nodiscard]] const Network& network() const { return restrictions_->network(); }
  [[nodiscard]] double through(NodeIndex node) const {
    return per_block_ + paths_[0].label(node) + paths_[1].label(node);
  }
  [[nodiscard]] TypeIndex type_at(NodeIndex node) const {
    const auto& rules = network().rules;
    return TypeIndex(std::ranges::find(rules, network().nodes[node].garage, &DutyRule::garage) -
                     rules.begin());
  }

  /// A block through each of the most promising copies.
  [[nodiscard]] std::vector<Column> gather(const PriceRequest& request) const {
    std::vector<std::pair<double, NodeIndex>> ranked;
    for (const NodeIndex node : starts_) {
      if (through(node) < -request.tolerance) {
        ranked.emplace_back(through(node), node);
      }
    }
    std::ranges::sort(ranked);
    IndexedVector<NodeIndex, double> crowding(network().nodes.size());
    std::vector<Column> columns;
    DutyPath path;
    for (const auto& [least, node] : ranked) {
      if (columns.size() >= request.wanted) {
        break;
      }
      if (crowding[node] > 0) {
        continue;
      }
      path.moves.clear();
      double reduced_cost = per_block_ + paths_[0].trace(node, crowding, path.moves);
      std::ranges::reverse(path.moves);
      reduced_cost += paths_[1].trace(node, crowding, path.moves);
      if (reduced_cost >= -request.tolerance) {
        continue;
      }
      const double dearer = -crowding_gain * reduced_cost / static_cast<double>(path.moves.size());
      for (const MoveIndex move : path.moves) {
        if (const NodeIndex to = network().moves[move].to; to != absent) {
          crowding[to] += dearer;
        }
      }
      path.type = type_at(node);
      columns.push_back(network().column(path));
    }
    return columns;
  }

  void prove(const Duals& duals, Priced& priced) const {
    double largest = 0;
    for (const double dual : duals) {
      largest = std::max(largest, std::abs(dual));
    }
    double longest = 0;
    for (const NodeIndex node : starts_) {
      longest = through(node) < BlockPaths::no_path
                    ? std::max({longest, std::abs(paths_[0].label(node)),
                                std::abs(paths_[1].label(node))})
                    : longest;
    }
    const double margin =
        0x1p-52 * static_cast<double>(2 * network().trips + 8) * (largest + longest);
    priced.least.assign(network().rules.size(), -margin);
    for (const NodeIndex node : starts_) {
      double& least = priced.least[type_at(node)];
      least = std::min(least, through(node) - margin);
    }
    priced.least_sum = -shortfall(duals) - margin * static_cast<double>(network().trips);
  }

  /// By how much the duals of the trips must fall in all, in time order, for no block to have a
  /// negative reduced cost.
  [[nodiscard]] double shortfall(const Duals& duals) const {
    IndexedVector<RowIndex, double> lowered(network().rows.size());
    IndexedVector<NodeIndex, double> labels(network().nodes.size(), BlockPaths::no_path);
    double sum = 0;
    for (const NodeIndex node : network().nodes.indices()) {
      if (!restrictions_->coverage().open(node)) {
        continue;
      }
      double& label = labels[node];
      for (const MoveIndex index : network().entering[node]) {
        if (const Move& move = network().moves[index]; restrictions_->allows(index)) {
          label = std::min(label, (move.is_start() ? per_block_ : labels[move.from]) +
                                      network().reduced_cost(move, duals));
        }
      }
      if (const Node& at = network().nodes[node]; at.point == 0) {
        double& trip = lowered[network().copies[at.copy].cover];
        const double more = std::max(0.0, -(label + trip + paths_[1].label(node)));
        sum += more;
        trip += more;
        label += trip;
      }
    }
    return sum;
  }

  Workers workers_;
  const Restrictions* restrictions_ = nullptr;
  std::array<BlockPaths, 2> paths_{BlockPaths(false), BlockPaths(true)};
  std::vector<NodeIndex> starts_;  ///< The first nodes of the open copies.
  std::size_t quick_left_ = 0;
  double per_block_ = 0;  ///< What the duals add to the reduced cost of every block.
};

}  // namespace

std::unique_ptr<Pricer> make_block_pricer(int threads) {
  return std::make_unique<BlockPricer>(threads);
}

}  // namespace runcut
