#include "loader/init/rules_text.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <initializer_list>

#include "model/duty_limits.hpp"
#include "model/fleets.hpp"
#include "rules/presets.hpp"
#include "rules/top.hpp"
#include "rules/values.hpp"
#include "text/by_name.hpp"
#include "text/words.hpp"

namespace runcut::loader {
namespace {

/// Wrapped at spaces. No name in it can end the comment.
std::string comment(std::string sentence, std::string_view first = "# ") {
  constexpr std::size_t width = 94;
  std::ranges::replace_if(sentence, text::is_control, ' ');
  std::string lines;
  for (std::string_view rest = sentence; !rest.empty();) {
    const std::size_t cut = rest.size() > width ? rest.rfind(' ', width) : std::string_view::npos;
    lines += lines.empty() ? std::string(first) : fmt::format("{:<{}}", "#", first.size());
    lines.append(rest.substr(0, cut)) += '\n';
    rest = cut == std::string_view::npos ? std::string_view() : rest.substr(cut + 1);
  }
  return lines;
}

std::string key_line(const rules::Key& key) {
  const std::string line = fmt::format("{} = {}", key.name, rules::written_value(key));
  return key.help.empty() ? line + '\n' : fmt::format("{:<28} # {}\n", line, key.help);
}

/// Whether a file that leaves the key out is given a value for it.
bool is_assumed_key(std::string_view table_heading, std::string_view key) {
  static const rules::Document preset = rules::read_preset(Assume::practical);
  return std::ranges::any_of(preset.sections, [&](const Section& table) {
    return !rules::repeats(table.name) && rules::heading(table.name) == table_heading &&
           table.has(key);
  });
}

/// The keys that differ from their defaults, those that would be assumed, and those of `always`.
/// Empty if there are none.
template <class Value>
std::string table_text(std::string_view heading, Value value,
                       std::initializer_list<std::string_view> always = {}) {
  Value defaults;
  const rules::Keys keys = rules::keys_of(value);
  const rules::Keys default_keys = rules::keys_of(defaults);
  std::string lines;
  for (std::size_t index = 0; index < keys.size(); ++index) {
    const rules::Key& key = keys[index];
    if (rules::written_value(key) != rules::written_value(default_keys[index]) ||
        is_assumed_key(heading, key.name) ||
        std::find(always.begin(), always.end(), key.name) != always.end()) {
      lines += key_line(key);
    }
  }
  return lines.empty() ? lines : fmt::format("\n{}\n{}", heading, lines);
}

std::string preface(const Source& source, const Encodings& encodings) {
  std::string lines = comment(fmt::format(
      "Rules for {}. Edit them to match your operation, then give this file to `runcut solve`. "
      "Durations are minutes, clock times may pass 24:00, and an absent limit is no limit.",
      source.title));
  if (!source.assumptions.empty()) {
    lines += "#\n# What was assumed:\n";
  }
  for (const std::string& assumption : source.assumptions) {
    lines += comment(assumption, "# - ");
  }
  lines += fmt::format("\nformat = {}\n", rules::rules_format);
  if (!encodings.empty()) {
    lines += fmt::format("encoding = {}\n", rules::encodings_value(encodings));
  }
  return lines;
}

std::string buses_text(const Problem& problem, const Rules& stated, const TableNames& tables) {
  rules::FleetRules fleet{.buses = problem.buses,
                          .separate_trolleybuses = stated.fleet.value.separate_trolleybuses,
                          .deadheads = tables.deadheads,
                          .deadheads_in_order = stated.fleet.value.deadheads_in_order,
                          .max_deadhead = stated.fleet.value.max_deadhead};
  if (!stated.timetable.value.trips.empty()) {
    fleet.layover_column = stated.fleet.value.layover_column;
  }
  const bool has_positions = std::ranges::any_of(
      problem.places, [](const Place& place) { return place.position.has_value(); });
  if (has_positions || !problem.source.feed.empty() || stated.fleet.value.estimate ||
      fleet.max_deadhead) {
    fleet.estimate = stated.estimate();
  }
  std::string lines = table_text("[buses]", fleet, {"min_layover", "max_layover", "interline"});
  if (stated.deadheads_to_fill_in) {
    lines += comment(fmt::format(
        "Fill in the minutes of {}. Add a row for each way that a bus may drive empty between two "
        "terminals, or lay the table out as a square with the places across and down.",
        tables.deadheads));
  }
  for (const LayoverRule& rule : problem.buses.layovers) {
    const std::string table =
        table_text("[[layover]]",
                   rules::LayoverRules{rule, rule.place ? problem.places[*rule.place].name : ""});
    lines += table.empty() ? "\n[[layover]]\n" : table;
  }
  return lines +
         table_text("[drivers]", rules::DriverRules{problem.travel.empty() ? "" : tables.travel,
                                                    stated.drivers.value.rest_at_terminals});
}

/// Remarks that are a working table once the marks are taken off.
std::string example(const std::string& sentence, std::initializer_list<std::string_view> lines) {
  std::string remarks = "\n" + comment(sentence);
  for (const std::string_view line : lines) {
    remarks += fmt::format("#   {}\n", line);
  }
  return remarks;
}

/// With their routes as they were named, so that "trolleybus" holds on any day.
std::string vehicles_text(const Rules& stated) {
  std::string lines;
  for (const Stated<VehicleType>& type : stated.vehicles) {
    lines += table_text("[[vehicle]]", type.value);
  }
  return !lines.empty()
             ? lines
             : example(
                   "All buses are alike. For several kinds, write a table for each. Only the name "
                   "is needed; `routes` lists those that it may run.",
                   {"[[vehicle]]", R"(name = "standard")", "cost = 250", "count = 80"});
}

std::string duties_text(const Problem& problem) {
  const auto name_of = [&](PlaceIndex garage) { return problem.places[garage].name; };
  std::string lines;
  for (const DutyType& type : problem.duty_types) {
    lines += table_text("[[duty]]", rules::DutyRules{type, text::names_of(type.garages, name_of)},
                        {"pieces", piece_counts(type).max > 1 ? "min_break" : "pieces"});
  }
  for (const Quota& quota : problem.quotas) {
    const std::string table = table_text(
        "[[quota]]", rules::QuotaRules{quota, quota.garage ? name_of(*quota.garage) : ""});
    lines += table.empty() ? "\n[[quota]]\n" : table;
  }
  if (problem.quotas.empty()) {
    std::vector<std::string> types{problem.duty_types.front().name};
    std::string garage = name_of(garages_of(problem).front());
    lines += example(
        "A quota limits the duties of some types together, at one garage or at all. `garages` in a "
        "[[duty]] lists those that have that type.",
        {"[[quota]]", "types = " + rules::written_value({"types", &types}),
         "garage = " + rules::written_value({"garage", &garage}), "max_count = 100"});
  }
  return lines;
}

std::string law_text(const Law& law) {
  if (law == Law()) {
    return {};
  }
  std::string lines = table_text("[law]", law, {"layover_pauses"});
  for (const StretchRule& stretch : law.stretches) {
    lines += table_text("[[law.stretch]]", stretch, {"of", "max"});
  }
  for (const TotalRule& total : law.totals) {
    lines += table_text("[[law.total]]", total);
  }
  for (const MealRule& meal : law.meals) {
    lines += table_text("[[law.meal]]", meal, {"start", "end"});
  }
  return lines;
}

std::string places_text(const Problem& problem, const Rules& rules) {
  const bool several = garages_of(problem).size() > 1;
  std::string lines =
      "\n" +
      comment(fmt::format(
          "Places. {} They take their breaks there, or at a place with rest = true. Drivers change "
          "at the ends "
          R"(of trips; relief = "any" allows it mid-trip too, and "none" forbids it. A lot where )"
          R"(buses may stand by day has kind = "parking". A moved or renamed place needs its rows )"
          "in the table of deadheads changed too; without the key `deadheads` they are all "
          "estimated again.",
          several ? "Drivers sign on at the garage of their duty, and take as long to or from a "
                    "place as "
                    "a bus does, unless [drivers] travel says otherwise."
                  : "Drivers sign on at the garage, and take as long to or from a place as an "
                    "empty bus does, unless it has a `walk` of so many minutes."));
  if (!several) {
    lines += example(
        "To add a garage, remove any terminal's `walk`, set estimate_deadheads = true under "
        "[buses], and write a table like this one, with its lat and lon. A garage may also list "
        "the "
        "`routes` of its buses, and the most of each [[vehicle]]: vehicles = { standard = 40 }.",
        {"[[place]]", R"(name = "North garage")", R"(kind = "garage")", "capacity = 60"});
  }
  for (const Place& place : problem.places) {
    rules::PlaceRules stated{place};
    if (const Stated<Place>* const listed = rules.listed(place)) {
      stated.place.routes = listed->value.routes;
      if (problem.source.feed.empty()) {
        stated.place.stops = listed->value.stops;
      }
    }
    if (place.position) {
      stated.lat = place.position->lat;
      stated.lon = place.position->lon;
    }
    lines += table_text("[[place]]", stated, {"name"});
  }
  return lines;
}

}  // namespace

std::string rules_text(const Problem& problem, const Rules& stated, const std::string& agreement,
                       const std::string& law, const TableNames& tables) {
  std::string lines = preface(problem.source, stated.encodings);
  rules::TimetableRules timetable = stated.timetable.value;
  timetable.date = problem.source.date;
  lines += table_text("[timetable]", timetable);
  lines += buses_text(problem, stated, tables);
  if (stated.has_shift()) {
    lines += table_text("[shift]", stated.shift.value, {"earlier", "later"});
  }
  lines += vehicles_text(stated);
  lines += agreement.empty() ? "" : "\n" + agreement;
  lines += table_text("[cost]", problem.costs);
  lines += table_text("[pay]", problem.pay);
  lines += duties_text(problem);
  lines += table_text("[tolerance]", problem.tolerance);
  lines += table_text("[average]", problem.average_work);
  lines += law.empty() ? "" : "\n" + law;
  lines += law_text(problem.law);
  return lines + places_text(problem, stated);
}

}  // namespace runcut::loader
