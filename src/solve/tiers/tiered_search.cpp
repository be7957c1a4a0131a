#include "solve/tiers/tiered_search.hpp"

#include <algorithm>
#include <utility>

#include "network/build/from_problem.hpp"
#include "search/blocks/bus_flow.hpp"

namespace runcut {
namespace {

/// By this factor a scale grows when it let a cheaper tier buy something of a dearer one.
constexpr double scale_growth = 8;

// The share of the time that a stage gets if others follow.
constexpr double share_with_duties = 0.85;
constexpr double share_without_duties = 0.35;

class TieredSearch {
 public:
  TieredSearch(Job& job, const Problem& problem, const StageSearch& search)
      : job_(job),
        problem_(problem),
        unrestricted_(job.network()),
        search_(search),
        least_fleet_(job.network().bus_costs().upper > 0 ? least_fleet(job.network(), job.overdue())
                                                         : 0) {}

  Prices run(const std::vector<Prices>& tiers) {
    Stage done = search_stage(tiers.front(), 0, nullptr, false);
    for (std::size_t tier = 1; tier < tiers.size(); ++tier) {
      for (double scale = scale_toward(done.prices, tiers[tier]);;
           scale = std::min(1.0, scale * scale_growth)) {
        Stage next = search_stage(done.prices.scaled_plus(scale, tiers[tier]),
                                  done.earlier_bounds + (1 - scale) * done.bound,
                                  scale < 1 ? &done : nullptr, tier + 1 == tiers.size());
        if (scale == 1 || !loses(done, next.best) || job_.stopped()) {
          done = std::move(next);
          break;
        }
      }
    }
    return done.prices;
  }

 private:
  struct Stage {
    Prices prices;
    Network network;
    double earlier_bounds = 0;  ///< What earlier stages add to the bound under the true prices.
    double bound = 0;
    Solution best;
  };

  /// Whether the schedule is worse under the stage's prices than the best that is known.
  [[nodiscard]] bool loses(const Stage& stage, const Solution& schedule) const {
    return schedule.found() && job_.best().found() &&
           is_cheaper(*stage.network.objective(job_.best().duties),
                      *stage.network.objective(schedule.duties));
  }

  Stage search_stage(const Prices& prices, double earlier_bounds, const Stage* before, bool last) {
    Stage stage{prices, network_on(job_.network(), prices.applied_to(problem_)), earlier_bounds};
    if (job_.bound() == unbounded) {
      return stage;
    }
    if (stage.network.bus_count != absent) {
      stage.network.flows[stage.network.bus_count].bounds.lower = least_fleet_;
    }
    SolveOptions options = job_.options();
    const double share = prices.price_every_duty() ? share_with_duties : share_without_duties;
    options.time_limit = (last ? 1 : share) * std::max(0.0, job_.time_left());
    Job job(options, stage.network);
    options.on_progress = [&](const Progress& now) {
      job_.enter(now.phase);
      job_.offer(job.best().duties);
      job_.raise_bound({unrestricted_, earlier_bounds + job.bound()});
    };
    job.enter("first schedule");
    job.offer(job_.best().duties);
    job.raise_bound({Restrictions(stage.network), stage.network.bus_costs().lower * least_fleet_});
    search_(job, [&](const Solution& best) { return before != nullptr && loses(*before, best); });
    job_.count(job.statistics());
    job_.raise_bound({unrestricted_, earlier_bounds + job.bound()});
    stage.bound = job.bound();
    stage.best = job.best();
    // A tier may be too cheap to show in the true objective's digits.
    job_.replace(stage.best.duties);
    return stage;
  }

  Job& job_;
  const Problem& problem_;
  Restrictions unrestricted_;
  const StageSearch& search_;
  int least_fleet_;
};

}  // namespace

Prices search_by_tiers(Job& job, const Problem& problem, const std::vector<Prices>& tiers,
                       const StageSearch& search) {
  return TieredSearch(job, problem, search).run(tiers);
}

}  // namespace runcut
