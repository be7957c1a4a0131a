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

void Stock::forget() {
  std::ranges::fill(shifts_, 0.0F);
  buses_ = 0;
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

double Stock::surcharge(double buses, const DualRows& all_rows) const {
  double sum = 0;
  for (const auto& [row, bounds, flow] : limits_) {
    const auto [dual, step] = all_rows[row];
    const double asked = *flow + (buses - buses_) - dual / step;
    sum += step * (asked - std::max(bounds.lower, std::min(asked, bounds.upper)));
  }
  return sum;
}

double Stock::size_fleet(const Flow& fleet, DualRows& all_rows) {
  constexpr int halvings = 24;
  const double step = all_rows[first_row_].step;
  const auto bounded = [&](double buses) {
    return std::max(fleet.bounds.lower, std::min(buses, fleet.bounds.upper));
  };
  const double wanted = wanted_at(fleet.cost, step);
  double buses = bounded(wanted);
  if (const double first = surcharge(buses, all_rows); first != 0) {
    // The surcharge rises with the buses, and the price that the stock would pay falls.
    Bounds range =
        first > 0 ? Bounds{fleet.bounds.lower, buses} : Bounds{buses, fleet.bounds.upper};
    for (int halving = 0; halving < halvings; ++halving) {
      buses = (range.lower + range.upper) / 2;
      const bool more = price_of(buses, step) > fleet.cost + surcharge(buses, all_rows);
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
