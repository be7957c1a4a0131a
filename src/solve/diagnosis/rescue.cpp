#include "solve/diagnosis/rescue.hpp"

#include <algorithm>
#include <cmath>
#include <map>

#include "network/build/from_problem.hpp"
#include "network/schedule/from_schedule.hpp"
#include "network/schedule/to_schedule.hpp"
#include "runcut/check.hpp"
#include "search/blocks/blocks.hpp"
#include "solve/diagnosis/least_breach.hpp"
#include "solve/diagnosis/loosening.hpp"
#include "solve/diagnosis/shortage.hpp"
#include "solve/diagnosis/waivers.hpp"
#include "text/words.hpp"

namespace runcut {
namespace {

constexpr std::size_t most_candidates = 10;
constexpr std::size_t enough_loosenings = 3;
// Of the time that is left, for one trial.
constexpr double loosening_share = 0.25;
constexpr double waiver_share = 0.12;

/// The duties and overall rules that are broken, and then by how much.
std::pair<std::size_t, double> gravity(const Assessment& assessment) {
  auto broken =
      static_cast<std::size_t>(std::ranges::count(assessment.duties, false, &DutyFigures::legal));
  double size = 0;
  for (const Violation& violation : assessment.violations) {
    broken += violation.duty.empty() ? 1 : 0;
    size += std::abs(violation.value.value_or(0) - violation.limit.value_or(0));
  }
  return {broken, size};
}

/// Cuts each amount to the least that keeps the schedule legal, as it must be to begin with.
/// Gives up, and returns false, a second past the job's deadline.
bool trim_amounts(const Problem& problem, const Schedule& schedule, std::span<Loosening> loosenings,
                  const Job& job) {
  const double latest = std::max(job.elapsed(), job.deadline()) + 1;
  for (Loosening& loosening : loosenings) {
    const int grain = loosening.grain();
    int too_little = -1;
    int enough = loosening.amount / grain;
    while (enough - too_little > 1) {
      const int middle = too_little < 0 ? 0 : (too_little + enough) / 2;
      loosening.amount = middle * grain;
      (check(loosened(problem, loosenings), schedule).legal() ? enough : too_little) = middle;
    }
    loosening.amount = enough * grain;
    if (job.elapsed() > latest && &loosening != &loosenings.back()) {
      return false;
    }
  }
  return true;
}

class Rescuer {
 public:
  Rescuer(const Problem& problem, const Network& network, const Trials& trials)
      : problem_(problem), network_(network), trials_(trials) {}

  Rescue run(std::vector<DutyPath> fallback) {
    consider(std::move(fallback));
    trials_.job.enter("least breach");
    if (auto duties = least_breach(problem_, network_, trials_)) {
      consider(std::move(*duties));
    }
    trials_.job.enter("loosening");
    std::vector<std::string> waived;
    for (const Waiver& waiver :
         assessment_.legal() ? std::vector<Waiver>() : possible_waivers(problem_)) {
      if (waived.size() < enough_loosenings && works_without(waiver.problem)) {
        waived.push_back("Legal " + waiver.wording + ".");
      }
    }
    for (const Loosening& candidate : candidates()) {
      const bool implied =
          !candidate.item && std::ranges::any_of(worked_, [&](const Loosening& one) {
            return one.same_limit(candidate);
          });
      if (!assessment_.legal() && worked_.size() < enough_loosenings && !implied &&
          !trials_.job.stopped()) {
        try_alone(candidate);
      }
    }
    Rescue result{std::move(duties_)};
    waived.resize(assessment_.legal() ? 0 : waived.size());
    for (const Loosening& loosening : worked_) {
      result.loosenings.push_back("Legal with " + loosening.describe(problem_) + ".");
    }
    if (worked_.empty()) {
      result.loosenings = what_this_schedule_needs();
    }
    result.loosenings.insert(result.loosenings.end(), waived.begin(), waived.end());
    return result;
  }

 private:
  void consider(std::vector<DutyPath> duties) {
    Schedule schedule = to_schedule(problem_, network_, duties);
    Assessment assessment = check(problem_, schedule);
    if (duties_.empty() || gravity(assessment) < gravity(assessment_)) {
      duties_ = std::move(duties);
      schedule_ = std::move(schedule);
      assessment_ = std::move(assessment);
    }
  }

  [[nodiscard]] std::ptrdiff_t times_broken(const Loosening& limit) const {
    if (limit.scope != Loosening::Scope::duty_type) {
      // A violation does not say which garage, vehicle type, quota or table of law it is of.
      const auto mended = [&](const Violation& violation) { return limit.mends(violation.rule); };
      return std::ranges::none_of(assessment_.violations, mended)
                 ? 0
                 : std::max<std::ptrdiff_t>(
                       0, std::ssize(assessment_.violations) -
                              std::ssize(
                                  check(loosened(problem_, {&limit, 1}), schedule_).violations));
    }
    return std::ranges::count_if(assessment_.violations, [&](const Violation& violation) {
      if (violation.rule != limit.key) {
        return false;
      }
      const auto duty = std::ranges::find(schedule_.duties, violation.duty, &Duty::name);
      return !limit.item || duty == schedule_.duties.end() ||
             duty->type == problem_.duty_types[*limit.item].name;
    });
  }

