// How much a dive fixes in a step, and how many rounds follow it.
#pragma once

#include "search/construct/dive.hpp"

namespace runcut {

/// Among few duties a step gets rounds until the value is steady, and shrinks if it has lost much.
/// Among many that would take too long. The dive then *strides*: it fixes a set share in each
/// round, and the master is never quite up to date.
class DivePace {
 public:
  DivePace(const ColumnGeneration& generation, const DivePlan& plan);

  /// Call before each step.
  void plan_step();
  void note_rounds(int rounds);
  /// The step has left this share of what was open.
  void note_progress(double share_left);
  void note_value(double value);
  /// Of value for each duty: what the step has lost, and what can be spared.
  void note_loss(double loss, double spare);
  void slow_down() { pace_ = dive_params.slowest_pace; }

  [[nodiscard]] bool strides() const { return strides_; }
  /// The weight that the step may round up.
  [[nodiscard]] double weight() const { return weight_; }
  [[nodiscard]] int rounds() const { return rounds_; }
  /// Of the master; see DiveParams.
  [[nodiscard]] double step_size() const;

 private:
  void plan_stride();
  void fit_to_deadline();
  [[nodiscard]] double remaining() const {
    return generation_.restrictions().coverage().remaining();
  }

  const ColumnGeneration& generation_;
  const DivePlan& plan_;
  double first_remaining_;
  bool strides_;
  double care_;
  double weight_ = 0;
  double caution_ = 1;
  double work_ = dive_params.striding.rounds;  ///< Of a whole dive at the present stride.
  int rounds_ = dive_params.fewest_rounds;
  double work_left_;                           ///< In rounds of the whole network.
  double loss_ = 0;                            ///< Of value for each duty fixed, lately.
  double pace_ = dive_params.first_pace;       ///< The size of a step, as quality allows.
  double hurry_ = 1;                           ///< How many times that the deadline needs.
  double share_ = dive_params.first_progress;  ///< Of what is left, that a step of unit pace fixes.
};

}  // namespace runcut
