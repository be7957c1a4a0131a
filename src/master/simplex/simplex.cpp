#include "master/simplex/simplex.hpp"

#include <algorithm>
#include <cmath>
#include <optional>
#include <set>
#include <utility>

#include "master/simplex/box.hpp"
#include "master/simplex/linear_program.hpp"

namespace runcut {
namespace {

/// The variables are the flows, a pair of artificials for each row, a pair for each region of the
/// box, and then the duties. Costs are in cost units.
class SimplexMaster final : public RestrictedMaster {
 public:
  SimplexMaster(const Network& network, Stabilization stabilization, std::function<bool()> stopped)
      : network_(network),
        program_(network.rows.size(), std::move(stopped)),
        duals_(network.rows.size()) {
    std::vector<LinearProgram::Variable> variables;
    for (const Flow& flow : network.flows) {
      variables.push_back({flow.cost / network.cost_unit, {}, {{flow.from, -1}, {flow.to, 1}}});
      std::erase_if(variables.back().entries, [](Entry entry) { return entry.row == absent; });
      for (const RowIndex limit : flow.limits) {
        variables.back().entries.push_back({limit, 1});
      }
    }
    const auto add_pair = [&](RowIndex row) {
      pair_rows_.push_back(row);
      variables.push_back({.entries = {{row, 1}}});
      variables.push_back({.entries = {{row, -1}}});
    };
    first_artificial_ = static_cast<int>(variables.size());
    for (const RowIndex row : network.rows.indices()) {
      add_pair(row);
    }
    first_penalty_ = static_cast<int>(variables.size());
    if (stabilization == Stabilization::box) {
      for (const Box::Region& region : box_.emplace(network).regions()) {
        add_pair(region.row);
      }
    }
    first_duty_ = static_cast<int>(variables.size());
    program_.add(variables);
  }

  void restrict_to(const Restrictions& restrictions) override {
    restrictions_ = &restrictions;
    for (const RowIndex row : network_.rows.indices()) {
      const double need = restrictions.coverage().needs()[row];
      program_.set_row(row,
                       restrictions.live(row) ? Bounds{need, need} : Bounds{-endless, endless});
    }
    for (const FlowIndex flow : network_.flows.indices()) {
      const auto [lower, upper] = restrictions.flow_bounds()[flow];
      program_.set_bounds(flow.value(), {lower, std::max(lower, upper)});
    }
    for (std::size_t index = 0; index < pool_.size(); ++index) {
      pool_[index].allowed = restrictions.allows(pool_[index].column.path);
      program_.set_bounds(variable(index), {0, pool_[index].allowed ? endless : 0});
    }
    price_artificials(first_artificial_price);
    if (box_) {
      box_->restart();
    }
    fresh_ = true;
  }

  std::size_t add(std::vector<Column> columns) override {
    std::vector<LinearProgram::Variable> variables;
    for (Column& column : columns) {
      if (known_.insert(column.path).second) {
        improvable_ = improvable_ || column.reduced_cost(duals_) < -precision * network_.cost_unit;
        variables.push_back({.cost = column.cost / network_.cost_unit, .entries = column.entries});
        pool_.push_back({std::move(column)});
      }
    }
    program_.add(variables);
    return variables.size();
  }

  MasterState solve(const SolveControls& controls) override {
    if (!fresh_) {
      update_penalties(controls.least_reduced_cost / network_.cost_unit);
    }
    place_box();
    drop_idle_columns();
    using enum LinearProgram::Simplex;
    const bool solved = program_.solve(fresh_ ? dual : primal);
    fresh_ = improvable_ = false;
    read_duals();
    return read_solution(solved);
  }

  [[nodiscard]] const Duals& duals() const override { return duals_; }

  void suggest(const Duals& duals) override {
    if (box_) {
      box_->hold(in_cost_units(duals));
      fresh_ = true;
    }
  }

  [[nodiscard]] std::vector<Weighted> weights() const override {
    std::vector<Weighted> positive;
    for (const Pooled& pooled : pool_) {
      if (pooled.allowed && pooled.weight > negligible) {
        positive.push_back({&pooled.column, pooled.weight});
      }
    }
    return positive;
  }

  [[nodiscard]] double flow_value(FlowIndex flow) const override {
    const RowIndex row = network_.flows[flow].from;
    const double value = program_.values()[flow.value()];
    return row == absent ? value
                         : value + program_.activity(row) - restrictions_->coverage().needs()[row];
  }

 private:
  static constexpr double endless = LinearProgram::endless;
  static constexpr double precision = LinearProgram::precision;
  static constexpr double negligible = 1e-7;
  static constexpr double first_artificial_price = 8;
  static constexpr int most_idle_solves = 8;

  struct Pooled {
    Column column;
    bool allowed = true;
    double weight = 0;
    int idle_solves = 0;
  };

  [[nodiscard]] int variable(std::size_t index) const {
    return first_duty_ + static_cast<int>(index);
  }

