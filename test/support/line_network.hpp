// The small line as a network, with what is known of it.
#pragma once

#include "network/build/from_problem.hpp"
#include "network/schedule/to_schedule.hpp"
#include "runcut/check.hpp"
#include "search/blocks/blocks.hpp"
#include "search/construct/greedy.hpp"
#include "search/relaxation/linear_relaxation.hpp"
#include "support/attempt.hpp"
#include "support/small_line.hpp"

namespace runcut::testing {

struct LineNetwork {
  explicit LineNetwork(Problem line = small_line())
      : problem(std::move(line)), network(build_network(problem)) {}

  [[nodiscard]] Assessment checked(std::span<const DutyPath> duties) const {
    return check(problem, to_schedule(problem, network, duties));
  }
  [[nodiscard]] std::vector<DutyPath> greedy(std::span<const DutyPath> kept = {}) const {
    return greedy_duties(network, best_blocks(forcing(network, kept)).value(), kept);
  }
  /// By the simplex master, which the tests of tiny problems hold against all their duties.
  [[nodiscard]] double relaxation() const {
    Attempt attempt(Restrictions(network), {.master = Master::simplex});
    return solve_relaxation(attempt.generation).value();
  }

  Problem problem;
  Network network;
};

}  // namespace runcut::testing
