#include "solve/stages.hpp"

#include <algorithm>
#include <new>
#include <optional>
#include <span>
#include <string>
#include <utility>
#include <vector>

#include "model/problem_size.hpp"
#include "model/shifts.hpp"
#include "network/size.hpp"
#include "runcut/check.hpp"
#include "runcut/error.hpp"
#include "solve/diagnosis/findings.hpp"

namespace runcut {
namespace {

constexpr double time_share_of_fixed_timetable = 0.2;
/// For a city that pays for time, whose search would else take all of that share.
constexpr double gap_of_fixed_timetable = 0.005;

// A sketch has about so many connections, and after each copy as many as that gives within the two.
constexpr std::size_t connections_of_a_sketch = 1'000'000;
constexpr std::size_t fewest_after_a_copy = 4;
constexpr std::size_t most_after_a_copy = 16;

constexpr const char* memory_note =
    "Memory ran out, so the search ended early; this is the best that it had found. It would get "
    "further with more memory, fewer threads, or fewer garages, vehicle types and shifts for each "
    "trip.";

bool is_better(const Result& one, const Result& other) {
  return one.status != Status::illegal &&
         (other.status == Status::illegal ||
          is_cheaper(one.assessment.objective, other.assessment.objective));
}

/// A stage with no shifts reads a kept duty that moves a trip as one that does not.
bool holds_kept_duties(const Schedule& schedule, const SolveOptions& options) {
  const auto trips_of = [](const Schedule& of, const std::string& name) {
    std::vector<std::pair<std::string, Minutes>> trips;
    for (const Duty& duty : of.duties) {
      for (const Activity& activity :
           duty.name == name ? duty.activities : std::span<const Activity>()) {
        if (activity.kind == ActivityKind::trip) {
          trips.emplace_back(activity.trip, activity.start);
        }
      }
    }
    return trips;
  };
  return !options.start || std::ranges::all_of(options.keep, [&](const std::string& name) {
    return trips_of(schedule, name) == trips_of(*options.start, name);
  });
}

class Stages {
 public:
  Stages(const Problem& problem, const SolveOptions& options, const RunPlan& plan, Lessons& lessons)
      : problem_(problem),
        options_(options),
        plan_(plan),
        lessons_(lessons),
        overtime_(options, plan.started) {}

  Result run() {
    // One that is built already needs no sketch.
    const ProblemSize size = lessons_.whole.network ? ProblemSize{} : require_size(problem_);
    try {
      if (!options_.bound_only && plan_.extent == Extent::whole) {
        prepare(size);
      }
      if (!out_of_memory_) {
        unless_stopped([&] { solve_whole(); });
      }
    } catch (const std::bad_alloc&) {
      if (!earlier_) {
        throw;
      }
      out_of_memory_ = true;
    }
    if (earlier_ && (!last_ || is_better(*earlier_, *last_))) {
      fall_back();
    }
    Result result = std::move(last_).value();
    result.statistics.pricing_seconds += work_.pricing_seconds;
    result.statistics.master_seconds += work_.master_seconds;
    result.statistics.rounds += work_.rounds;
    result.statistics.columns += work_.columns;
    result.statistics.nodes += work_.nodes;
    if (out_of_memory_) {
      result.ending = Ending::out_of_memory;
      result.notes.emplace_back(memory_note);
    }
    return result;
  }

 private:
  void prepare(ProblemSize size) {
    const std::optional<Problem> fixed =
        allows_shifts(problem_) ? std::optional(with_fixed_timetable(problem_)) : std::nullopt;
    if (fixed && size.connections > plan_.without_sketch) {
      size = require_size(*fixed);
    }
    if (size.connections > plan_.without_sketch) {
      sketch(fixed ? *fixed : problem_, size);
    }
    if (fixed && !out_of_memory_) {
      SolveOptions options = reporting_as("without shifts");
      options.time_limit *= time_share_of_fixed_timetable;
      if (!options.gap && problem_.costs.paid_hour > 0 &&
          problem_.trips.size() > most_trips_of_a_small_network) {
        options.gap = gap_of_fixed_timetable;
      }
      fixed_ = solve_early(
          *fixed, options,
          {.started = plan_.started, .overtime = overtime_, .lesson = &lessons_.fixed_timetable});
      work_ = fixed_ ? fixed_->statistics : Statistics{};
    }
  }

