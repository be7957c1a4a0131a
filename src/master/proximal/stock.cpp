#include "master/proximal/stock.hpp"

#include <algorithm>
#include <limits>
#include <span>
#include <utility>

namespace runcut {

Stock::Stock(IndexRange<RowIndex> rows, std::optional<Flow> fleet, std::vector<Limit> limits)
    : first_row_(rows.first),
      fleet_(std::move(fleet)),
      limits_(std::move(limits)),
      shifts_(static_cast<std::size_t>(rows.size())) {}

void Stock::forget(double spare_bus, double penalty) {
  penalty_ = penalty;
  spare_bus_ = spare_bus;
  std::ranges::fill(shifts_, 0.0F);
  buses_ = 0;
}

double Stock::cost() const {
  if (!fleet_) {
    return 0;
  }
  const double excess = buses_ - fleet_->bounds.upper;
  return fleet_->cost * buses_ + (excess > 0 ? excess * penalty_ : 0);
}

double Stock::price_of(double buses, double step) const {
  Level above{-buses * step, 0};
  for (const Level& level : levels_) {
    if (above.rows > 0 && above.sum * level.rows >= level.sum * above.rows) {
      break;
    }
    above = {above.sum + level.sum, above.rows + level.rows};
  }
  return std::max(0.0, above.sum / above.rows);
}

double Stock::wanted_at(double price, double step) const {
  double wanted = 0;
  for (const Level& level : levels_) {
    wanted += std::max(0.0, level.sum - std::max(0.0, price) * level.rows) / step;
  }
  return wanted;
}

double Stock::surcharge(const Flow& fleet, double buses, const DualRows& all_rows) const {
  const auto near_limit = [&](double count, double most) {
    constexpr double spare_share = 0.03;
    return spare_bus_ * std::clamp(1 - (most - count) / (2 + spare_share * most), 0.0, 1.0);
  };
  double sum = near_limit(buses, fleet.bounds.upper);
  for (const auto& [row, bounds, flow] : limits_) {
    const auto [dual, step] = all_rows[row];
    const double asked = *flow + (buses - buses_) - dual / step;
    sum +=
        std::min(penalty_, step * (asked - std::max(bounds.lower, std::min(asked, bounds.upper)))) +
        near_limit(asked, bounds.upper);
  }
  return sum;
}

double Stock::size_fleet(const Flow& fleet, DualRows& all_rows) {
  constexpr int halvings = 24;
  const double step = all_rows[first_row_].step;
  const double most = std::max(fleet.bounds.upper, wanted_at(fleet.cost + penalty_, step));
  const double wanted = wanted_at(fleet.cost, step);
  double buses = std::max(fleet.bounds.lower, std::min(wanted, most));
  if (const double first = surcharge(fleet, buses, all_rows); first != 0) {
    // The surcharge rises with the buses, and the price that the stock would pay falls.
    Bounds range = first > 0 ? Bounds{fleet.bounds.lower, buses} : Bounds{buses, most};
    for (int halving = 0; halving < halvings; ++halving) {
      buses = (range.lower + range.upper) / 2;
      const bool more = price_of(buses, step) > fleet.cost + surcharge(fleet, buses, all_rows);
      (more ? range.lower : range.upper) = buses;
    }
  }
  for (const Limit& limit : limits_) {
    all_rows[limit.row].dual -= static_cast<float>(all_rows[limit.row].step * (buses - buses_));
  }
  buses_ = buses;
  return buses == wanted ? fleet.cost : price_of(buses, step);
}

void Stock::optimize(DualRows& all_rows) {
  const std::span<DualRow> rows(&all_rows[first_row_], shifts_.size());
  // Pool adjacent violators: the nearest sequence that never rises.
  levels_.clear();
  for (std::size_t row = 0; row < rows.size(); ++row) {
    Level level{rows[row].dual -= shifts_[row], 1};
    while (!levels_.empty() && levels_.back().sum * level.rows <= level.sum * levels_.back().rows) {
      level = {level.sum + levels_.back().sum, level.rows + levels_.back().rows};
      levels_.pop_back();
    }
    levels_.push_back(level);
  }
  double top = std::numeric_limits<double>::infinity();
  double bottom = -top;
  if (fleet_) {
    top = size_fleet(*fleet_, all_rows);
    bottom = 0;
  }
  std::size_t row = 0;
  for (const Level& level : levels_) {
    const auto dual = static_cast<float>(std::clamp(level.sum / level.rows, bottom, top));
    for (const std::size_t end = row + static_cast<std::size_t>(level.rows); row < end; ++row) {
      shifts_[row] = dual - rows[row].dual;
      rows[row].dual = dual;
    }
  }
}

}  // namespace runcut
