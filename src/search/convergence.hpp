// Rounds of column generation, until the caller has what it needs or no more can be had.
#pragma once

#include <functional>
#include <optional>

#include "search/generation.hpp"

namespace runcut {

/// What is known of the relaxation within the present restrictions.
struct Relaxation {
  double bound = 0;  ///< Proven; `unbounded` if nothing within the restrictions is legal.
  MasterState master;

  /// The value of the master's weights, if they meet every row.
  [[nodiscard]] std::optional<double> attained() const {
    return master.exact ? std::optional(master.value) : std::nullopt;
  }
  /// Raises the bound, to `unbounded` if no legal schedule can cost that much.
  void prove(const Network& network, double proven);
};

/// Prices with the `least` effort until that finds nothing, and then with more. Asks `enough` after
/// each round. Also ends when the job is stopped and when infeasibility is proven.
Relaxation converge(Generation& generation, Effort least,
                    const std::function<bool(const Relaxation&)>& enough);

/// The effort that suits the pricer when the aim is a bound. Beside a simplex solve exact piece
/// pricing costs little, but exact labelling costs a lot.
[[nodiscard]] Effort effort_for_bounds(const Generation& generation);

/// Piece pricing counts in floats and leaves a margin for their rounding. Where that margin is all
/// that is in the way, this goes on from a converged relaxation with the label pricer.
Relaxation sharpen(Generation& generation, Relaxation relaxation,
                   const std::function<bool(const Relaxation&)>& enough);

/// A generation under the simplex master that takes over from one under the proximal master, with
/// its restrictions, its columns and, if there is a box, a tight one around its duals.
[[nodiscard]] Generation hand_to_simplex(Generation& proximal, Stabilization stabilization);

/// What every duty costs, if the objective is that times their number.
[[nodiscard]] std::optional<double> uniform_duty_cost(const Network& network);

/// Whether a bound within these restrictions holds for every schedule.
[[nodiscard]] bool unrestricted(const Restrictions& restrictions);

}  // namespace runcut
