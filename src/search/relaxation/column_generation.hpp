// The one loop of column generation, under every root, dive and branch.
#pragma once

#include <functional>
#include <limits>
#include <memory>
#include <optional>
#include <span>

#include "search/engines.hpp"

namespace runcut {

struct RoundPlan {
  Effort effort = Effort::quick;
  double tolerance = 1e-4;  ///< In cost units; see PriceRequest.
  // See SolveControls.
  double step_size = 1;
  double work = 1;
  double momentum = 0;
  double spare_bus = 0;
  bool adaptive = false;
};

/// A round solves the master, prices at its duals and adds what is found.
struct Round {
  int number = 0;      ///< From 1 in each loop; 0 if the loop ended before its first.
  MasterState master;  ///< Before the new columns.
  std::size_t added = 0;
  double least_reduced_cost = 0;  ///< Of the columns found.
  /// The best that any round has proven within the present restrictions; `unbounded` if nothing
  /// there is legal.
  double bound = 0;
};

/// Over the last few dozen rounds.
struct MeanDuals {
  void add(const Duals& last);

  Duals duals;
  int rounds = 0;
};

struct LoopLimits {
  int most_rounds = std::numeric_limits<int>::max();
  double deadline = unbounded;  ///< In the job's seconds.
};

/// Says after each round whether to stop, and may change the plan for the next.
using StoppingRule = std::function<bool(const Round& round, RoundPlan& plan)>;

class ColumnGeneration {
 public:
  /// A `pricer` that is given must be one for the network or for the whole that it is part of. Its
  /// work space is then used again, and no other generation may use it until this one has ended.
  ColumnGeneration(Job& job, const Engines& engines, Restrictions restrictions,
                   std::shared_ptr<Pricer> pricer = nullptr);

  /// They must be of the same network.
  void restrict_to(Restrictions restrictions);
  /// See SolveControls. Every bound still holds.
  void set_penalty(double penalty) { penalty_ = penalty; }
  /// Gives the master those of the duties that are legal and allowed.
  void seed(std::span<const DutyPath> duties);
  /// Runs rounds until the rule or a limit says to stop, the job is stopped, or nothing within the
  /// restrictions can be legal. Tells the job each bound. Returns the last round, whose weights and
  /// duals the master keeps.
  Round iterate(RoundPlan plan, LoopLimits limits, const StoppingRule& stop = {});

  /// How long the last round of quick pricing took.
  [[nodiscard]] double round_seconds() const { return round_seconds_; }
  /// The number of duties in the master's weights.
  [[nodiscard]] double free_weight() const;
  [[nodiscard]] const MeanDuals& mean_duals() const { return mean_duals_; }
  void set_mean_duals(MeanDuals mean) { mean_duals_ = std::move(mean); }
  [[nodiscard]] Job& job() const { return job_; }
  [[nodiscard]] const Engines& engines() const { return engines_; }
  [[nodiscard]] const Network& network() const { return restrictions_->network(); }
  [[nodiscard]] const Restrictions& restrictions() const { return *restrictions_; }
  [[nodiscard]] RestrictedMaster& master() const { return *master_; }

 private:
  [[nodiscard]] IndexedVector<TypeIndex, double> duties_in_use() const;
  Round run_round(const RoundPlan& plan);
  void raise_bound(double bound);

  Job& job_;
  Engines engines_;
  MeanDuals mean_duals_;
  std::unique_ptr<Restrictions> restrictions_;  ///< On the heap: master and pricer point at it.
  std::unique_ptr<RestrictedMaster> master_;
  std::shared_ptr<Pricer> pricer_;
  double penalty_ = unbounded;
  double bound_ = 0;
  double least_reduced_cost_ = 0;
  double round_seconds_ = 0;
};

}  // namespace runcut
