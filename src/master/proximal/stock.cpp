#include "master/proximal/stock.hpp"

#include <algorithm>
#include <limits>
#include <span>

namespace runcut {

Stock::Stock(IndexRange<RowIndex> rows, std::optional<Flow> fleet)
    : first_row_(rows.first), fleet_(fleet), shifts_(static_cast<std::size_t>(rows.size())) {}

void Stock::forget() { std::ranges::fill(shifts_, 0.0F); }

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
    const double step = rows[0].step;
    double wanted = 0;
    for (const Level& level : levels_) {
      wanted += std::max(0.0, level.sum - fleet_->cost * level.rows) / step;
    }
    buses_ = std::max(fleet_->bounds.lower, std::min(wanted, fleet_->bounds.upper));
    top = buses_ == wanted ? fleet_->cost : price_of(buses_, step);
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
