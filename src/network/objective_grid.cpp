#include "network/objective_grid.hpp"

#include <algorithm>
#include <cmath>
#include <optional>

namespace runcut {
namespace {

/// As a share of an objective or a bound: more than the rounding of doubles can put it out by.
constexpr double objective_noise = 0x1p-47;
/// As a share of a price: how near a multiple of the step it must be. It is well within the noise.
constexpr double price_noise = 0x1p-50;
/// A step finer than this share of the least price would be of no use to a proof.
constexpr double most_steps_in_least_price = 1e7;

// The tolerance is the lesser of these two shares.
constexpr double share_of_duty_cost = 1e-7;
constexpr double share_of_finest_difference = 1e-4;

bool is_whole(long double value) {
  return std::abs(value - std::round(value)) <= price_noise * value;
}

/// The least factor that makes the ratio whole, from the convergents of its continued fraction.
std::optional<double> denominator_of(long double ratio) {
  long double before = 0;
  long double denominator = 1;
  for (long double remainder = ratio; !is_whole(ratio * denominator);) {
    remainder = 1 / (remainder - std::floor(remainder));
    before = std::floor(remainder) * denominator + before;
    std::swap(before, denominator);
    if (denominator > most_steps_in_least_price) {
      return std::nullopt;
    }
  }
  return static_cast<double>(denominator);
}

/// `prices` are positive and sorted.
std::optional<double> steps_in_first(const std::vector<double>& prices) {
  double steps = 1;
  for (const long double price : prices) {
    const std::optional<double> factor = denominator_of(price / prices.front() * steps);
    if (!factor || (steps *= *factor) > most_steps_in_least_price) {
      return std::nullopt;
    }
  }
  return steps;
}

}  // namespace

ObjectiveGrid::ObjectiveGrid(std::vector<double> prices, double duty_cost) {
  std::erase(prices, 0.0);
  std::ranges::sort(prices);
  prices.erase(std::unique(prices.begin(), prices.end()), prices.end());
  if (prices.empty()) {
    prices = {1};  // Every objective is 0, which is a multiple of anything.
  }
  double finest = prices.front();
  for (std::size_t index = 1; index < prices.size(); ++index) {
    if (is_cheaper(prices[index - 1], prices[index])) {
      finest = std::min(finest, prices[index] - prices[index - 1]);
    }
  }
  tolerance_ = std::min(share_of_duty_cost * duty_cost, share_of_finest_difference * finest);
  if (const std::optional<double> steps = steps_in_first(prices)) {
    least_price_ = prices.front();
    steps_in_least_price_ = *steps;
  }
}

double ObjectiveGrid::round_up(double bound) const {
  if (least_price_ == 0 || std::isinf(bound)) {
    return bound;
  }
  constexpr double slack = 1e-7;  // In steps: an estimate this far over a multiple is at it.
  const double steps = std::ceil((bound - objective_noise * std::abs(bound)) / step() - slack);
  return steps * least_price_ / steps_in_least_price_;
}

bool ObjectiveGrid::proves(double bound, double objective) const {
  // Two objectives on the grid differ by a whole step, or by noise alone.
  const double noise = std::min(objective_noise * std::abs(objective), step() / 4);
  return round_up(bound) >= objective - std::max(tolerance_, noise);
}

bool is_cheaper(double objective, double other) {
  return objective + objective_noise * std::abs(objective) < other;
}

}  // namespace runcut
