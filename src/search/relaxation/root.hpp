// The relaxation before any duty is fixed, under the proximal master: near enough to dive from, and
// then as near as a bound needs.
#pragma once

#include <vector>

#include "search/relaxation/warm_start.hpp"

namespace runcut {

/// Costs are in cost units, and step sizes are multiples of the master's usual step.
struct RootParams {
  double tolerance = 1e-5;       ///< Of pricing.
  double short_step = 0.1;       ///< Gives duals that are good for a bound.
  double long_step = 4;          ///< Gives weights that meet the rows.
  std::size_t trend_rounds = 5;  ///< Over so many the value is judged steady or rising.
  double trend_share = 0.001;    ///< A smaller share of the value is no trend.
  double fewest_duties = 10;     ///< Below this the master's noise no longer shrinks.

  struct Converging {
    int most_rounds = 400;
    int usual_rounds = 60;  ///< After so many, rows that stay unmet may have no columns at all.
    double step_growth = 1.15;
    /// In duties. Past this the pricer cannot keep up with duals that move at full speed.
    double large_problem = 120;
    // It ends when all three are small. The first two are for each duty.
    double steady_change = 0.002;
    double infeasibility = 0.06;
    double reduced_cost = 0.15;
  } converging;

  struct Refining {
    int most_rounds = 440;
    int cycle = 4;  ///< Rounds, of which the last is priced exactly.
    double tolerance = 1e-6;
    double work = 2;
    double exact_step = 0.25;     ///< For the exact round, unless the value is rising.
    double least_rise = 2e-5;     ///< In a cycle, as a share of the value.
    double infeasibility = 2e-4;  ///< For each row: the weights all but meet them.
  } refining;

  struct Proving {
    int most_rounds = 150;
    double step_decay = 0.7;
    /// After so many rounds the step goes on shrinking below the short one, to `least_share` of it.
    double patient_rounds = 30;
    double least_share = 0.2;
    // Exact pricing is dear. It comes every few rounds for the duties that only it finds: seldom,
    // after `early_rounds`, if its least reduced cost is under `small_surprise` times the last.
    int least_interval = 3;
    int most_interval = 8;
    int early_rounds = 12;
    double least_surprise = 1.2;
    double small_surprise = 2;
    double most_surprise = 3;
  } proving;

  /// See has_many_duties. Short steps there would leave the duals far down a peak's slope, and few
  /// columns in use. So exact pricing comes half as often, and these replace some of the above.
  struct ManyDuties {
    /// For each duty. A dive does better from there than from the optimum, whose duals may put no
    /// price at all on most of a driver's time.
    double infeasibility = 0.12;
    /// The duals are on a slope while the weights miss the rows by so much for each duty, and the
    /// value rises by this share in `trend_rounds`.
    double slope_infeasibility = 0.01;
    double slope_rise = 2e-5;
    double momentum = 0.9;
    int climbing_cycle = 3;  ///< Of so many rounds with momentum, one is priced thoroughly.
    /// In a proof the step size tends to so many times the least reduced cost, within the range.
    double step_a_reduced_cost = 40;
    Bounds step{0.05, 1};
    double step_decay = 0.8;
  } many;

  /// It ends when the value has changed by no more than this share in so many rounds, and the
  /// weights miss the rows by no more than this for each duty.
  struct Climbing {
    std::size_t rounds = 20;
    double change = 1e-4;
    double infeasibility = 0.03;
    double share_of_proof = 0.3;  ///< Of its time, at most.
  } climbing;

  /// See is_paid_city. The proof there, where one exact round takes as long as dozens of others.
  struct Harvesting {
    int rounds = 25;          ///< Before each exact one.
    double first_guess = 50;  ///< The time of the first exact one, in other rounds.
    Bounds step{0.15, 0.7};
    double step_decay = 0.95;
    /// Each duty may lose the tolerance, so that is a share of what the bound still lacks.
    double tolerance_share = 0.05;
    /// It is at most the more of this, and this share of the least that quick pricing finds.
    double most_tolerance = 0.002;
    double share_of_least = 0.2;
    /// After so many exact rounds, it ends with one that gains less than this share of that.
    int patience = 2;
    double least_gain = 0.1;
  } harvesting;
};
inline constexpr RootParams root_params;

class Root {
 public:
  /// Uses the generation only during its own calls, and puts back its restrictions for each.
  explicit Root(ColumnGeneration& generation);

  /// Goes on until the value is steady. All deadlines are in the job's seconds.
  void converge(double deadline, int most_rounds = root_params.converging.most_rounds);
  /// Goes on, with momentum, for as long as the value rises however slowly, and for `level_cycles`
  /// cycles in which it does not. Ends sooner if the weights all but meet the rows and the bound is
  /// within `gap` of their value, as a share of it.
  void refine(double gap, double deadline, int level_cycles);
  /// Goes on with momentum, for as long as the value moves however slowly. On a large network the
  /// duals of the peaks are far from their optimum when the value first looks steady.
  void climb(double deadline, int most_rounds);
  /// Goes on until the bound proves a schedule of the objective `goal` best, or is within `gap` of
  /// the value. Even past the deadline it prices exactly once, unless that is known to take too
  /// long.
  void prove(double goal, double gap, double deadline,
             int most_rounds = root_params.proving.most_rounds);

  /// Proven within the restrictions; `unbounded` if nothing there is legal.
  [[nodiscard]] double bound() const { return bound_; }
  /// An estimate of the relaxation.
  [[nodiscard]] double value() const { return values_.empty() ? 0 : values_.back(); }
  [[nodiscard]] double step_size() const { return plan_.step_size; }
  [[nodiscard]] const WarmStart& warm_start() const { return warm_start_; }
  [[nodiscard]] ColumnGeneration& generation() const { return generation_; }
  [[nodiscard]] const Restrictions& restrictions() const { return restrictions_; }
  /// Puts the generation back as the last call left it.
  void resume();
  /// The same where another Root has used it since.
  void restore();

 private:
  /// The rule may change `plan_`.
  void iterate(LoopLimits limits, const std::function<bool(const Round&)>& stop);
  /// By how much the value has moved in the last so many rounds.
  [[nodiscard]] double trend(std::size_t rounds) const;
  /// By how much it has gone up in the last few.
  [[nodiscard]] double rise() const;
  [[nodiscard]] double duties() const;
  void balance_step(const Round& round);
  void shorten_step(double aim);
  void follow_slope(const Round& round, double least, double goal);
  [[nodiscard]] double harvest_tolerance(const Round& last) const;
  void harvest(const std::function<double()>& aim, double deadline);

  ColumnGeneration& generation_;
  Restrictions restrictions_;
  bool many_duties_;
  RoundPlan plan_{.tolerance = root_params.tolerance, .step_size = root_params.short_step};
  double bound_ = 0;
  int proving_rounds_ = 0;
  double round_seconds_ = 0;  ///< The generation's own may be of a dive's last round.
  double exact_seconds_ = 0;  ///< Of the last harvest.
  std::vector<double> values_;
  WarmStart warm_start_;
};

}  // namespace runcut
