#include "search/improve/part.hpp"

#include <algorithm>
#include <utility>

#include "search/construct/dive.hpp"
#include "search/relaxation/reoptimize.hpp"

namespace runcut {
namespace {

/// For the part's relaxation, which starts from the root's duals.
struct PartParams {
  int least_rounds = 6;
  int most_rounds = 30;
  double step_duties = 60;  ///< The master's step size is this over the duties, and at most 1.
  double shortest_step = 0.3;
  /// Above `dive_params.dropping_trips`, a copy stays only if the root gives it this share of its
  /// trip, or if an old duty ran it.
  double least_use = 0.1;
  double mending_rounds = 30;  ///< See DivePlan. What such a dive wastes, later ones win back.
};
constexpr PartParams part_params;

Coverage without_unlikely_copies(Coverage staying, std::span<const DutyPath> old,
                                 const WarmStart& root) {
  const Network& network = staying.network();
  if (root.copies_in_use().empty() || !network.has_drivers ||
      network.trips <= dive_params.dropping_trips) {
    return staying;
  }
  IndexedVector<CopyIndex, bool> likely(network.copies.size());
  for (const DutyPath& path : old) {
    for (const MoveIndex move : path.moves) {
      likely[network.nodes[network.moves[move].node()].copy] = true;
    }
  }
  for (const IndexRange<CopyIndex> copies : network.copies_by_trip()) {
    bool was_run = false;
    for (const CopyIndex copy : copies) {
      was_run = was_run || likely[copy];
    }
    for (const CopyIndex copy : copies) {
      if (was_run && !likely[copy] && root.copies_in_use()[copy] < part_params.least_use) {
        staying.drop(copy);
      }
    }
  }
  return staying;
}

}  // namespace

PartSolver::PartSolver(Job& job, const Restrictions& base, std::uint64_t seed)
    : job_(job),
      base_(base),
      engines_{.pricing = job.options().pricing, .seed = seed},
      pricer_(make_pricer(base.network(), engines_, job)) {}

PartResult PartSolver::solve(const Coverage& staying, std::span<const DutyPath> old,
                             const WarmStart& root, const PartPlan& plan) {
  if (staying.complete()) {
    return {};
  }
  const SubNetwork part(
      base_, plan.penalty < unbounded ? staying : without_unlikely_copies(staying, old, root));
  engines_.seed = plan.seed;
  ColumnGeneration generation(job_, engines_, Restrictions(part.network()), pricer_);
  generation.set_penalty(plan.penalty);
  root.within(part).restore(generation);
  std::vector<DutyPath> seeds;
  for (const DutyPath& path : old) {
    if (std::optional<DutyPath> inside = part.to_part(path)) {
      seeds.push_back(std::move(*inside));
    }
  }
  generation.seed(seeds);

  const double step = part_params.step_duties / static_cast<double>(old.size() + 1);
  const double value =
      reoptimize(generation, {.ceiling = plan.hope,
                              .least_rounds = part_params.least_rounds,
                              .most_rounds = part_params.most_rounds,
                              .step_size = std::clamp(step, part_params.shortest_step, 1.0),
                              .momentum = full_momentum})
          .master.value;
  if (value > plan.hope && !plan.wander) {
    return {};
  }
  const bool whole =
      dive(generation, {.value = value,
                        .ceiling = plan.ceiling,
                        .deadline = job_.deadline(),
                        .rounds = plan.penalty < unbounded ? part_params.mending_rounds : unbounded,
                        .spare_duties = plan.spare_duties,
                        .penalty = plan.penalty});
  PartResult result{whole ? PartResult::Outcome::whole : PartResult::Outcome::failed};
  for (const DutyPath& path : generation.restrictions().fixed()) {
    result.duties.push_back(base_.network().column(part.to_whole(path)));
  }
  return result;
}

}  // namespace runcut
