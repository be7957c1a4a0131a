#include "solve/trials.hpp"

#include "search/greedy.hpp"
#include "search/sequential.hpp"
#include "search/strategy.hpp"

namespace runcut {

std::optional<std::vector<Run>> Trials::run(const Network& network, Aim aim,
                                            std::span<const Run> seeds, double share) const {
  if (job.stopped()) {
    return std::nullopt;
  }
  const SolveOptions options{.time_limit = share * job.time_left(),
                             .threads = job.threads(),
                             .seed = job.options().seed,
                             .cancelled = job.options().cancelled};
  Job trial(options);
  Restrictions base(network);
  for (const Run& run : kept) {
    base.fix(run);
  }
  if (job.options().method == Method::sequential) {
    ban_other_connections(base, blocks);
  }
  std::vector<Run> columns = greedy_runs(network, blocks, kept);
  trial.offer(network, columns);
  trial.offer(network, {seeds.begin(), seeds.end()});
  columns.insert(columns.end(), seeds.begin(), seeds.end());
  const bool any = aim == Aim::any_schedule;
  if (!any || !trial.best().found()) {
    search(trial, base,
           {.seeds = columns,
            .exact = false,
            .enough = [any](const Solution&) { return any; },
            .bound_first = false,
            .most_rounds = any ? 300U : 900U});
  }
  job.count(trial.statistics());
  return trial.best().found() ? std::optional(trial.best().runs) : std::nullopt;
}

}  // namespace runcut
