// A schedule as duties.csv holds it, and what the checker makes of one.
#pragma once

#include <cstddef>
#include <optional>
#include <string>
#include <vector>

#include "runcut/problem.hpp"

namespace runcut {

enum class ActivityKind { walk, prepare, pull_out, trip, layover, deadhead, pull_in, rest };

/// Names stay text, so that a schedule edited by hand can be held and its mistakes named.
struct Activity {
  ActivityKind kind = ActivityKind::trip;  ///< `rest` is a break.
  int piece = 0;                           ///< From 1; 0 on a walk or a break.
  std::string bus;                         ///< Empty on a walk or a break.
  std::string trip;
  std::string from;
  std::string to;
  Minutes start = 0;
  Minutes end = 0;
  // Both are set and read only if the problem has several garages or any vehicle type.
  std::string garage;   ///< Of the duty and its bus.
  std::string vehicle;  ///< The type of the bus; empty on a walk or a break.
  bool operator==(const Activity&) const = default;
};

struct Duty {
  std::string name;
  std::string type;
  std::vector<Activity> activities;  ///< In time order.
  /// Types besides `type` that rows of an edited file gave this duty, which is a violation.
  std::vector<std::string> other_types;
  bool operator==(const Duty&) const = default;
};

/// Where a row stands in a Schedule.
struct RowRef {
  std::optional<std::size_t> duty;  ///< Into Schedule::duties; unset for Schedule::blocks.
  std::size_t row = 0;              ///< Into that duty's activities, or into those blocks.
  bool operator==(const RowRef&) const = default;
};

/// What one bus does, whoever drives it.
struct BusDay {
  std::string name;          ///< As Activity::bus.
  std::vector<RowRef> rows;  ///< In time order.
  bool operator==(const BusDay&) const = default;
};

/// Each row stands once, so the drivers' days and the buses' days cannot disagree after an edit.
struct Schedule {
  std::vector<Duty> duties;
  /// What the buses do in a schedule that has no duties: bus by bus, in time order, with no pieces.
  std::vector<Activity> blocks;

  /// Bus 2 comes before bus 10.
  [[nodiscard]] std::vector<BusDay> bus_days() const;
  [[nodiscard]] const Activity& operator[](RowRef at) const {
    return (at.duty ? duties[*at.duty].activities : blocks)[at.row];
  }
  [[nodiscard]] bool buses_only() const { return duties.empty() && !blocks.empty(); }
  bool operator==(const Schedule&) const = default;
};

struct Violation {
  std::string duty;  ///< Empty if no single duty is at fault.
  std::string bus;
  std::string trip;
  std::string rule;  ///< The key in the rules file, such as "max_work", where there is one.
  std::optional<double> limit;
  std::optional<double> value;
  std::string message;  ///< A whole sentence for a scheduler.
  /// The rows at fault, in their order. A trip that nobody runs and a limit on all duties or buses
  /// together have none.
  std::vector<RowRef> rows;
};

/// The parts of a duty's pay, in minutes.
struct Pay {
  Minutes work = 0;
  Minutes allowances = 0;  ///< Signing on and off, and PayRules::allowance.
  Minutes walking = 0;
  Minutes breaks = 0;
  Minutes guarantee = 0;  ///< The top-up alone.
  double overtime = 0;    ///< The premium alone.
  double spread = 0;

  [[nodiscard]] double total() const {
    return work + allowances + walking + breaks + guarantee + overtime + spread;
  }
};

/// A break or a layover without which a duty would break the law.
struct CountedPause {
  Minutes start = 0;  ///< Of a layover, as the law has it: after any deadhead,
  Minutes end = 0;    ///< and before the turnaround.
  /// The duty stays within the law with all its counted pauses cut to this, and no others.
  Minutes least = 0;
  bool layover = false;
  bool operator==(const CountedPause&) const = default;
};

struct DutyFigures {
  Minutes start = 0;  ///< Signing on and walking included.
  Minutes end = 0;
  Pay pay;
  Minutes tolerance_minutes = 0;  ///< Past the stated limits, up to the tolerance of each.
  bool legal = true;
  Minutes driving = 0;                       ///< Trips, deadheads, pull-outs and pull-ins.
  std::optional<PlaceIndex> garage;          ///< Unset if its rows do not tell.
  std::vector<CountedPause> counted_pauses;  ///< In time order. None if it breaks the law.
};

struct TypeFigures {
  std::string name;
  std::size_t duties = 0;
  double mean_work = 0;
  double work_deviation = 0;  ///< The population standard deviation.
};

/// The buses of one type at one garage.
struct FleetFigures {
  std::string vehicle;  ///< Empty if the problem has no vehicle types.
  std::size_t buses = 0;
  std::size_t blocks = 0;
  std::size_t trips = 0;
  Minutes deadhead_minutes = 0;
};

struct GarageFigures {
  std::string name;
  std::vector<FleetFigures> fleets;  ///< As Problem::vehicles, or one if there are none.
  std::vector<std::size_t> duties;   ///< As Problem::duty_types.
  double paid_minutes = 0;
  Minutes work_minutes = 0;
};

struct Assessment {
  std::vector<Violation> violations;
  std::vector<Violation> tolerated;  ///< Past a stated limit but within tolerance, so legal.
  double objective = 0;
  std::size_t buses = 0;
  std::size_t blocks = 0;
  double paid_minutes = 0;
  Minutes work_minutes = 0;
  Minutes deadhead_minutes = 0;
  Minutes tolerance_minutes = 0;
  std::vector<DutyFigures> duties;  ///< As Schedule::duties.
  std::vector<TypeFigures> types;   ///< As Problem::duty_types.
  std::size_t route_changes = 0;
  std::size_t short_layovers = 0;      ///< Waits of a minute or less, but not between linked trips.
  Minutes short_layover_minutes = 0;   ///< By which waits are less than is wished for.
  std::size_t street_reliefs = 0;      ///< Pieces that start on foot.
  std::vector<GarageFigures> garages;  ///< In the order of Problem::places.

  /// As Problem::trips: the minutes by which each is run late, or with a minus early. Empty if no
  /// trip may move.
  std::vector<Minutes> shifts;
  std::size_t shifted_trips = 0;
  Minutes shifted_minutes = 0;

  [[nodiscard]] bool legal() const { return violations.empty(); }
};

}  // namespace runcut