  [[nodiscard]] Duals in_cost_units(const Duals& duals) const {
    Duals scaled = duals;
    for (double& dual : scaled) {
      dual /= network_.cost_unit;
    }
    return scaled;
  }

  /// At this price a small miss costs more than any schedule, as far as Clp's digits allow.
  [[nodiscard]] double last_artificial_price() const {
    return std::clamp(1e3 * network_.dearest / network_.cost_unit, 1e7, 1e15);
  }

  void price_artificials(double price) {
    artificial_price_ = price;
    for (int artificial = first_artificial_; artificial < first_penalty_; ++artificial) {
      program_.set_cost(artificial, price);
    }
  }

  void update_penalties(double least_reduced_cost) {
    if (!improvable_ && artificials_used_) {
      price_artificials(std::min(8 * artificial_price_, last_artificial_price()));
    }
    if (box_) {
      box_->follow(*restrictions_, in_cost_units(duals_), least_reduced_cost);
      if (!improvable_ && box_holds_) {
        box_->loosen();
      }
    }
  }

  /// The primal form of the three-piece penalty, (4.11) to (4.15).
  void place_box() {
    int next = first_penalty_;
    for (const Box::Region& region : box_ ? box_->regions() : std::span<const Box::Region>()) {
      for (const int side : {1, -1}) {
        program_.set_cost(next, side * region.centre + region.radius);
        program_.set_bounds(next++, {0, restrictions_->live(region.row) ? region.slope : 0});
      }
    }
  }

  /// Every pivot looks at every column, so those long out of use go once there are many.
  void drop_idle_columns() {
    const std::size_t room = 200 + 3 * network_.rows.size();
    if (pool_.size() <= room) {
      return;
    }
    const auto idle = [](const Pooled& pooled) { return pooled.idle_solves >= most_idle_solves; };
    std::vector<int> dropped;
    for (std::size_t index = 0; index < pool_.size(); ++index) {
      if (idle(pool_[index])) {
        dropped.push_back(variable(index));
        known_.erase(pool_[index].column.path);
      }
    }
    program_.remove(dropped);
    std::erase_if(pool_, idle);
  }

  void read_duals() {
    for (const RowIndex row : duals_.indices()) {
      // Noise in the dual of an average would be multiplied by its flow's far bound.
      const double dual = program_.dual(row);
      const bool noise = std::abs(dual) < precision && network_.rows[row].kind == RowKind::side;
      duals_[row] = restrictions_->live(row) && !noise ? dual * network_.cost_unit : 0;
    }
  }

  MasterState read_solution(bool solved) {
    const std::span<const double> values = program_.values();
    MasterState state{.value = restrictions_->coverage().cost()};
    for (const FlowIndex flow : network_.flows.indices()) {
      state.value += network_.flows[flow].cost * values[flow.value()];
    }
    artificials_used_ = box_holds_ = false;
    for (int pair = first_artificial_; pair < first_duty_; pair += 2) {
      if (const double miss = values[pair] - values[pair + 1]; std::abs(miss) > negligible) {
        (pair < first_penalty_ ? artificials_used_ : box_holds_) = true;
        state.infeasibility += std::abs(miss);
        state.value += miss * duals_[pair_rows_[(pair - first_artificial_) / 2]];
      }
    }
    for (std::size_t index = 0; index < pool_.size(); ++index) {
      Pooled& pooled = pool_[index];
      pooled.weight = values[variable(index)];
      state.value += pooled.weight * pooled.column.cost;
      const bool close = pooled.allowed && program_.reduced_costs()[variable(index)] < negligible;
      pooled.idle_solves = close || program_.basic(variable(index)) ? 0 : pooled.idle_solves + 1;
    }
    state.exact = solved && !artificials_used_ && !box_holds_;
    return state;
  }

  const Network& network_;
  const Restrictions* restrictions_ = nullptr;
  LinearProgram program_;
  std::optional<Box> box_;
  int first_artificial_ = 0;
  int first_penalty_ = 0;
  int first_duty_ = 0;
  std::vector<RowIndex> pair_rows_;  ///< Of the artificials and then of the box.
  std::vector<Pooled> pool_;         ///< Forbidden columns stay, held at zero, for other branches.
  std::set<DutyPath> known_;
  Duals duals_;
  double artificial_price_ = first_artificial_price;
  bool artificials_used_ = false;
  bool box_holds_ = false;
  bool fresh_ = true;        ///< Not yet solved under these restrictions.
  bool improvable_ = false;  ///< A column added since the last solve has a negative reduced cost.
};

}  // namespace

std::unique_ptr<RestrictedMaster> make_simplex_master(const Network& network,
                                                      Stabilization stabilization,
                                                      std::function<bool()> stopped) {
  return std::make_unique<SimplexMaster>(network, stabilization, std::move(stopped));
}

}  // namespace runcut
