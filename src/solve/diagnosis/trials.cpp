#include "solve/diagnosis/trials.hpp"

#include "search/blocks/block_search.hpp"
#include "search/construct/greedy.hpp"
#include "search/sequential.hpp"
#include "search/strategy.hpp"

namespace runcut {
namespace {

constexpr std::size_t rounds_for_any = 300;
constexpr std::size_t rounds_for_good = 900;

}  // namespace

std::optional<std::vector<DutyPath>> Trials::run(const Network& network, Aim aim,
                                                 std::span<const DutyPath> seeds,
                                                 double share) const {
  if (job.stopped()) {
    return std::nullopt;
  }
  const SolveOptions options = job.options_for_share(share);
  Job trial(options, network);
  Restrictions base(network);
  for (const DutyPath& path : kept) {
    base.fix(path);
  }
  if (job.options().method == Method::sequential) {
    ban_other_connections(base, blocks);
  }
  std::vector<DutyPath> columns = greedy_duties(network, blocks, kept, job.overdue());
  trial.offer(columns);
  trial.offer({seeds.begin(), seeds.end()});
  columns.insert(columns.end(), seeds.begin(), seeds.end());
  const bool any = aim == Aim::any_schedule;
  if (!any || !trial.best().found()) {
    const SearchPlan plan{.seeds = columns,
                          .exact = false,
                          .enough = [any](const Solution&) { return any; },
                          .bound_first = false,
                          .most_rounds = any ? rounds_for_any : rounds_for_good};
    if (!network.has_drivers) {
      search_blocks(trial, base, plan);
    } else {
      search(trial, base, plan);
    }
  }
  job.count(trial.statistics());
  return trial.best().found() ? std::optional(trial.best().duties) : std::nullopt;
}

}  // namespace runcut
