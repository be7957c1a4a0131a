#include "solve/diagnosis/rescue.hpp"

#include <algorithm>
#include <cmath>
#include <map>

#include "model/problem_size.hpp"
#include "network/build/from_problem.hpp"
#include "network/schedule/from_schedule.hpp"
#include "network/schedule/to_schedule.hpp"
#include "network/size.hpp"
#include "runcut/check.hpp"
#include "runcut/error.hpp"
#include "search/blocks/blocks.hpp"
#include "search/construct/greedy.hpp"
#include "solve/diagnosis/duty_names.hpp"
#include "solve/diagnosis/least_breach.hpp"
#include "solve/diagnosis/loosening.hpp"
#include "solve/diagnosis/shortage.hpp"
#include "solve/diagnosis/waivers.hpp"
#include "solve/first_blocks.hpp"
#include "text/words.hpp"

namespace runcut {
namespace {

constexpr std::size_t most_candidates = 10;
constexpr std::size_t enough_loosenings = 3;
// Of the time that is left, for one trial.
constexpr double loosening_share = 0.25;
constexpr double waiver_share = 0.12;
constexpr double buses_share = 0.15;  ///< For all trials of the buses alone.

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

/// To copy the problem and check a schedule; see Watch.
std::size_t steps_to_check(const Problem& problem) {
  return 256 * problem.trips.size() + 16 * (problem.deadheads.size() + problem.travel.size());
}

bool is_too_large(const Problem& problem) {
  try {
    require_size(problem);
    return false;
  } catch (const InputError&) {
    return true;
  }
}

/// Cuts each amount to the least that keeps the schedule legal, as it must be to begin with.
void trim_amounts(const Problem& problem, const Schedule& schedule, std::span<Loosening> loosenings,
                  const Stop& stop) {
  Watch watch;
  for (Loosening& loosening : loosenings) {
    const int grain = loosening.grain();
    int too_little = -1;
    int enough = loosening.amount / grain;
    while (enough - too_little > 1) {
      watch.count(steps_to_check(problem), stop);
      const int middle = too_little < 0 ? 0 : (too_little + enough) / 2;
      loosening.amount = middle * grain;
      (check(loosened(problem, loosenings), schedule).legal() ? enough : too_little) = middle;
    }
    loosening.amount = enough * grain;
  }
}

class Rescuer {
 public:
  Rescuer(const Problem& problem, const Network& network, const Trials& trials,
          const Obstacles& obstacles, std::vector<DutyPath> fallback)
      : problem_(problem),
        network_(network),
        trials_(trials),
        obstacles_(obstacles),
        short_of_buses_(!shortages(problem).empty()) {
    consider(std::move(fallback));
  }

  Rescue run() {
    std::vector<std::string> loosenings;
    unless_stopped([&] {
      trials_.job.enter("least breach");
      find_least_breach();
      trials_.job.enter("loosening");
      try_single_changes();
    });
    if (worked_.empty()) {
      unless_stopped([&] { describe_joint_changes(loosenings); });
    }
    for (const std::string& change : single_changes()) {
      loosenings.push_back("Legal " + change + ".");
    }
    return {std::move(duties_), std::move(loosenings)};
  }

  void try_single_changes() {
    if (assessment_.legal() || trials_.job.stopped()) {
      return;
    }
    for (const Waiver& waiver : possible_waivers(problem_, trials_.job.overdue())) {
      if (waived_.size() < enough_loosenings && works_without(waiver.problem)) {
        waived_.push_back(waiver.wording);
      }
    }
    // The findings name the limit that holds a trip back, and on a city each trial is dear.
    const std::size_t enough =
        obstacles_.trips.empty() || is_small(network_) ? enough_loosenings : 1;
    for (const Loosening& candidate : candidates()) {
      const bool implied =
          !candidate.item && std::ranges::any_of(worked_, [&](const Loosening& one) {
            return one.same_limit(candidate);
          });
      if (!assessment_.legal() && worked_.size() < enough && !implied) {
        try_alone(candidate);
      }
    }
  }

