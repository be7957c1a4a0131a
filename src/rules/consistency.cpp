#include "rules/consistency.hpp"

#include <fmt/core.h>

#include <algorithm>

#include "model/clock.hpp"
#include "model/duty_limits.hpp"
#include "model/law_limits.hpp"
#include "notes/notes.hpp"
#include "rules/duty_limits.hpp"
#include "rules/values.hpp"
#include "text/by_name.hpp"
#include "text/words.hpp"

namespace runcut::rules {
namespace {

template <class Value>
void require_names(const std::vector<Stated<Value>>& items) {
  text::ByName<const Section*> named;
  for (const auto& [item, section] : items) {
    if (item.name.empty()) {
      throw key_error(section, "name", fmt::format("this [[{}]] has no name", section.name),
                      R"(Add name = "...".)");
    }
    const auto [first, fresh] = named.emplace(item.name, &section);
    if (!fresh) {
      throw key_error(section, "name",
                      fmt::format("a [[{}]] named {} is also {}", section.name,
                                  text::quote(item.name), first->second->where("name")),
                      "Give each a name of its own.");
    }
  }
}

void require_garage_kind(const Rules& rules) {
  const bool none = rules.garages() == 0;
  for (const auto& [place, section] : rules.places) {
    if (none && text::fold(place.name) == "garage" && !section.has("kind") && place.stops.empty()) {
      throw key_error(section, "name", fmt::format("{} has no kind", text::quote(place.name)),
                      R"(Add kind = "garage", or kind = "stop" if it is a terminal.)");
    }
  }
}

/// One figure cannot be the way to each of several garages.
void refuse_walks(const Rules& rules) {
  const auto has_walk = [](const Stated<Place>& stated) {
    return stated.value.kind != PlaceKind::garage && stated.section.has("walk");
  };
  const auto first = std::ranges::find_if(rules.places, has_walk);
  if (first == rules.places.end() || rules.garages() < 2) {
    return;
  }
  const std::size_t others = std::count_if(first + 1, rules.places.end(), has_walk);
  const std::string& table = rules.drivers.value.travel;
  throw key_error(
      first->section, "walk",
      fmt::format("{} has walk = {}, which does not say to which of the {} garages",
                  text::quote(first->value.name), *first->value.walk, rules.garages()),
      fmt::format(
          "Remove walk{}. A driver then takes as long as a pull-out or a pull-in. For "
          "another time, add a row from each garage to the place to {}.",
          others > 0 ? " here and from " + text::counted(others, "other place") : "",
          table.empty()
              ? R"(a table of from,to,minutes, and name it: travel = "travel.csv" under [drivers])"
              : table));
}

void require_vehicle_names(const Rules& rules) {
  require_names(rules.vehicles);
  for (const auto& [type, section] : rules.vehicles) {
    if (type.name.find('+') != std::string::npos) {
      throw key_error(
          section, "name",
          fmt::format("the vehicle type {} has a + in its name", text::quote(type.name)),
          "Rename it: in a table of trips, + joins the names of two types.");
    }
  }
}

void require_clock_order(const Section& section, std::string_view start_key, Minutes start,
                         std::string_view end_key, Minutes end, Minutes least_length) {
  if (end - start < least_length) {
    throw key_error(
        section, end_key,
        fmt::format("{} {} is {} {} {}", end_key, format_clock(end),
                    least_length > 0 ? "not after" : "before", start_key, format_clock(start)),
        fmt::format("Write a later {}, or leave it out. After midnight the hours go on counting: "
                    R"(write "26:00" for 02:00.)",
                    end_key));
  }
}

void require_relief_keys(const Place& place, const Section& section, Rules& rules) {
  require_clock_order(section, "relief_start", place.relief_hours.min, "relief_end",
                      place.relief_hours.max, 0);
  for (const char* key : {"relief_on", "relief_start", "relief_end"}) {
    if (place.kind != PlaceKind::stop) {
      warn_of_idle_key(section, key, "no trip calls at a garage or lot", rules);
    } else if (place.relief == Relief::none) {
      warn_of_idle_key(section, key, R"(the place has relief = "none")", rules);
    }
  }
  if (place.kind == PlaceKind::garage && !place.rest) {
    warn_of_idle_key(section, "rest", "drivers may always take a break at the garage", rules);
  }
}

void require_keys_fit_kind(const Place& place, const Section& section, Rules& rules) {
  const bool may_be_yard = !section.has("kind") && place.stops.empty();
  for (const char* key : {"routes", "vehicles"}) {
    if (section.has(key) && place.kind != PlaceKind::garage) {
      throw key_error(
          section, key, fmt::format("{} has {} but is no garage", text::quote(place.name), key),
          may_be_yard
              ? fmt::format(R"(Set kind = "garage", or remove {}.)", key)
              : fmt::format(R"(Remove {}, or move it to a [[place]] with kind = "garage".)", key));
    }
  }
  if (place.capacity && place.kind == PlaceKind::stop) {
    throw key_error(
        section, "capacity",
        fmt::format("{} has a capacity but is no parking lot or garage", text::quote(place.name)),
        place.stops.empty()
            ? R"(Set kind = "parking" or kind = "garage", or remove capacity.)"
            : R"(Remove capacity. A lot is a [[place]] of its own with kind = "parking", )"
              "and max_buses in [buses] limits the fleet.");
  }
  if (place.kind == PlaceKind::stop) {
    if (place.stow) {
      throw key_error(section, "stow",
                      fmt::format("{} has a time to stow a bus, but is no garage or parking lot",
                                  text::quote(place.name)),
                      "Move stow to the [[place]] of the garage or of a lot, where buses pull in.");
    }
    if (place.prepare > 0) {
      warn_of_idle_key(section, "prepare", "buses pull out only from the garage or a lot", rules);
    }
    return;
  }
  if (!place.stops.empty()) {
    throw key_error(
        section, "stops",
        fmt::format("{} is a garage or parking lot, and has stops", text::quote(place.name)),
        "Move the stops to a [[place]] of their own, with deadheads of 0 minutes between the two.");
  }
  if (place.relief != Relief::terminal) {
    warn_of_idle_key(section, "relief", "no trip calls at a garage or lot", rules);
  }
}

void require_sources(Rules& rules) {
  const auto& [timetable, timetable_section] = rules.timetable;
  if (!timetable.feed.empty() && !timetable.trips.empty()) {
    throw key_error(timetable_section, "trips", "[timetable] has both feed and trips", "Keep one.");
  }
  if (!timetable.headways.empty() && !(timetable.feed.empty() && timetable.trips.empty())) {
    throw key_error(timetable_section, "headways",
                    fmt::format("[timetable] has both {} and headways",
                                timetable.feed.empty() ? "trips" : "feed"),
                    "Keep one.");
  }
  const auto& [fleet, fleet_section] = rules.fleet;
  if (fleet.deadheads.empty() && fleet.estimate_deadheads == false) {
    throw key_error(fleet_section, "estimate_deadheads",
                    "estimate_deadheads is false, and there is no table of deadheads",
                    R"(Add deadheads = "deadheads.csv", or remove this key.)");
  }
  require_ordered(fleet_section, "min_layover", fleet.buses.layover.min, "max_layover",
                  fleet.buses.layover.max);
  // Beside `estimate`, as `init` writes it, the key says how the table was made.
  if (!fleet.wants_estimates() && !fleet.estimate) {
    warn_of_idle_key(fleet_section, "max_deadhead",
                     "it limits estimates, and with a table of deadheads there are none unless "
                     "estimate_deadheads is true",
                     rules);
  }
}

/// A price that is stated as 0 says that the rule is only to be reported.
void require_price(const Section& section, std::string_view key, bool in_force,
                   std::string_view price, const Rules& rules) {
  if (in_force && section.has_own(key) && !rules.costs.section.has(price)) {
    throw key_error(
        section, key,
        fmt::format(
            "{} has no effect, since the rules have prices of their own and {} is not among them",
            key, price),
        fmt::format("Add {0} under [cost], or remove {1}. With {0} = 0 it is only reported.", price,
                    key));
  }
}

void require_priced_pay(const Rules& rules) {
  const auto require = [&](const Section& section, std::string_view key, bool in_force) {
    require_price(section, key, in_force, "paid_hour", rules);
  };
  const auto& [pay, section] = rules.pay;
  require(section, "allowance", pay.allowance > 0);
  require(section, "paid_walk", pay.paid_walk);
  require(section, "paid_break", pay.paid_break > 0);
  require(section, "overtime_after", pay.overtime_after < no_limit);
  require(section, "spread_after", pay.spread_after < no_limit);
  require(section, "spread_premium", pay.spread_after < no_limit && pay.spread_premium > 0);
  for (const Stated<DutyType>& type : rules.duty_types) {
    require(type.section, "guarantee", type.value.guarantee > 0);
  }
}

void refuse_covered_layovers(const Rules& rules) {
  for (auto later = rules.layovers.begin(); later != rules.layovers.end(); ++later) {
    const auto wider = std::find_if(rules.layovers.begin(), later, [&](const auto& earlier) {
      return earlier.value.covers(later->value);
    });
    if (wider != later) {
      throw key_error(
          later->section, {},
          fmt::format(
              "this [[layover]] can never count: the one {} comes first, and takes all its trips",
              wider->section.where()),
          "Put the narrower one above the wider, or join the two.");
    }
  }
}

void require_layovers(Rules& rules) {
  const auto& [fleet, fleet_section] = rules.fleet;
  bool wished = fleet.buses.target_layover > 0 || fleet.buses.target_layover_percent > 0;
  const bool priced = rules.costs.value.short_layover_minute > 0;
  const auto require_priced = [&](const Section& section, std::string_view key, double value) {
    require_price(section, key, value > 0, "short_layover_minute", rules);
  };
  const auto warn_if_too_long = [&](const Section& section, std::string_view key, Minutes target,
                                    Minutes most) {
    if (target > most && section.has_own(key)) {
      notes::warn(rules.notes, "{} {} wishes for {} min, but a bus may wait only {}.", key,
                  section.where(key), target, most);
    }
  };
  require_priced(fleet_section, "target_layover", fleet.buses.target_layover);
  require_priced(fleet_section, "target_layover_percent", fleet.buses.target_layover_percent);
  warn_if_too_long(fleet_section, "target_layover", fleet.buses.target_layover,
                   fleet.buses.layover.max);
  for (const auto& [stated, section] : rules.layovers) {
    const LayoverRule& rule = stated.rule;
    require_clock_order(section, "start", rule.start, "end", rule.end, 1);
    require_ordered(section, "min", rule.min.value_or(0), "max", rule.max.value_or(no_limit));
    require_priced(section, "target", rule.target.value_or(0));
    require_priced(section, "target_percent", rule.target_percent.value_or(0));
    warn_if_too_long(section, "target", rule.target.value_or(0),
                     std::max(rule.min.value_or(0), rule.max.value_or(fleet.buses.layover.max)));
    wished = wished || rule.target > 0 || rule.target_percent > 0;
    if (!rule.min && !rule.percent && !rule.max && !rule.target && !rule.target_percent) {
      notes::warn(rules.notes,
                  "The [[layover]] {} sets no wait, so its trips keep those of [buses]. Give "
                  "it min, percent, max, target or target_percent.",
                  section.where());
    }
  }
  if (priced && !wished) {
    warn_of_idle_key(rules.costs.section, "short_layover_minute",
                     "no target_layover or target_layover_percent says what wait is wished for",
                     rules);
  }
}

void require_key(const Section& section, std::string_view key, std::string_view example) {
  if (!section.has(key)) {
    throw key_error(section, key,
                    fmt::format("this [[{}]] has no {}", section.name, text::quote(key)),
                    fmt::format("Add a line such as {}.", example));
  }
}

void require_whole(const StretchRule& stretch, const Section& section) {
  require_key(section, "of", R"(of = "driving" or of = "work")");
  require_key(section, "max", "max = 270");
  if (reset_states(stretch) > most_reset_states) {
    throw key_error(section, "resets",
                    fmt::format("the lengths of the lists in resets multiply to {}, which is past "
                                "the limit of {}",
                                reset_states(stretch), most_reset_states),
                    "Remove some lists. A list of one pause does not count.");
  }
}

void require_whole(const TotalRule& total, const Section& section) {
  if (total.steps.empty() != total.one_in.has_value()) {
    throw key_error(
        section, "one_in",
        fmt::format("this [[law.total]] has {}",
                    total.one_in ? "both steps and one_in" : "neither steps nor one_in"),
        total.one_in ? "Keep one. If both are to hold, write a table for each."
                     : "Add steps = [[360, 30]] for 30 min of pauses if the work is over 360, or "
                       "one_in = 6 for a sixth of the driving.");
  }
}

void require_whole(const MealRule& meal, const Section& section) {
  require_key(section, "length", "length = 45");
  require_key(section, "start", R"(start = "11:30")");
  require_key(section, "end", R"(end = "14:00")");
  if (meal.end <= meal.start) {
    throw key_error(section, "end",
                    fmt::format("end {} is not after start {}", format_clock(meal.end),
                                format_clock(meal.start)),
                    R"(Write a later end. After midnight the hours go on counting: write "26:00" )"
                    "for 02:00.");
  }
}

void require_whole_law(Rules& rules) {
  for (const auto& [stretch, section] : rules.stretches) {
    require_whole(stretch, section);
  }
  for (const auto& [total, section] : rules.totals) {
    require_whole(total, section);
  }
  for (const auto& [meal, section] : rules.meals) {
    require_whole(meal, section);
    if (meal.length > meal.end - meal.start) {
      notes::warn(rules.notes,
                  "{} is {} min, which does not fit between {} and {}. No duty can last from "
                  "the one to the other.",
                  section.cited("length"), meal.length, format_clock(meal.start),
                  format_clock(meal.end));
    }
  }
  const auto& [law, section] = rules.law;
  if (law.layover_pauses == LayoverPauses::never && law.turnaround > 0) {
    warn_of_idle_key(section, "turnaround", R"(layover_pauses is "never")", rules);
  }
}

}  // namespace

void warn_of_idle_key(const Section& section, std::string_view key, std::string_view reason,
                      Rules& rules) {
  if (section.has_own(key)) {
    notes::warn(rules.notes, "{} {} has no effect: {}.", key, section.where(key), reason);
  }
}

void require_consistent(Rules& rules) {
  require_sources(rules);
  require_layovers(rules);
  refuse_covered_layovers(rules);
  require_names(rules.places);
  require_garage_kind(rules);
  for (const auto& [place, section] : rules.places) {
    require_keys_fit_kind(place, section, rules);
    require_relief_keys(place, section, rules);
  }
  require_vehicle_names(rules);
  if (!rules.has_drivers()) {
    return;
  }
  refuse_walks(rules);
  require_names(rules.duty_types);
  require_possible_duties(rules);
  require_whole_law(rules);
  require_priced_pay(rules);
  for (const auto& [type, section] : rules.duty_types) {
    for (const char* key :
         {"min_break", "max_break", "earliest_break", "latest_break", "break_at_garage"}) {
      if (piece_counts(type).max == 1) {
        warn_of_idle_key(section, key, "a duty of one piece has no break", rules);
      }
    }
  }
  const auto& [pay, section] = rules.pay;
  if (pay.overtime_after == no_limit) {
    warn_of_idle_key(section, "overtime_premium", "there is no overtime_after", rules);
  }
  if (pay.spread_after == no_limit) {
    warn_of_idle_key(section, "spread_premium", "there is no spread_after", rules);
  }
}

}  // namespace runcut::rules
