#include "config/rules/consistency.hpp"

#include <fmt/core.h>

#include <algorithm>

#include "config/duty_limits.hpp"
#include "config/rules/values.hpp"
#include "text/by_name.hpp"
#include "text/words.hpp"

namespace runcut::config {
namespace {

template <class Value>
void require_names(const std::vector<Stated<Value>>& items) {
  text::ByName<std::size_t> lines;
  for (const auto& [item, section] : items) {
    if (item.name.empty()) {
      throw key_error(section, "name", fmt::format("this [[{}]] has no name", section.name),
                      R"(Add name = "...".)");
    }
    const auto [first, fresh] = lines.emplace(item.name, section.line_of("name"));
    if (!fresh) {
      throw key_error(section, "name",
                      fmt::format("a [[{}]] named {} is also on line {}", section.name,
                                  text::quote(item.name), first->second),
                      "Give each a name of its own.");
    }
  }
}

void warn_of_idle_key(const Section& section, std::string_view key, std::string_view reason,
                      Rules& rules) {
  if (section.has(key)) {
    rules.warnings.push_back(fmt::format("{} on line {} of {} has no effect: {}.", key,
                                         section.line_of(key), section.file.filename().string(),
                                         reason));
  }
}

void require_one_garage(const Rules& rules) {
  const Stated<Place>* garage = nullptr;
  for (const Stated<Place>& stated : rules.places) {
    if (stated.value.kind != PlaceKind::garage) {
      continue;
    }
    if (garage != nullptr) {
      throw key_error(
          stated.section, "kind",
          fmt::format("{} is a second garage, after {} on line {}", text::quote(stated.value.name),
                      text::quote(garage->value.name), garage->section.line),
          R"(There is one garage. Make this kind = "parking", or plan each garage's )"
          "routes apart.");
    }
    garage = &stated;
  }
  for (const auto& [place, section] : rules.places) {
    if (garage == nullptr && text::fold(place.name) == "garage" && !section.has("kind") &&
        place.stops.empty()) {
      throw key_error(section, "name", fmt::format("{} has no kind", text::quote(place.name)),
                      R"(Add kind = "garage", or kind = "stop" if it is a terminal.)");
    }
  }
}

void require_keys_fit_kind(const Place& place, const Section& section, Rules& rules) {
  if (place.capacity && place.kind != PlaceKind::parking) {
    throw key_error(
        section, "capacity",
        fmt::format("{} has a capacity but is no parking lot", text::quote(place.name)),
        place.kind == PlaceKind::stop && place.stops.empty()
            ? R"(Set kind = "parking", or remove capacity.)"
            : R"(Remove capacity. A lot is a [[place]] of its own with kind = "parking", )"
              "and max_buses in [buses] limits the fleet.");
  }
  if (place.kind == PlaceKind::stop) {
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

void require_sources(const Rules& rules) {
  const auto& [timetable, timetable_section] = rules.timetable;
  if (!timetable.feed.empty() && !timetable.trips.empty()) {
    throw key_error(timetable_section, "trips", "[timetable] has both feed and trips", "Keep one.");
  }
  const auto& [fleet, fleet_section] = rules.fleet;
  if (fleet.deadheads.empty() && fleet.estimate_deadheads == false) {
    throw key_error(fleet_section, "estimate_deadheads",
                    "estimate_deadheads is false, and there is no table of deadheads",
                    R"(Add deadheads = "deadheads.csv", or remove this key.)");
  }
  require_ordered(fleet_section, "min_layover", fleet.buses.layover.min, "max_layover",
                  fleet.buses.layover.max);
}

}  // namespace

void require_consistent(Rules& rules) {
  require_sources(rules);
  require_names(rules.places);
  require_one_garage(rules);
  for (const auto& [place, section] : rules.places) {
    require_keys_fit_kind(place, section, rules);
  }
  require_names(rules.duty_types);
  require_possible_duties(rules);
  for (const auto& [type, section] : rules.duty_types) {
    for (const char* key : {"min_break", "max_break", "earliest_break", "latest_break"}) {
      if (type.pieces == 1) {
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

}  // namespace runcut::config