  /// Those that were found to work, each to follow "Legal ".
  [[nodiscard]] std::vector<std::string> single_changes() const {
    std::vector<std::string> changes;
    for (const Loosening& loosening : worked_) {
      changes.push_back("with " + loosening.describe(problem_));
    }
    if (!assessment_.legal()) {
      changes.insert(changes.end(), waived_.begin(), waived_.end());
    }
    return changes;
  }

 private:
  void find_least_breach() {
    // A long search would only lower the cost of a schedule that cannot be used.
    if (!is_small(network_) && gravity(assessment_).first <= obstacles_.trips.size()) {
      return;
    }
    if (auto duties = trials_.job.stopped() ? std::nullopt
                                            : least_breach(problem_, network_, trials_,
                                                           short_of_buses_ || obstacles_.buses)) {
      consider(std::move(*duties));
    }
  }

  void consider(std::vector<DutyPath> duties) {
    Schedule schedule = to_schedule(problem_, network_, duties);
    Assessment assessment = check(problem_, schedule);
    if (duties_.empty() || gravity(assessment) < gravity(assessment_)) {
      duties_ = std::move(duties);
      schedule_ = std::move(schedule);
      assessment_ = std::move(assessment);
    }
  }

  [[nodiscard]] std::ptrdiff_t times_broken(const Loosening& limit) {
    watch_.count(limit.scope == Loosening::Scope::duty_type ? 16 * assessment_.violations.size()
                                                            : steps_to_check(problem_),
                 stop_);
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
    const DutyNames duties(schedule_);
    return std::ranges::count_if(assessment_.violations, [&](const Violation& violation) {
      if (violation.rule != limit.key) {
        return false;
      }
      const auto duty = duties.find(violation.duty);
      return !limit.item || duty == schedule_.duties.end() ||
             duty->type == problem_.duty_types[*limit.item].name;
    });
  }

  /// The limits that hold a trip back come first, and then those that are broken most, each on one
  /// item before it is tried on all. Those that leave too few buses for the trips need no trial.
  [[nodiscard]] std::vector<Loosening> candidates() {
    std::vector<Loosening> all = possible_loosenings(problem_);
    for (std::size_t index = 1, count = all.size(); index < count; ++index) {
      if (all[index].same_limit(all[index - 1]) &&
          (all.back().item || !all.back().same_limit(all[index]))) {
        all.push_back({all[index].key, all[index].scope});
      }
    }
    std::multimap<std::tuple<bool, bool, std::ptrdiff_t>, Loosening, std::greater<>> ranked;
    for (const Loosening& limit : all) {
      const bool of_duties = limit.scope == Loosening::Scope::duty_type ||
                             limit.scope == Loosening::Scope::quota ||
                             limit.key.starts_with("law.");
      throw_if_due(trials_.job.overdue());
      if (of_duties ? !short_of_buses_ && !obstacles_.buses
                    : !short_of_buses_ || shortages(loosened(problem_, {&limit, 1})).empty()) {
        const std::ptrdiff_t times = times_broken(limit);
        ranked.emplace(std::tuple(times > 0, times > 0 && limit.item.has_value(), times), limit);
      }
    }
    all.clear();
    for (const auto& [rank, limit] : ranked) {
      all.push_back(limit);
    }
    std::stable_partition(all.begin(), all.end(), [&](const Loosening& limit) {
      return std::ranges::any_of(obstacles_.trips, [&](const UnheldTrip& trip) {
        return limit.scope == Loosening::Scope::duty_type && limit.item == trip.nearest.duty_type &&
               limit.key == trip.nearest.key;
      });
    });
    all.resize(std::min(all.size(), most_candidates));
    return all;
  }

