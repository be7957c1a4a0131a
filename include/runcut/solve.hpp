// Deciding blocks and duties.
#pragma once

#include <cstddef>
#include <cstdint>
#include <functional>
#include <optional>
#include <string>
#include <vector>

#include "runcut/problem.hpp"
#include "runcut/schedule.hpp"

namespace runcut {

enum class Method { integrated, sequential };
enum class Search { dive, exact };
enum class Pricing { pieces, labels };
enum class Master { proximal, simplex };
enum class Stabilization { none, box };

struct Progress {
  std::string phase;
  double seconds = 0;
  std::optional<double> best;  ///< The objective of the best legal schedule so far.
  std::optional<double> bound;
};

inline constexpr double default_gap = 0.0005;

struct SolveOptions {
  double time_limit = 60;  ///< Wall seconds from the call.
  /// The search stops, and the polish begins, once Result::gap is at most this: 0.01 for 1%, or 0
  /// for a proof. Unset, it stops under both `default_gap` and half of the cheapest duty.
  std::optional<double> gap;
  /// Seconds of polish. Unset, it does a fixed amount of work; 0 skips it.
  std::optional<double> polish;
  int threads = 0;  ///< 0 takes every core.
  std::uint64_t seed = 1;
  bool bound_only = false;
  /// Leaves the problem's drivers out. A problem with no drivers gets blocks with no duties, in
  /// Schedule::blocks. The objective is then the cost of the buses, the empty running, short
  /// recovery and changes of route; if none has a price, the number of buses.
  bool buses_only = false;
  Method method = Method::integrated;
  Search search = Search::dive;
  Pricing pricing = Pricing::pieces;
  Master master = Master::proximal;
  Stabilization stabilization = Stabilization::none;  ///< `box` needs the simplex master.
  /// A schedule to begin from. If it is legal, the result is no worse. Blocks with no duties are
  /// the first to be cut into duties, and the sequential method keeps to them.
  std::optional<Schedule> start;
  std::vector<std::string> keep;  ///< Duties of `start` to hold as they are.
  /// Called on a change of phase, best or bound, never by two threads at once.
  std::function<void(const Progress&)> on_progress;
  /// Polled often, from any thread. Once it is true the best schedule so far is returned.
  std::function<bool()> cancelled;
};

enum class Status {
  optimal,   ///< Legal, and the lower bound proves that none is better.
  feasible,  ///< Legal.
  illegal,   ///< Breaks a rule.
  bound,     ///< Only a bound was asked for.
};

/// Why a search ended.
enum class Ending {
  finished,  ///< It had nothing left to do, as after a proof.
  gap,       ///< It reached SolveOptions::gap.
  time_limit,
  cancelled,
  out_of_memory,
};

struct Statistics {
  double seconds = 0;
  double pricing_seconds = 0;  ///< Summed over searches that run side by side.
  double master_seconds = 0;   ///< Likewise.
  std::size_t rounds = 0;      ///< Of column generation.
  std::size_t columns = 0;
  std::size_t nodes = 0;  ///< Steps of dives and nodes of the exact search.
};

/// Why no legal schedule came back.
struct Diagnosis {
  bool proven_impossible = false;
  std::vector<std::string> findings;    ///< The trips, hours and limits in trouble.
  std::vector<std::string> loosenings;  ///< Each was tried and gave a legal schedule.
};

/// What the same run found with no trip moved.
struct FixedTimetable {
  std::optional<double> objective;  ///< Unset if it found no legal schedule.
  std::optional<double> lower_bound;
  // Of that schedule.
  std::size_t duties = 0;
  std::size_t buses = 0;
};

struct Result {
  Status status = Status::feasible;
  Ending ending = Ending::finished;
  bool buses_only = false;  ///< It had no drivers; so also where there is only a bound.
  Schedule schedule;
  Assessment assessment;
  std::optional<double> lower_bound;  ///< Proven for every legal schedule.
  std::optional<double> relaxation;   ///< With `bound_only`, if it was solved to within 0.01%.
  /// Set if trips may move, unless only a bound was asked for or a kept duty moves one.
  std::optional<FixedTimetable> fixed_timetable;
  std::optional<Diagnosis> diagnosis;
  std::vector<std::string> notes;  ///< What else a user should know about this run.
  std::vector<Progress> history;
  Statistics statistics;

  /// (objective - lower_bound) / lower_bound, for a legal schedule with a positive bound.
  [[nodiscard]] std::optional<double> gap() const;
};

/// Throws InputError on options that contradict each other or a problem that is not well formed.
[[nodiscard]] Result solve(const Problem& problem, const SolveOptions& options = {});

}  // namespace runcut
