// One problem, solved and checked many times.
#pragma once

#include <memory>
#include <string>
#include <vector>

#include "runcut/problem.hpp"
#include "runcut/schedule.hpp"
#include "runcut/solve.hpp"

namespace runcut {

/// Holds a problem, and what its solves have built and learnt: the network, the best bound and the
/// duals. A later call builds nothing anew, and reports no lower bound than an earlier one. Calls
/// may come from several threads at once, and a copy of a session shares all this.
class Session {
 public:
  explicit Session(Problem problem);
  /// The problem must not change while the session has it.
  explicit Session(std::shared_ptr<const Problem> problem);

  [[nodiscard]] const Problem& problem() const;

  /// As runcut::solve. Give it an earlier schedule as SolveOptions::start to go on from that.
  [[nodiscard]] Result solve(const SolveOptions& options = {});

  /// Decides the work of these duties again, with that of any trip that no duty has, and holds all
  /// other duties as they are. Its effort depends on the part, and not on the whole problem. A
  /// legal schedule changes only for a cheaper one, so there is no polish. Unless
  /// SolveOptions::gap is set, it ends after a fixed amount of work. If that gives no legal
  /// schedule, it goes on as `solve` does with the other duties kept.
  ///
  /// The bound is the session's, on the whole problem. Throws InputError if a name is unknown, or
  /// if a duty that is held breaks a rule.
  [[nodiscard]] Result solve_part(Schedule schedule, const std::vector<std::string>& duties,
                                  SolveOptions options = {});

  /// As runcut::check.
  [[nodiscard]] Assessment check(const Schedule& schedule) const;

 private:
  class State;
  std::shared_ptr<State> state_;
};

}  // namespace runcut