  /// Nothing if a proof that takes no search shows that no schedule is legal. A problem that
  /// differs in limits alone has the `same_graph`.
  [[nodiscard]] std::optional<Network> network_to_try(const Problem& problem,
                                                      bool same_graph) const {
    if (trials_.job.stopped() || !shortages(problem).empty()) {
      return std::nullopt;
    }
    const Stop& stop = trials_.job.overdue();
    Network network = same_graph ? network_on(network_, problem) : build_network(problem, stop);
    return may_be_clear_of(obstacles_, problem, network, stop) ? std::optional(std::move(network))
                                                               : std::nullopt;
  }

  /// On success, the amounts fall to what the schedule that was found needs.
  bool works(std::vector<Loosening>& loosenings, std::vector<DutyPath>& seeds) {
    const Problem problem = loosened(problem_, loosenings);
    const std::optional<Network> network = network_to_try(problem, true);
    const auto duties =
        network ? trials_.run(*network, Trials::Aim::any_schedule, seeds, loosening_share)
                : std::nullopt;
    const Schedule schedule = duties ? to_schedule(problem_, network_, *duties) : Schedule{};
    if (!duties || !check(problem, schedule).legal()) {
      return false;
    }
    trim_amounts(problem_, schedule, loosenings, stop_);
    seeds = *duties;
    consider(*duties);
    return true;
  }

  /// Its network has other moves, so the kept duties are read again from their rows.
  [[nodiscard]] bool works_without(const Problem& problem) const {
    const std::optional<Network> tried = trials_.job.stopped() || is_too_large(problem)
                                             ? std::nullopt
                                             : network_to_try(problem, false);
    if (!tried) {
      return false;
    }
    const Network& network = *tried;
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
    const auto blocks = best_blocks(forcing(network, kept), no_limit, trials_.job.overdue());
    const auto duties = blocks && kept.size() == trials_.kept.size()
                            ? Trials{trials_.job, kept, *blocks}.run(
                                  network, Trials::Aim::any_schedule, {}, waiver_share)
                            : std::nullopt;
    return duties && check(problem, to_schedule(problem, network, *duties)).legal();
  }

  /// The seeds are legal with these loosenings. Halves the way from each amount in turn to the
  /// least that works. They work wherever it is stopped.
  void narrow(std::vector<Loosening>& loosenings, std::vector<DutyPath> seeds) {
    for (std::size_t index = 0; index < loosenings.size(); ++index) {
      const int grain = loosenings[index].grain();
      const auto amount = [&] { return loosenings[index].amount; };
      for (int failed = 0;
           amount() - failed > std::max(grain, amount() / 8) && !trials_.job.stopped();) {
        std::vector<Loosening> less = loosenings;
        const int middle = less[index].amount = (failed + amount()) / grain / 2 * grain;
        if (works(less, seeds)) {
          loosenings = std::move(less);
        } else {
          failed = middle;
        }
      }
    }
  }

  /// Lifts the limit altogether, and if that helps, looks for the least amount that does.
  void try_alone(const Loosening& loosening) {
    std::vector<Loosening> alone{loosening};
    if (std::vector<DutyPath> seeds = duties_; !trials_.job.stopped() && works(alone, seeds)) {
      unless_stopped([&] { narrow(alone, std::move(seeds)); });
      worked_.push_back(alone.front());
    }
  }

