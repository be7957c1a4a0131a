// Decides the work of some duties again, on a sub-network of its own.
#pragma once

#include <memory>
#include <span>
#include <vector>

#include "search/relaxation/warm_start.hpp"

namespace runcut {

struct PartPlan {
  /// Objectives are those of the whole schedule. A dive starts only if the part's relaxation is at
  /// most `hope`, and is given up above `ceiling`.
  double hope = unbounded;
  double ceiling = unbounded;
  bool wander = false;         ///< Dive even if there is no hope, to move the waste about.
  double spare_duties = 0;     ///< See DivePlan.
  double penalty = unbounded;  ///< See SolveControls.
  std::uint64_t seed = 1;
};

struct PartResult {
  enum class Outcome : std::uint8_t { hopeless, failed, whole };

  Outcome outcome = Outcome::hopeless;
  std::vector<Column> duties;  ///< Of the whole network. After a failure, as many as were placed.
};

/// One for each thread. It keeps a pricer, whose work space grows only with the largest part.
class PartSolver {
 public:
  /// The restrictions must outlive it.
  PartSolver(Job& job, const Restrictions& base, std::uint64_t seed);

  /// Covers what `staying` leaves open. `old` are the duties that did so before.
  [[nodiscard]] PartResult solve(const Coverage& staying, std::span<const DutyPath> old,
                                 const WarmStart& root, const PartPlan& plan);

 private:
  Job& job_;
  const Restrictions& base_;
  Engines engines_;
  std::shared_ptr<Pricer> pricer_;
};

}  // namespace runcut
