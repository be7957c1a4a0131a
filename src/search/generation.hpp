// The one column generation loop, under every root, dive and branch.
#pragma once

#include <memory>

#include "master/master.hpp"
#include "pricing/pricer.hpp"
#include "search/job.hpp"

namespace runcut {

struct Engines {
  Pricing pricing = Pricing::pieces;
  Master master = Master::proximal;
  Stabilization stabilization = Stabilization::none;
  int threads = 1;
  std::uint64_t seed = 1;

  /// As the job's options ask.
  [[nodiscard]] static Engines of(const Job& job);
};

struct RoundPlan {
  Effort effort = Effort::quick;
  double stride = 1;        ///< See Steering.
  double tolerance = 1e-4;  ///< In cost units; see PriceRequest.
  double work = 1;
  double momentum = 0;
};

struct Round {
  MasterState master;  ///< Before the new columns.
  std::size_t added = 0;
  double least_reduced_cost = 0;  ///< Of the columns found.
  /// After exact pricing: proven for every schedule within the restrictions.
  std::optional<double> bound;
};

class Generation {
 public:
  Generation(Job& job, const Engines& engines, Restrictions restrictions);

  void restrict_to(Restrictions restrictions);
  /// Gives the master those of the runs that are legal and allowed.
  void seed(std::span<const Run> runs);
  /// Solves the master, prices at its duals and adds what is found. The master's weights and duals
  /// stay those of this solve.
  Round round(const RoundPlan& plan);

  /// How long the last round of quick pricing took.
  [[nodiscard]] double round_seconds() const { return round_seconds_; }
  [[nodiscard]] Job& job() const { return job_; }
  [[nodiscard]] const Engines& engines() const { return engines_; }
  [[nodiscard]] const Network& network() const { return restrictions_->network(); }
  [[nodiscard]] const Restrictions& restrictions() const { return *restrictions_; }
  [[nodiscard]] RestrictedMaster& master() const { return *master_; }

 private:
  Job& job_;
  Engines engines_;
  std::unique_ptr<Restrictions> restrictions_;  ///< On the heap: master and pricer point at it.
  std::unique_ptr<RestrictedMaster> master_;
  std::unique_ptr<Pricer> pricer_;
  double least_reduced_cost_ = 0;
  double round_seconds_ = 0;
};

}  // namespace runcut
