// The relaxation before any duty is fixed, under the proximal master: near enough to dive from, and
// then as near as a bound needs.
#pragma once

#include <vector>

#include "search/snapshot.hpp"

namespace runcut {

class Root {
 public:
  /// Uses the generation only during its own calls, and puts back its restrictions for each.
  /// Without `own_prices` the network is not the job's, and its bounds are kept from the job.
  explicit Root(Generation& generation, bool own_prices = true);

  /// Goes on until the value is steady, or until `deadline` in the job's seconds.
  void converge(double deadline, int most_rounds = 400);
  /// Goes on for as long as the value rises, however slowly, or until `deadline`.
  void climb(double deadline);
  /// Goes on until the bound proves a schedule of the objective `goal` best, or is within `slack`
  /// of the value, as a share of it. Even past the deadline it prices exactly once.
  void prove(double goal, double slack, double deadline, int most_rounds = 150);

  /// Proven within the restrictions; `unbounded` if nothing there is legal.
  [[nodiscard]] double bound() const { return bound_; }
  /// An estimate of the relaxation.
  [[nodiscard]] double value() const { return values_.empty() ? 0 : values_.back(); }
  [[nodiscard]] double stride() const { return stride_; }
  [[nodiscard]] const Snapshot& snapshot() const { return snapshot_; }
  /// Puts the generation back as the last call left it.
  void resume();

 private:
  Round step(Effort effort);
  /// By how much the value has moved in the last few rounds.
  [[nodiscard]] double trend() const;
  /// By how much it has gone up in them.
  [[nodiscard]] double rise() const;
  /// `worst` is the size of the least reduced cost, in cost units.
  void balance_stride(double shortfall, double worst, bool overdue);
  void shorten_stride(double aim);

  Generation& generation_;
  Restrictions restrictions_;
  bool global_;
  double stride_;
  double momentum_ = 0;
  double bound_ = 0;
  int proving_rounds_ = 0;
  std::vector<double> values_;
  Snapshot snapshot_;
};

}  // namespace runcut
