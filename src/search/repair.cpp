#include "search/repair.hpp"

#include <tbb/parallel_for.h>

#include <algorithm>
#include <utility>

#include "search/dive.hpp"
#include "search/settle.hpp"

namespace runcut {
namespace {

// In duties.
constexpr double smallest_part = 6;
constexpr double first_part = 12;
constexpr double largest_part = 400;

}  // namespace

Repair::Repair(Job& job, const Restrictions& base, std::vector<Run> runs, Judge judge)
    : job_(job),
      base_(base),
      runs_(std::move(runs)),
      objective_(base.network().objective(runs_).value_or(unbounded)),
      judge_(std::move(judge)),
      random_(job.options().seed + job.statistics().rounds),
      size_(first_part) {
  for (int thread = 0; thread < job.threads(); ++thread) {
    generations_.emplace_back(
        job, Engines{.pricing = job.options().pricing, .seed = random_.next()}, base);
  }
}

void Repair::redo(Generation& generation, const Snapshot& root, double ceiling, Part& part) const {
  const Network& network = base_.network();
  std::vector<bool> freed(runs_.size());
  std::vector<Run> old;
  for (const std::size_t run : part.freed) {
    freed[run] = true;
    old.push_back(runs_[run]);
  }
  Restrictions restrictions = base_;
  for (std::size_t run = base_.fixed().size(); run < runs_.size(); ++run) {
    if (!freed[run]) {
      restrictions.fix(runs_[run]);
    }
  }
  const auto stays = static_cast<std::ptrdiff_t>(restrictions.fixed().size());
  generation.restrict_to(std::move(restrictions));
  root.restore(generation);
  generation.seed(old);

  // The relaxation's value is an estimate, so it gets the benefit of some doubt.
  const double margin = doubt * network.cost_unit;
  const double gain = std::max(network.grid.step() - margin, margin / 4);
  const double hope = objective_ == unbounded ? ceiling + margin : ceiling - gain;
  const double value =
      settle(generation, {.ceiling = hope,
                          .least_rounds = 6,
                          .most_rounds = 30,
                          .stride = std::clamp(60 / static_cast<double>(old.size() + 1), 0.3, 1.0),
                          .momentum = full_momentum})
          .value;
  if (value > hope && !part.wander) {
    return;
  }
  const bool whole = dive(generation, {.value = value,
                                       .ceiling = ceiling + margin,
                                       .deadline = job_.deadline(),
                                       .spare_duties = part.spare_duties});
  part.outcome = whole ? Outcome::whole : Outcome::failed;
  part.runs.assign(generation.restrictions().fixed().begin() + stays,
                   generation.restrictions().fixed().end());
}

void Repair::merge(const std::vector<Run>& before, Part& part, std::vector<bool>& gone,
                   std::vector<Run>& added) {
  const auto replace = [&](std::vector<bool> without, std::vector<Run> with) {
    for (const std::size_t run : part.freed) {
      if (without[run]) {
        return false;
      }
      without[run] = true;
    }
    with.insert(with.end(), part.runs.begin(), part.runs.end());
    std::vector<Run> runs;
    for (std::size_t run = 0; run < before.size(); ++run) {
      if (!without[run]) {
        runs.push_back(before[run]);
      }
    }
    runs.insert(runs.end(), with.begin(), with.end());
    const double objective = base_.network().objective(runs).value_or(unbounded);
    // Short of a whole schedule, the one with more duties placed is nearer to it.
    const bool better = objective < unbounded
                            ? !is_cheaper(objective_, objective) && (!judge_ || judge_(runs))
                            : objective_ == unbounded && runs.size() + 2 >= runs_.size();
    if (better) {
      runs_ = std::move(runs);
      objective_ = objective;
      gone = std::move(without);
      added = std::move(with);
    }
    return better;
  };
  // Parts that free different duties usually combine. If not, this one may be the better alone.
  if ((added.empty() || objective_ < unbounded) && replace(gone, added)) {
    return;
  }
  if (!added.empty()) {
    replace(std::vector<bool>(before.size()), {});
  }
}

bool Repair::attempt(const Snapshot& root, double root_value) {
  const Network& network = base_.network();
  const double was = objective_;
  const double ceiling =
      was < unbounded
          ? was
          : std::max(network.grid.round_up(root_value) + network.cost_unit, 1.03 * root_value);
  const auto free_runs = static_cast<double>(runs_.size() - base_.fixed().size());
  const bool apart =
      was < unbounded && 3 * size_ * static_cast<double>(generations_.size()) <= free_runs;
  Neighbourhoods neighbourhoods(network, root, runs_, base_.fixed().size());
  std::vector<Part> parts(generations_.size());
  const bool wander = random_.fraction() < 0.3;
  for (Part& part : parts) {
    part.freed = neighbourhoods.choose(static_cast<std::size_t>(size_), apart, random_);
    part.wander = wander && was < unbounded;
    part.spare_duties = was < unbounded ? 0 : std::max(0.0, random_.fraction() - 0.3);
  }
  tbb::parallel_for(std::size_t{0}, parts.size(), [&](std::size_t index) {
    redo(generations_[index], root, ceiling, parts[index]);
  });

  const std::vector<Run> before = runs_;
  std::vector<bool> gone(before.size());
  std::vector<Run> added;
  for (Part& part : parts) {
    if (part.outcome == Outcome::whole ||
        (part.outcome == Outcome::failed && objective_ == unbounded)) {
      merge(before, part, gone, added);
    }
  }
  const bool better = is_cheaper(objective_, was);
  // Parts grow until they hold a gain. Past the whole schedule they start small again.
  const bool hopeless =
      std::ranges::count(parts, Outcome::hopeless, &Part::outcome) == std::ssize(parts);
  size_ *= objective_ == unbounded ? 1.6 : better ? 0.9 : hopeless ? 1.35 : 1.1;
  size_ = size_ > std::min(largest_part, 1.6 * free_runs + 2) ? first_part
                                                              : std::max(size_, smallest_part);
  return better;
}

}  // namespace runcut
