#include "solve/diagnosis/findings.hpp"

#include <fmt/core.h>
#include <fmt/ranges.h>

#include <algorithm>
#include <cmath>
#include <map>
#include <set>
#include <utility>

#include "check/as_run.hpp"
#include "model/law_tables.hpp"
#include "model/movement.hpp"
#include "model/shifts.hpp"
#include "solve/diagnosis/duty_names.hpp"
#include "solve/diagnosis/fleet_findings.hpp"
#include "solve/diagnosis/unrelieved.hpp"
#include "text/clock.hpp"
#include "text/words.hpp"

namespace runcut {
namespace {

constexpr std::size_t most_names = 6;
constexpr std::size_t most_limits = 6;

std::string named_at(const std::string& trip, Minutes start) {
  return fmt::format("{} ({})", trip, format_clock(start));
}

/// Of its trips alone.
Minutes driving_in(const Problem& problem, const Ties& ties, const Unrelieved& part) {
  Minutes driving = 0;
  for (std::optional<TripIndex> trip = part.first; trip;
       trip = trip == part.last ? std::nullopt : ties.next(*trip)) {
    const std::vector<TripPoint>& points = problem.trips[*trip].points;
    driving += std::min(points.back().time, part.hours.max) -
               std::max(points.front().time, part.hours.min);
  }
  return driving;
}

/// A problem with every relief that some shift could allow, so that a driver who cannot be relieved
/// in it cannot be in any timetable. Shifts may shorten a kept block or open a gap in it, so none
/// is kept. Linked trips move together.
Problem with_reliefs_of_any_shift(Problem problem) {
  Minutes most = 0;
  for (const Range shifts : stated_shifts(problem)) {
    most = std::max({most, -shifts.min, shifts.max});
  }
  for (Place& place : problem.places) {
    place.relief_hours = {place.relief_hours.min - most, place.relief_hours.max + most};
  }
  for (auto& [pair, rows] : problem.deadheads) {
    for (Deadhead& row : rows) {
      row.start -= most;
      row.end += most;
    }
  }
  problem.buses.keep_blocks = problem.buses.keep_blocks && most == 0;
  return with_fixed_timetable(std::move(problem));
}

/// Trips that no type has the hours, the length of piece or the stretch of driving for.
void add_impossible_trips(const Problem& stated, std::vector<std::string>& found) {
  const std::vector<Range> shifts = stated_shifts(stated);
  const Problem problem = with_reliefs_of_any_shift(stated);
  Range hours{no_limit, -no_limit};
  Minutes longest = 0;
  for (const DutyType& type : problem.duty_types) {
    hours = {std::min(hours.min, type.earliest_start), std::max(hours.max, type.latest_end)};
    longest = std::max(longest, std::min(type.piece.max + problem.tolerance.max_piece,
                                         type.work.max + problem.tolerance.max_work));
  }
  const auto add = [&](const std::string& why, const auto& applies) {
    std::vector<std::string> names;
    for (TripIndex index = 0; index < problem.trips.size(); ++index) {
      if (const Trip& trip = problem.trips[index]; applies(index, trip.points)) {
        names.push_back(named_at(trip.id, trip.points.front().time));
      }
    }
    if (!names.empty()) {
      found.push_back(fmt::format("{}, which rules out {}: {}.", why,
                                  text::counted(names.size(), "trip"),
                                  text::list(names, most_names)));
    }
  };
  using Points = std::vector<TripPoint>;
  add("No duty may start before " + format_clock(hours.min),
      [&](TripIndex trip, const Points& points) {
        return points.front().time + shifts[trip].max - problem.pay.sign_on < hours.min;
      });
  add("No duty may end after " + format_clock(hours.max),
      [&](TripIndex trip, const Points& points) {
        return points.back().time + shifts[trip].min + problem.pay.sign_off > hours.max;
      });

  const std::vector<Unrelieved> parts = unrelieved_parts(problem);
  const auto add_parts = [&](const std::string& limit, const auto& is_too_long) {
    std::set<TripIndex> too_long;
    std::vector<std::string> tied;
    for (const Unrelieved& part : parts) {
      const Trip& trip = problem.trips[part.first];
      if (is_too_long(part) && part.first == part.last) {
        too_long.insert(part.first);
      } else if (is_too_long(part)) {
        tied.push_back(fmt::format("{} from {} to {}",
                                   problem.buses.keep_blocks && !trip.agency_block.empty()
                                       ? "block " + trip.agency_block
                                       : fmt::format("the bus of trip {}", trip.id),
                                   format_clock(part.hours.min), format_clock(part.hours.max)));
      }
    }
    add(limit, [&](TripIndex trip, const Points&) { return too_long.contains(trip); });
    if (!tied.empty()) {
      found.push_back(
          fmt::format("{}, and no relief is allowed on {}.", limit, text::list(tied, most_names)));
    }
  };
  add_parts(fmt::format("No driver may stay on a bus for more than {} minutes", longest),
            [&](const Unrelieved& part) { return part.hours.max - part.hours.min > longest; });

  const Ties ties(problem);
  const Minutes at_wheel = longest_drive(problem);
  const bool may_pause = problem.law.layover_pauses != LayoverPauses::never;
  add_parts(
      fmt::format("The law lets nobody drive for more than {} minutes without a pause", at_wheel),
      [&](const Unrelieved& part) {
        return (part.first == part.last || !may_pause) &&
               driving_in(problem, ties, part) > at_wheel;
      });
}

/// The trips that duties in breach drive when the most of them are on the road.
void add_worst_hour(const Problem& problem, const Schedule& schedule, const Assessment& assessment,
                    std::vector<std::string>& found) {
  std::vector<const Activity*> driven;
  std::map<Minutes, int> load;
  for (std::size_t duty = 0; duty < schedule.duties.size(); ++duty) {
    for (const Activity& activity : schedule.duties[duty].activities) {
      if (!assessment.duties[duty].legal && activity.kind == ActivityKind::trip) {
        driven.push_back(&activity);
        for (Minutes minute = activity.start; minute < activity.end; ++minute) {
          ++load[minute];
        }
      }
    }
  }
  const auto under_way = [&](Minutes minute) {
    return std::ranges::count_if(problem.trips, [&](const Trip& trip) {
      return trip.points.front().time <= minute && minute < trip.points.back().time;
    });
  };
  if (load.empty()) {
    return;
  }
  const int most =
      std::ranges::max_element(load, {}, [](const auto& minute) { return minute.second; })->second;
  const auto [worst, drivers] = *std::ranges::max_element(load, {}, [&](const auto& minute) {
    return minute.second == most ? under_way(minute.first) : -1;
  });
  std::vector<std::string> names;
  for (const Activity* activity : driven) {
    if (activity->start <= worst && worst < activity->end) {
      names.push_back(named_at(activity->trip, activity->start));
    }
  }
  found.push_back(fmt::format(
      "The trouble is greatest at {}, with {} under way and no legal duty for {} of them: {}.",
      format_clock(worst), text::counted(static_cast<std::size_t>(under_way(worst)), "trip"),
      drivers, text::list(names, most_names)));
}

struct Breaches {
  std::string type;
  std::string rule;
  std::vector<std::string> duties;
  double worst = 0;
  Range hours{no_limit, -no_limit};
};

void add_limits(const Schedule& schedule, const Assessment& assessment,
                std::vector<std::string>& found) {
  std::vector<Breaches> groups;
  const DutyNames duties(schedule);
  for (const Violation& violation : assessment.violations) {
    const auto duty = duties.find(violation.duty);
    if (duty == schedule.duties.end()) {
      found.push_back(violation.message);
      continue;
    }
    auto group = std::ranges::find_if(groups, [&](const Breaches& one) {
      return one.type == duty->type && one.rule == violation.rule;
    });
    if (group == groups.end()) {
      group = groups.insert(group, {duty->type, violation.rule});
    }
    if (group->duties.empty() || group->duties.back() != duty->name) {
      group->duties.push_back(duty->name);
    }
    const DutyFigures& figures = assessment.duties[duty - schedule.duties.begin()];
    group->worst =
        std::max(group->worst, std::abs(violation.value.value_or(0) - violation.limit.value_or(0)));
    group->hours = {std::min(group->hours.min, figures.start),
                    std::max(group->hours.max, figures.end)};
  }
  std::ranges::stable_sort(groups, std::greater(),
                           [](const Breaches& group) { return group.duties.size(); });
  groups.resize(std::min(groups.size(), most_limits));
  for (const Breaches& group : groups) {
    const bool one = group.duties.size() == 1;
    const std::string by =
        group.rule == "pieces" || group.worst == 0
            ? ""
            : fmt::format(" by {}{:g} minutes", one ? "" : "up to ", group.worst);
    found.push_back(fmt::format("`{}` on {} is broken{} in {} {}, at work between {} and {}.",
                                group.rule, group.type, by, one ? "duty" : "duties",
                                text::list(group.duties, most_names), format_clock(group.hours.min),
                                format_clock(group.hours.max)));
  }
}

}  // namespace

std::vector<std::string> findings(const Problem& problem, const Schedule& schedule,
                                  const Assessment& assessment) {
  std::vector<std::string> found = fleet_findings(problem, schedule, assessment);
  if (!schedule.buses_only()) {
    add_impossible_trips(problem, found);
  }
  const std::optional<Problem> moved = checker::as_run(problem, assessment.shifts);
  add_worst_hour(moved ? *moved : problem, schedule, assessment, found);
  add_limits(schedule, assessment, found);
  return found;
}

std::vector<std::string> obstacle_findings(const Problem& problem, const Obstacles& obstacles,
                                           std::span<const std::string> for_buses) {
  std::map<std::pair<std::size_t, std::string_view>, std::vector<UnheldTrip>> by_limit;
  for (const UnheldTrip& trip : obstacles.trips) {
    by_limit[{trip.nearest.duty_type, trip.nearest.key}].push_back(trip);
  }
  std::vector<std::string> found;
  for (const auto& [limit, own] : by_limit) {
    std::vector<std::string> names;
    Misfit worst = own.front().nearest;
    for (const auto& [trip, misfit] : own) {
      names.push_back(named_at(problem.trips[trip].id, problem.trips[trip].points.front().time));
      worst = misfit.minutes() > worst.minutes() ? misfit : worst;
    }
    const auto shown = [&](Minutes value) {
      return worst.is_clock ? format_clock(value) : std::to_string(value);
    };
    const bool one = own.size() == 1;
    found.push_back(fmt::format(
        "No duty type can hold {} {}. The nearest is {}, whose `{}` allows {} where {} {}.",
        one ? "trip" : "trips", text::list(names, most_names),
        problem.duty_types[worst.duty_type].name, worst.key, shown(worst.limit),
        one ? "this trip needs" : "one of them needs", shown(worst.needed)));
  }
  found.resize(std::min(found.size(), most_limits));
  if (obstacles.buses) {
    found.push_back(fmt::format(
        "The buses alone cannot keep to these rules, whatever the duties are.{}",
        for_buses.empty() ? "" : fmt::format(" They can {}.", fmt::join(for_buses, ", or "))));
  }
  return found;
}

}  // namespace runcut
