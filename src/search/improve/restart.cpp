#include "search/improve/restart.hpp"

#include <array>
#include <cmath>

#include "model/workers.hpp"
#include "search/construct/connection_dive.hpp"
#include "search/construct/dive.hpp"
#include "search/improve/repair.hpp"
#include "search/relaxation/reoptimize.hpp"

namespace runcut {
namespace {

struct RestartParams {
  /// In turn, these are added to the relaxation's duties, rounded up.
  std::array<double, 5> more_duties{0, -1, 0, -1, 1};
  ReoptimizePlan settling{.least_rounds = 15, .most_rounds = 40, .momentum = full_momentum};
  double penalty = 2;      ///< See SolveControls. The number may leave the last trips no duty.
  double most_loss = 0.3;  ///< In cost units over the best schedule, that repair may yet win back.
};
constexpr RestartParams restarting;

}  // namespace

std::vector<DutyPath> Restarts::dive_with(double duties, std::size_t thread,
                                          std::uint64_t seed) const {
  Job& job = root_.generation().job();
  const Network& network = root_.restrictions().network();
  Restrictions counted = root_.restrictions();
  counted.bound(network.duty_count, {duties, duties});
  ColumnGeneration generation(job, {.pricing = job.options().pricing, .seed = seed},
                              std::move(counted), pricers_[thread]);
  root_.warm_start().restore(generation);
  generation.set_penalty(restarting.penalty);
  double value = reoptimize(generation, restarting.settling).master.value;
  if (value >= job.best().objective) {
    return {};
  }
  Random random(seed);
  value = force_connections(
      generation, value, job.best().objective + restarting.most_loss * network.cost_unit, random);
  if (value == unbounded) {
    return {};
  }
  dive(generation, {.value = value, .deadline = job.deadline(), .penalty = restarting.penalty});
  return generation.restrictions().fixed();
}

void Restarts::run(std::size_t patience, const std::function<bool()>& over) {
  Job& job = root_.generation().job();
  const Restrictions& base = root_.restrictions();
  while (std::ssize(pricers_) < job.threads()) {
    pricers_.push_back(make_pricer(
        base.network(), {.pricing = job.options().pricing, .seed = random_.next()}, job));
  }
  auto relaxed = static_cast<double>(base.fixed().size());
  for (const auto& [path, weight] : root_.warm_start().columns()) {
    relaxed += weight;
  }
  const std::uint64_t seed = random_.next();
  std::vector<std::vector<DutyPath>> dived(pricers_.size());
  Workers{dived.size()}.for_each(dived.size(), [&](std::size_t thread) {
    const double more = restarting.more_duties[(dives_ + thread) % restarting.more_duties.size()];
    dived[thread] = dive_with(std::ceil(relaxed - value_tolerance) + more, thread, seed + thread);
  });
  dives_ += dived.size();
  const auto rounds = [&job] { return job.statistics().rounds; };
  for (const std::vector<DutyPath>& duties : dived) {
    if (duties.empty()) {
      continue;
    }
    Repair repair(job, base, duties);
    repair.start_from(root_.warm_start());
    job.offer(repair.duties());
    for (std::size_t since = rounds(); !over() && rounds() < since + patience;) {
      if (repair.attempt()) {
        job.offer(repair.duties());
        since = rounds();
      }
    }
  }
}

}  // namespace runcut
