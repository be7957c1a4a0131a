#include "bdsp/agreement.hpp"

#include <algorithm>

#include "bdsp/completion_bounds.hpp"

namespace runcut::bdsp {
namespace {

constexpr Minutes most_spread = 840;
constexpr Minutes most_driving = 540;
constexpr Minutes longest_block = 240;
constexpr int most_splits = 2;
constexpr Minutes long_day = 540;  ///< More work than this needs the next.
constexpr Minutes long_days_rest = 45;
constexpr int change_cost = 30;
constexpr int split_cost = 180;

/// No time within a duty that is still legal is too long for it.
std::int16_t brief(Minutes minutes) { return static_cast<std::int16_t>(minutes); }

void take_driving_break(Shift& shift, Minutes gap) {
  if (gap >= 15) {
    ++shift.gaps_of_15;
  }
  if (gap >= 20) {
    ++shift.gaps_of_20;
  }
  if (gap >= 30 || shift.gaps_of_20 == 2 || shift.gaps_of_15 == 3) {
    shift.block = shift.gaps_of_15 = shift.gaps_of_20 = 0;
  }
}

void settle_rests(Shift& shift, Minutes now) {
  while (shift.recent > 0 && shift.recent_rests[0].end + paid_margin <= now) {
    const auto [start, end] = shift.recent_rests[0];
    shift.unpaid = brief(std::min(most_unpaid, shift.unpaid + end - start));
    std::shift_left(shift.recent_rests.begin(), shift.recent_rests.end(), 1);
    shift.recent_rests[--shift.recent] = {};
  }
}

void take_rest(Shift& shift, Minutes start, Minutes end) {
  if (shift.first_rest == Shift::FirstRest::none) {
    shift.first_rest = start - shift.split_minutes <= rest_due ? Shift::FirstRest::in_time
                                                               : Shift::FirstRest::late;
  }
  shift.has_main_rest = shift.has_main_rest || end - start >= main_rest;
  shift.rested = brief(std::min(long_days_rest, shift.rested + end - start));
  if (const Minutes held = std::max(start, centre_margin) + main_rest;
      shift.centred == 0 && held <= end) {
    shift.centred = brief(held + centre_margin);
  }
  if (start = std::max(start, paid_margin); end - start >= shortest_rest) {
    shift.recent_rests[shift.recent++] = {brief(start), brief(end)};
  }
}

bool rests_count(const Shift& shift) {
  return shift.has_main_rest && shift.first_rest == Shift::FirstRest::in_time;
}

Minutes work_of(const Shift& shift, Minutes spread) {
  Minutes unpaid = shift.unpaid;
  for (const auto [start, end] : std::span(shift.recent_rests).first(shift.recent)) {
    const Minutes part = std::min<Minutes>(end, spread - paid_margin) - start;
    unpaid += part >= shortest_rest ? part : 0;
  }
  const bool centred = shift.centred > 0 && spread >= shift.centred;
  const Minutes cap = !rests_count(shift) ? 0 : centred ? most_unpaid : most_unpaid_off_centre;
  return spread - shift.split_minutes - std::min(unpaid, cap);
}

}  // namespace

TaskNetwork Agreement::network() const {
  const std::vector<Leg>& legs = instance_.legs;
  TaskNetwork network{.duty_types = {{.name = "shift", .cost = work_weight * guarantee}},
                      .rule = custom_rule(*this)};
  for (TaskIndex from = 0; from < legs.size(); ++from) {
    const Leg& first = legs[from];
    network.tasks.push_back({first.start, first.end});
    for (TaskIndex to = 0; to < legs.size(); ++to) {
      const Leg& second = legs[to];
      const bool stays = first.tour == second.tour && first.destination == second.origin;
      const Minutes gap = second.start - first.end;
      if (gap >= (stays ? 0 : instance_.travel[first.destination][second.origin]) &&
          second.end - first.start <= most_spread) {
        const Minutes ride = instance_.ride(first, second);
        const int cost = gap + ride + (first.tour == second.tour ? 0 : change_cost) +
                         (gap - ride >= shortest_split ? split_cost : 0);
        network.transitions.push_back({from, to, static_cast<double>(cost)});
      }
    }
  }
  return network;
}

double Agreement::cost_of_legs() const {
  double sum = 0;
  for (const Leg& leg : instance_.legs) {
    sum += leg.length();
  }
  return sum;
}

std::optional<Shift> Agreement::start(std::size_t /*type*/, TaskIndex leg) const {
  const Leg& first = instance_.legs[leg];
  const Minutes start_work = instance_.start_work[first.origin];
  if (first.length() > longest_block || start_work + first.length() > most_work) {
    return std::nullopt;
  }
  return Shift{.begin = first.start - start_work,
               .start_work = brief(start_work),
               .driving = brief(first.length()),
               .block = brief(first.length())};
}

std::optional<Shift> Agreement::extend(Shift shift, TaskIndex from, TaskIndex to) const {
  const Leg& first = instance_.legs[from];
  const Leg& second = instance_.legs[to];
  const Minutes now = second.end - shift.begin;
  if (now > most_spread) {
    return std::nullopt;
  }
  const Minutes pause_start = first.end - shift.begin;
  const Minutes pause = second.start - first.end - instance_.ride(first, second);
  take_driving_break(shift, second.start - first.end);
  settle_rests(shift, now);
  if (pause >= shortest_split) {
    ++shift.splits;
    shift.split_minutes = brief(shift.split_minutes + pause);
  } else if (pause >= shortest_rest) {
    take_rest(shift, pause_start, pause_start + pause);
  }
  shift.driving = brief(shift.driving + second.length());
  shift.block = brief(shift.block + second.length());
  const Minutes least_work = now - shift.split_minutes - most_unpaid;
  const bool rests_too_late =
      shift.first_rest != Shift::FirstRest::in_time && now - shift.split_minutes > rest_due;
  return shift.driving <= most_driving && shift.block <= longest_block &&
                 shift.splits <= most_splits && least_work <= most_work && !rests_too_late
             ? std::optional(shift)
             : std::nullopt;
}

Minutes Agreement::spread(const Shift& shift, TaskIndex last) const {
  const Leg& leg = instance_.legs[last];
  return leg.end + instance_.end_work[leg.destination] - shift.begin;
}

bool Agreement::finish(const Shift& shift, TaskIndex last) const {
  const Minutes work = work_of(shift, spread(shift, last));
  return spread(shift, last) <= most_spread && work <= most_work &&
         (work < rest_due || rests_count(shift)) &&
         (work <= long_day || shift.rested >= long_days_rest);
}

int Agreement::cost(const Shift& shift, TaskIndex last) const {
  return work_weight * std::max(0, work_of(shift, spread(shift, last)) - guarantee) +
         shift.start_work + instance_.end_work[instance_.legs[last].destination];
}

/// More gaps toward a driving break are not always better, as the break then comes sooner.
bool Agreement::dominates(const Shift& a, const Shift& b) {
  const bool same_recent = std::ranges::equal(std::span(a.recent_rests).first(a.recent),
                                              std::span(b.recent_rests).first(b.recent));
  return a.gaps_of_15 == b.gaps_of_15 && a.gaps_of_20 == b.gaps_of_20 && a.block <= b.block &&
         a.driving <= b.driving && a.splits <= b.splits && a.split_minutes >= b.split_minutes &&
         (a.first_rest == b.first_rest || a.first_rest == Shift::FirstRest::in_time) &&
         (a.has_main_rest || !b.has_main_rest) && a.rested >= b.rested &&
         (b.centred == 0 || (a.centred > 0 && a.centred <= b.centred)) &&
         a.unpaid >= (same_recent ? b.unpaid : std::min(most_unpaid, b.unpaid_at_best()));
}

CompletionBounds Agreement::completion_bounds(std::span<const Transition> steps) const {
  return {instance_, steps};
}

}  // namespace runcut::bdsp