  /// A first schedule on a few of the connections.
  void sketch(const Problem& problem, const ProblemSize& size) {
    SolveOptions options = reporting_as("first schedule");
    options.time_limit = 0;
    options.method = Method::integrated;
    solve_early(problem, options,
                {.started = plan_.started,
                 .overtime = Overtime(options, plan_.started),
                 .most_connections = std::clamp(connections_of_a_sketch / size.copies,
                                                fewest_after_a_copy, most_after_a_copy)});
  }

  /// For a stage whose bounds are not the problem's, so that none is reported.
  [[nodiscard]] SolveOptions reporting_as(const char* phase) const {
    SolveOptions options = options_;
    options.polish = 0;
    if (options.on_progress) {
      options.on_progress = [this, phase](const Progress& now) {
        options_.on_progress({phase, now.seconds, now.best});
      };
    }
    return options;
  }

  std::optional<Result> solve_early(const Problem& problem, const SolveOptions& options,
                                    Stage stage) {
    stage.diagnoses = false;
    stage.dispensable = may_end();
    try {
      StageResult done = solve_stage(problem, options, stage);
      if (holds_kept_duties(done.result.schedule, options_) &&
          (!earlier_ || !is_better(*earlier_, done.result))) {
        earlier_ = Result(done.result);
      }
      out_of_memory_ = done.out_of_memory && earlier_;
      return std::move(done.result);
    } catch (const InputError&) {
      // It has no blocks, or a kept duty is not among its own. Any other fault comes up again.
      return std::nullopt;
    } catch (const Stopped&) {
      return std::nullopt;
    }
  }

  void solve_whole() {
    StageResult done = solve_stage(problem_, options_,
                                   {.started = plan_.started,
                                    .overtime = overtime_,
                                    .extent = plan_.extent,
                                    .lesson = &lessons_.whole,
                                    .fixed = fixed_ ? &*fixed_ : nullptr,
                                    .dispensable = may_end()});
    out_of_memory_ = done.out_of_memory;
    last_ = std::move(done.result);
  }

  /// Only the whole network can tell whether the blocks of a start with duties are better.
  [[nodiscard]] bool may_end() const {
    return earlier_ &&
           (problem_.has_drivers() || !options_.start || options_.start->duties.empty());
  }

  /// An earlier stage lacks some of the start's shifts or connections.
  void weigh_start() {
    if (options_.start && options_.start->duties.empty() != problem_.has_drivers()) {
      Result start;
      start.assessment = check(problem_, *options_.start);
      if (start.assessment.legal() && is_better(start, earlier_.value())) {
        earlier_->schedule = *options_.start;
        earlier_->notes.clear();
      }
    }
  }

  /// Takes the earlier schedule, and of what that stage has proven, nothing.
  void fall_back() {
    weigh_start();
    Result result = last_ ? std::move(*last_) : unproven();
    result.schedule = std::move(earlier_.value().schedule);
    result.assessment = check(problem_, result.schedule);
    result.notes = earlier_->notes;
    result.status = result.assessment.legal() ? Status::feasible : Status::illegal;
    result.diagnosis.reset();
    if (!result.assessment.legal()) {
      result.diagnosis = Diagnosis{false, findings(problem_, result.schedule, result.assessment)};
    }
    last_ = std::move(result);
  }

  [[nodiscard]] Result unproven() const {
    Result result;
    result.buses_only = !problem_.has_drivers();
    result.ending =
        options_.cancelled && options_.cancelled() ? Ending::cancelled : Ending::time_limit;
    for (const Progress& step : earlier_.value().history) {
      result.history.push_back({step.phase, step.seconds, step.best});
    }
    result.statistics.seconds =
        std::chrono::duration<double>(Job::Clock::now() - plan_.started).count();
    if (fixed_) {
      result.fixed_timetable = figures_of_fixed_timetable(*fixed_);
    }
    return result;
  }

  const Problem& problem_;
  const SolveOptions& options_;
  const RunPlan& plan_;
  Lessons& lessons_;
  Overtime overtime_;
  std::optional<Result> fixed_;
  std::optional<Result> earlier_;  ///< The best of the stages before the last.
  std::optional<Result> last_;
  Statistics work_;  ///< Of those stages.
  bool out_of_memory_ = false;
};

}  // namespace

Result solve_in_stages(const Problem& problem, const SolveOptions& options, const RunPlan& plan,
                       Lessons& lessons) {
  return Stages(problem, options, plan, lessons).run();
}

}  // namespace runcut
