// From a relaxation to a schedule, by fixing the heaviest duties a few at a time.
#pragma once

#include <array>

#include "search/relaxation/column_generation.hpp"

namespace runcut {

/// Costs are in cost units. A step fixes duties and then reoptimizes.
struct DiveParams {
  // A step may round up this much weight, and this share of all that is free, times its pace.
  double step_weight = 0.8;
  double step_share = 0.03;
  double nearly_whole = 0.9;  ///< A duty of this weight is fixed whatever the step's size.
  double first_pace = 0.7;
  double slowest_pace = 0.45;
  double fastest_pace = 1.3;
  double first_progress = 0.04;  ///< The share of what is left that a step is first thought to fix.
  double slowing = 1.5;
  double quickening = 1.2;
  double negligible_loss = 0.002;  ///< Of value for each duty fixed: no reason to slow down.
  double hoped_loss = 0.001;  ///< As a share of the value, where objectives lie close together.

  int fewest_rounds = 3;  ///< That a step may get, when time is short.
  int most_rounds = 12;
  /// The master's step size is this over the free duties, within the three below. Among many,
  /// duals that stray far bring in wasteful columns. Among few, meeting the rows matters more.
  double step_duties = 36;
  double hurried_step = 0.12;
  double shortest_step = 0.3;
  double longest_step = 0.6;
  double momentum_duties = 80;  ///< With fewer that are free, the duals get momentum.

  /// A step is undone if the value leaps by this much, for each `leap_duties` that it fixed.
  double leap = 0.15;
  double leap_duties = 4;
  int most_undone = 4;
  double shunned_share = 0.01;  ///< Of its weight, that counts for a duty of an undone step.

  /// With fewer free duties than this, their number is rounded up if that adds at least `fraction`.
  double last_duties = 12;
  double fraction = 0.35;
  int rounding_rounds = 20;

  /// A quota that is used up leaves the last duties no choice of type, and often no legal one. So a
  /// dive may hold back one of it for so many free duties, up to `most_reserved` and half of it.
  double duties_a_reserve = 30;
  double most_reserved = 8;
  double spare_bus = 0.5;  ///< Does the like for several fleets; see SolveControls.

  /// Above so many trips a dive first drops the copies that are used less than such a share of the
  /// trip's likeliest, in two steps. A trip counts once for each of its shifts.
  std::size_t dropping_trips = 700;
  std::array<double, 2> least_uses{0.05, 0.2};

  double least_work = 0.3;  ///< Of the plan's rounds, that are left however many have been used.

  /// See DivePace.
  struct Striding {
    double fewest_duties = 20;
    /// The work of a dive, in rounds of what was open at its start: for so many duties, and more
    /// by the cube root of their number.
    double rounds = 125;
    double usual_duties = 100;
    double rest_places = 3;  ///< Take so many times those, since types then take turns in pricing.
    double least_rounds = 10;  ///< However short the time.
    /// A dive that the plan hurries takes up to so many times its rounds, as the value rises by so
    /// many times this share.
    double most_caution = 2.5;
    double alarming_loss = 0.01;
    // A step has at least so many rounds, and fixes about this share and weight if time allows.
    int step_rounds = 2;
    double step_share = 0.024;
    double step_weight = 0.64;
    /// In place of the one above, at the usual work. A master that lacks columns must not let
    /// its duals run away.
    double step_duties = 16;
    double most_step_growth = 2;  ///< It grows and shrinks with the work.
    double lack = 0.75;     ///< What the duties that it fixes usually lack of a weight of one.
    double overhead = 1.5;  ///< The time of a step over that of its rounds, and some to spare.
    /// Weights are then noisy. A duty's counts e times less for so much reduced cost at the mean of
    /// recent duals, which also prices the limits that nearly bind.
    double waste = 0.1;
  } striding;
  /// The relaxation's buses are rounded down from a fraction of up to this, as a dive's target.
  double bus_fraction = 0.7;
  /// The target rises once it has refused so many duties in a step, and so many for each one taken.
  std::size_t most_refused = 40;
  std::size_t refused_a_duty = 3;
};
inline constexpr DiveParams dive_params;

struct DivePlan {
  double value = 0;             ///< Of the relaxation that the dive starts from.
  double ceiling = unbounded;   ///< The dive gives up once the relaxation stays above this.
  double deadline = unbounded;  ///< It hurries if it would not end by then, in the job's seconds.
  /// It also hurries to end within the work of so many rounds of what was free at its start.
  double rounds = unbounded;
  double care = 1;  ///< A dive that strides takes so many times the usual rounds.
  /// Added to the number of duties before it is rounded up, when any schedule is better than none.
  double spare_duties = 0;
  bool keeps_reserves = false;  ///< Of quotas and fleets, for its last duties; see DiveParams.
  double penalty = unbounded;   ///< See SolveControls.
};

/// Leaves what it fixed in the generation's restrictions, and says whether that is everything.
bool dive(ColumnGeneration& generation, const DivePlan& plan);

}  // namespace runcut