  /// The changes that make the schedule in hand legal.
  struct Needs {
    std::vector<std::string> types;
    std::vector<Loosening> loosenings;
  };
  [[nodiscard]] std::optional<Needs> what_this_schedule_needs() {
    Problem problem = problem_;
    Schedule schedule = schedule_;
    Needs needs{.loosenings = possible_loosenings(problem_)};
    const DutyNames duties(schedule_);
    for (const Violation& violation : assessment_.violations) {
      if (violation.rule == "pieces") {
        const auto pieces = static_cast<int>(violation.value.value_or(1));
        const std::string name =
            "a further duty type of " + text::counted(static_cast<std::size_t>(pieces), "piece");
        schedule.duties[duties.find(violation.duty) - schedule_.duties.begin()].type = name;
        if (std::ranges::count(needs.types, name) == 0) {
          needs.types.push_back(name);
          problem.duty_types.push_back({.name = name, .pieces = pieces});
        }
      }
    }
    watch_.count(steps_to_check(problem), stop_);
    if (!check(loosened(problem, needs.loosenings), schedule).legal()) {
      return std::nullopt;
    }
    std::erase_if(needs.loosenings, [&](const Loosening& limit) {
      return needs.types.empty() && times_broken(limit) == 0;
    });
    trim_amounts(problem, schedule, needs.loosenings, stop_);
    std::erase_if(needs.loosenings, [](const Loosening& limit) { return limit.amount == 0; });
    return needs;
  }

  [[nodiscard]] std::string wording(const Needs& needs) const {
    std::vector<std::string> changes = needs.types;
    for (const Loosening& loosening : needs.loosenings) {
      if (loosening.amount > 0) {
        changes.push_back(loosening.describe(problem_));
      }
    }
    return text::list(changes, changes.size());
  }

  /// Where no one change will do. It starts from those that the schedule in hand needs, which may
  /// be far more than another would.
  void describe_joint_changes(std::vector<std::string>& sentences) {
    std::optional<Needs> needs = assessment_.legal() ? std::nullopt : what_this_schedule_needs();
    if (!needs) {
      return;
    }
    const std::vector<DutyPath> before = duties_;
    const std::string needed_before = wording(*needs);
    if (needs->types.empty()) {
      unless_stopped([&] { narrow(needs->loosenings, duties_); });
    }
    const std::string least = wording(*needs);
    if (assessment_.legal()) {
      return;
    }
    std::optional<std::string> written = needed_before;
    if (duties_ != before) {
      written.reset();
      unless_stopped([&] {
        if (const std::optional<Needs> now = what_this_schedule_needs()) {
          written = wording(*now);
        }
      });
    }
    if (written != least) {
      sentences.push_back("Legal with " + least + ".");
    }
    if (written) {
      sentences.push_back("The schedule that was written is legal with " + *written + ".");
    }
  }

  const Problem& problem_;
  const Network& network_;
  const Trials& trials_;
  const Obstacles& obstacles_;
  bool short_of_buses_;
  Stop stop_ = trials_.job.overtime().after(graces.diagnosis);
  Watch watch_;
  std::vector<DutyPath> duties_;  ///< Those that break the rules least so far.
  Schedule schedule_;
  Assessment assessment_;
  std::vector<Loosening> worked_;
  std::vector<std::string> waived_;
};

/// Trials with no duties take little time, and are not misled by a second fault among the duties.
std::vector<std::string> changes_for_buses(const Problem& whole, Job& whole_job) {
  const SolveOptions options = whole_job.options_for_share(buses_share);
  const Problem problem = without_drivers(whole);
  const Network network = build_network(problem, whole_job.overdue());
  Job job(options, network);
  const auto blocks = quick_blocks(Restrictions(network), false, job.overdue());
  if (!blocks) {
    return {};
  }
  const Trials trials{job, {}, *blocks};
  const Obstacles none;
  Rescuer rescuer(problem, network, trials, none, greedy_duties(network, *blocks, {}));
  unless_stopped([&] { rescuer.try_single_changes(); });
  whole_job.count(job.statistics());
  return rescuer.single_changes();
}

}  // namespace

Rescue rescue(const Problem& problem, const Network& network, const Trials& trials,
              const Obstacles& obstacles, std::vector<DutyPath> fallback) {
  std::vector<std::string> for_buses;
  if (obstacles.buses && !trials.job.stopped()) {
    unless_stopped([&] { for_buses = changes_for_buses(problem, trials.job); });
  }
  Rescue result = Rescuer(problem, network, trials, obstacles, std::move(fallback)).run();
  result.for_buses = std::move(for_buses);
  return result;
}

}  // namespace runcut
