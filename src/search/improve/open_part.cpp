#include "search/improve/open_part.hpp"

#include <optional>
#include <utility>
#include <vector>

#include "search/strategy.hpp"

namespace runcut {
namespace {

constexpr std::size_t rounds_for_a_part = 400;
constexpr std::size_t local_rounds_for_a_part = 1200;
/// Of the time that is left. With no legal schedule by then, the rest goes to the caller.
constexpr double share_for_first_legal = 0.25;

}  // namespace

void search_open_part(Job& job, const Restrictions& kept, std::span<const DutyPath> seeds,
                      const Duals* duals) {
  if (kept.coverage().complete()) {
    job.offer(kept.fixed());
    return;
  }
  const SubNetwork part(kept, kept.coverage());
  std::vector<DutyPath> inside;
  for (const DutyPath& path : seeds) {
    if (std::optional<DutyPath> own = part.to_part(path)) {
      inside.push_back(std::move(*own));
    }
  }
  const std::optional<Duals> first = duals ? std::optional(part.to_part(*duals)) : std::nullopt;
  SolveOptions options = job.options();
  options.time_limit = job.time_left();
  // The part's objective includes the kept duties, so a gap on the part alone is a smaller one.
  options.gap = job.options().gap.value_or(default_gap) * kept.coverage().remaining();
  Job own(options, part.network());
  options.on_progress = [&](const Progress& now) {
    job.enter(now.phase);
    if (own.best().found() && is_cheaper(own.best().objective, job.best().objective)) {
      std::vector<DutyPath> duties = kept.fixed();
      for (const DutyPath& path : own.best().duties) {
        duties.push_back(part.to_whole(path));
      }
      job.offer(std::move(duties));
    }
  };
  own.offer(inside);
  SearchPlan plan{.seeds = inside,
                  .give_up_at = own.after_share(share_for_first_legal),
                  .duals = first ? &*first : nullptr};
  if (!job.options().gap) {
    plan.exact = false;
    // Beside a local search, one round of exact pricing can take as long as all the others.
    plan.proves = !part.network().suits_local_search;
    plan.most_rounds = plan.proves ? rounds_for_a_part : local_rounds_for_a_part;
  }
  search(own, Restrictions(part.network()), plan);
  job.count(own.statistics());
}

}  // namespace runcut
