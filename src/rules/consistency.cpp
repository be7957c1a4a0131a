#include "rules/consistency.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <functional>

#include "model/duty_limits.hpp"
#include "model/validation/validation.hpp"
#include "notes/notes.hpp"
#include "rules/values.hpp"
#include "text/clock.hpp"
#include "text/words.hpp"

namespace runcut::rules {
namespace {

void warn_of_idle_key(const Section& section, std::string_view key, std::string_view reason,
                      Rules& rules) {
  if (section.has_own(key)) {
    notes::warn(rules.notes, "no-effect", section.at(key), "{} {} has no effect: {}.", key,
                section.where(key), reason);
  }
}

void require_key(const Section& section, std::string_view key, std::string_view example) {
  if (!section.has(key)) {
    throw key_error(section, key,
                    fmt::format("this [[{}]] has no {}", section.name,
                                key == "name" ? "name" : text::quote(key)),
                    fmt::format("Add {}.", example));
  }
}

void require_whole_tables(const Rules& rules) {
  const auto require_names = [](const auto& items) {
    for (const auto& item : items) {
      require_key(item.section, "name", R"(name = "...")");
    }
  };
  require_names(rules.places);
  require_names(rules.vehicles);
  require_names(rules.duty_types);
  for (const auto& [stretch, section] : rules.stretches) {
    require_key(section, "of", R"(of = "driving" or of = "work")");
    require_key(section, "max", "a line such as max = 270");
  }
  for (const auto& [meal, section] : rules.meals) {
    require_key(section, "length", "a line such as length = 45");
    require_key(section, "start", R"(a line such as start = "11:30")");
    require_key(section, "end", R"(a line such as end = "14:00")");
  }
}

void refuse_misleading_names(const Rules& rules) {
  for (const auto& [place, section] : rules.places) {
    if (text::fold(place.name) == "garage" && rules.garages() == 0 && !section.has("kind") &&
        place.stops.empty()) {
      throw key_error(section, "name", fmt::format("{} has no kind", text::quote(place.name)),
                      R"(Add kind = "garage", or kind = "stop" if it is a terminal.)");
    }
  }
  for (const auto& [type, section] : rules.vehicles) {
    if (type.name.find('+') != std::string::npos) {
      throw key_error(
          section, "name",
          fmt::format("the vehicle type {} has a + in its name", text::quote(type.name)),
          "Rename it: in a table of trips, + joins the names of two types.");
    }
  }
}

void warn_of_idle_keys(Rules& rules) {
  const auto warn_if = [&](bool idle, const Section& section,
                           std::initializer_list<const char*> keys, const char* reason) {
    for (const char* key : keys) {
      if (idle) {
        warn_of_idle_key(section, key, reason, rules);
      }
    }
  };
  for (const auto& [place, section] : rules.places) {
    const bool is_yard = place.kind != PlaceKind::stop;
    warn_if(!is_yard && place.prepare > 0, section, {"prepare"},
            "buses pull out only from the garage or a lot");
    warn_if(is_yard && place.relief != Relief::terminal, section, {"relief"},
            "no trip calls at a garage or lot");
    warn_if(is_yard || place.relief == Relief::none, section,
            {"relief_on", "relief_start", "relief_end"},
            is_yard ? "no trip calls at a garage or lot" : R"(the place has relief = "none")");
    warn_if(place.kind == PlaceKind::garage && !place.rest, section, {"rest"},
            "drivers may always take a break at the garage");
  }
  for (const auto& [type, section] : rules.duty_types) {
    warn_if(piece_counts(type).max == 1, section,
            {"min_break", "max_break", "earliest_break", "latest_break", "break_at_garage"},
            "a duty of one piece has no break");
  }
  const auto& [pay, pay_section] = rules.pay;
  warn_if(pay.overtime_after == no_limit, pay_section, {"overtime_premium"},
          "there is no overtime_after");
  warn_if(pay.spread_after == no_limit, pay_section, {"spread_premium"},
          "there is no spread_after");
  const auto& [law, law_section] = rules.law;
  warn_if(law.layover_pauses == LayoverPauses::never && law.turnaround > 0, law_section,
          {"turnaround"}, R"(layover_pauses is "never")");
  for (const auto& [meal, section] : rules.meals) {
    if (meal.length > meal.end - meal.start) {
      notes::warn(rules.notes, "impossible-pause", section.at("length"),
                  "{} is {} min, which does not fit between {} and {}. No duty can last from the "
                  "one to the other.",
                  section.cited("length"), meal.length, format_clock(meal.start),
                  format_clock(meal.end));
    }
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
      notes::warn(rules.notes, "unreachable-target", section.at(key),
                  "{} {} wishes for {} min, but a bus may wait only {}.", key, section.where(key),
                  target, most);
    }
  };
  require_priced(fleet_section, "target_layover", fleet.buses.target_layover);
  require_priced(fleet_section, "target_layover_percent", fleet.buses.target_layover_percent);
  warn_if_too_long(fleet_section, "target_layover", fleet.buses.target_layover,
                   fleet.buses.layover.max);
  for (const auto& [stated, section] : rules.layovers) {
    const LayoverRule& rule = stated.rule;

    require_priced(section, "target", rule.target.value_or(0));
    require_priced(section, "target_percent", rule.target_percent.value_or(0));
    warn_if_too_long(section, "target", rule.target.value_or(0),
                     std::max(rule.min.value_or(0), rule.max.value_or(fleet.buses.layover.max)));
    wished = wished || rule.target > 0 || rule.target_percent > 0;
    if (!rule.min && !rule.percent && !rule.max && !rule.target && !rule.target_percent) {
      notes::warn(rules.notes, "no-effect", section.at(),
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

}  // namespace

void require_consistent(Rules& rules) {
  require_sources(rules);
  require_whole_tables(rules);
  refuse_misleading_names(rules);
  const Problem stated = rules.as_problem();
  const validation::Origins origins = std::bind_front(&Rules::origin, &rules);
  validation::require_valid_rules({stated, origins});
  validation::require_consistent({stated, origins});
  require_layovers(rules);
  refuse_covered_layovers(rules);
  require_priced_pay(rules);
  warn_of_idle_keys(rules);
}

}  // namespace runcut::rules