  /// The limits that are broken most come first, each on one item before it is tried on all.
  /// Those that leave too few buses for the trips need no trial.
  [[nodiscard]] std::vector<Loosening> candidates() const {
    std::vector<Loosening> all = possible_loosenings(problem_);
    for (std::size_t index = 1, count = all.size(); index < count; ++index) {
      if (all[index].same_limit(all[index - 1]) &&
          (all.back().item || !all.back().same_limit(all[index]))) {
        all.push_back({all[index].key, all[index].scope});
      }
    }
    const bool short_of_buses = !shortages(problem_).empty();
    std::multimap<std::tuple<bool, bool, std::ptrdiff_t>, Loosening, std::greater<>> ranked;
    for (const Loosening& limit : all) {
      const bool of_duties = limit.scope == Loosening::Scope::duty_type ||
                             limit.scope == Loosening::Scope::quota ||
                             limit.key.starts_with("law.");
      if (!short_of_buses || (!of_duties && shortages(loosened(problem_, {&limit, 1})).empty())) {
        const std::ptrdiff_t times = times_broken(limit);
        ranked.emplace(std::tuple(times > 0, times > 0 && limit.item.has_value(), times), limit);
      }
    }
    all.clear();
    for (const auto& [rank, limit] : ranked) {
      all.push_back(limit);
    }
    all.resize(std::min(all.size(), most_candidates));
    return all;
  }

  /// On success, the amount falls to what the schedule that was found needs.
  bool works(Loosening& loosening, std::vector<DutyPath>& seeds) {
    const Problem problem = loosened(problem_, {&loosening, 1});
    if (!shortages(problem).empty()) {
      return false;
    }
    const auto duties =
        trials_.run(build_network(problem), Trials::Aim::any_schedule, seeds, loosening_share);
    const Schedule schedule = duties ? to_schedule(problem_, network_, *duties) : Schedule{};
    if (!duties || !check(problem, schedule).legal()) {
      return false;
    }
    trim_amounts(problem_, schedule, {&loosening, 1}, trials_.job);
    seeds = *duties;
    consider(*duties);
    return true;
  }

  /// Its network has other moves, so the kept duties are read again from their rows.
  [[nodiscard]] bool works_without(const Problem& problem) const {
    if (trials_.job.stopped() || !shortages(problem).empty()) {
      return false;
    }
    const Network network = build_network(problem);
    const std::vector<std::optional<DutyPath>> before =
        from_schedule(problem_, network_, schedule_);
    const std::vector<std::optional<DutyPath>> after = from_schedule(problem, network, schedule_);
    std::vector<DutyPath> kept;
    for (std::size_t duty = 0; duty < before.size(); ++duty) {
      const std::optional<DutyPath>& path = after[duty];
      if (path && std::ranges::count(trials_.kept, before[duty]) > 0) {
        kept.push_back(*path);
      }
    }
    const auto blocks = best_blocks(forcing(network, kept));
    const auto duties = blocks && kept.size() == trials_.kept.size()
                            ? Trials{trials_.job, kept, *blocks}.run(
                                  network, Trials::Aim::any_schedule, {}, waiver_share)
                            : std::nullopt;
    return duties && check(problem, to_schedule(problem, network, *duties)).legal();
  }

  /// Lifts the limit altogether, and if that helps, halves the way to the least that does.
  void try_alone(Loosening loosening) {
    std::vector<DutyPath> seeds = duties_;
    if (!works(loosening, seeds)) {
      return;
    }
    const int grain = loosening.grain();
    for (int failed = 0; loosening.amount - failed > std::max(grain, loosening.amount / 8);) {
      Loosening less = loosening;
      less.amount = (failed + loosening.amount) / grain / 2 * grain;
      if (works(less, seeds)) {
        loosening = less;
      } else {
        failed = less.amount;
      }
    }
    worked_.push_back(loosening);
  }

  /// All the changes that make the schedule in hand legal.
  [[nodiscard]] std::vector<std::string> what_this_schedule_needs() {
    Problem problem = problem_;
    Schedule schedule = schedule_;
    std::vector<std::string> changes;
    for (const Violation& violation : assessment_.violations) {
      if (violation.rule == "pieces") {
        const auto pieces = static_cast<int>(violation.value.value_or(1));
        const std::string name =
            "a further duty type of " + text::counted(static_cast<std::size_t>(pieces), "piece");
        std::ranges::find(schedule.duties, violation.duty, &Duty::name)->type = name;
        if (std::ranges::count(changes, name) == 0) {
          changes.push_back(name);
          problem.duty_types.push_back({.name = name, .pieces = pieces});
        }
      }
    }
    std::vector<Loosening> needed = possible_loosenings(problem_);
    if (!check(loosened(problem, needed), schedule).legal()) {
      return {};
    }
    std::erase_if(needed, [&](const Loosening& limit) {
      return changes.empty() && times_broken(limit) == 0;
    });
    if (!trim_amounts(problem, schedule, needed, trials_.job)) {
      return {};
    }
    for (const Loosening& loosening : needed) {
      if (loosening.amount > 0) {
        changes.push_back(loosening.describe(problem_));
      }
    }
    return {"The schedule that was written is legal with " + text::list(changes, changes.size()) +
            "."};
  }

  const Problem& problem_;
  const Network& network_;
  const Trials& trials_;
  std::vector<DutyPath> duties_;  ///< Those that break the rules least so far.
  Schedule schedule_;
  Assessment assessment_;
  std::vector<Loosening> worked_;
};

}  // namespace

Rescue rescue(const Problem& problem, const Network& network, const Trials& trials,
              std::vector<DutyPath> fallback) {
  return Rescuer(problem, network, trials).run(std::move(fallback));
}

}  // namespace runcut
