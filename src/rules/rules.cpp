#include "rules/rules.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <array>
#include <map>
#include <utility>

#include "model/duty_limits.hpp"
#include "notes/notes.hpp"
#include "rules/consistency.hpp"
#include "rules/fill_in.hpp"
#include "rules/presets.hpp"
#include "rules/settings.hpp"
#include "rules/top.hpp"
#include "rules/values.hpp"
#include "text/by_name.hpp"
#include "text/limits.hpp"
#include "text/words.hpp"

namespace runcut::rules {
namespace {

/// The headings of the tables that have this key; empty if none has.
std::string homes_of(const std::string& key) {
  std::string homes;
  for (const auto& [table, names] : keys_by_table()) {
    if (std::find(names.begin(), names.end(), key) != names.end()) {
      homes += (homes.empty() ? "" : " or ") + heading(table);
    }
  }
  return homes;
}

std::string remedy_for_key(const Section& section, const std::string& key,
                           const std::vector<std::string>& known) {
  if (const std::string homes = homes_of(key); !homes.empty()) {
    return fmt::format("Move it under {}.{}", homes,
                       text::nearest(key, known) ? " " + text::suggest(key, known) : "");
  }
  if (std::ranges::count(top_keys(), key) > 0) {
    return "Move it to the top of the file, above the tables.";
  }
  if (section.name.empty() && key == "law") {
    return "Write the law as tables. `runcut init --law NAME` writes those of a country.";
  }
  if (const auto tables = keys_by_table(); tables.contains("law." + key)) {
    return fmt::format("Write {} on a line of its own, and under it keys from {}.",
                       heading("law." + key), text::list(tables.at("law." + key)));
  }
  if (!section.name.empty() || text::nearest(key, known)) {
    return text::suggest(key, known);
  }
  std::vector<std::string> all;
  for (const auto& [table, names] : keys_by_table()) {
    if (table == key) {
      return fmt::format("Write {} on a line of its own, and under it keys from {}.",
                         heading(table), text::list(names, names.size()));
    }
    all.insert(all.end(), names.begin(), names.end());
  }
  const auto near = text::nearest(key, all);
  return near ? fmt::format("Did you mean {}, under {}?", text::quote(*near), homes_of(*near))
              : "Remove it, or make it a remark with #.";
}

InputError unknown_key(const Section& section, const Entry& entry,
                       const std::vector<std::string>& known) {
  return {section.file, entry.line,
          fmt::format("unknown key {} {}", text::quote(entry.key),
                      section.name.empty() ? "above the tables" : "in " + heading(section.name)),
          remedy_for_key(section, entry.key, known)};
}

template <class Value>
Value read_table(const Section& section) {
  Value value;
  const Keys keys = keys_of(value);
  for (const Entry& entry : section.entries) {
    const auto key = std::ranges::find(keys, entry.key, &Key::name);
    if (key == keys.end()) {
      throw unknown_key(section, entry, key_names<Value>());
    }
    read_value(section, entry, *key);
  }
  return value;
}

template <class Value>
void read_into(const Section& section, Stated<Value>& stated, Rules& /*rules*/) {
  if (!stated.section.name.empty()) {
    throw InputError(
        section.file, section.line,
        fmt::format("{} is also on line {}", heading(section.name), stated.section.line),
        "Put its keys in one table.");
  }
  stated = {read_table<Value>(section), section};
}

template <class Value>
void read_into(const Section& section, std::vector<Stated<Value>>& stated, Rules& /*rules*/) {
  stated.push_back({read_table<Value>(section), section});
}

void read_into(const Section& section, std::vector<Stated<DutyType>>& types, Rules& rules) {
  const auto stated = read_table<DutyRules>(section);
  types.push_back({stated.type, section});
  rules.duty_garages.push_back(stated.garages);
  if (stated.if_needed) {
    rules.types_if_needed.push_back(stated.type.name);
  }
}

void read_into(const Section& section, std::vector<Stated<Place>>& places, Rules& /*rules*/) {
  PlaceRules stated = read_table<PlaceRules>(section);
  if (stated.lat.has_value() != stated.lon.has_value()) {
    throw key_error(
        section, stated.lat ? "lat" : "lon",
        fmt::format("place {} has only half a position", text::quote(stated.place.name)),
        "Give both lat and lon.");
  }
  if (stated.lat) {
    stated.place.position = Position{*stated.lat, *stated.lon};
  }
  places.push_back({stated.place, section});
}

/// With its heading, and what the rules hold of it.
void for_each_table(auto& rules, const auto& visit) {
  visit("timetable", rules.timetable);
  visit("buses", rules.fleet);
  visit("layover", rules.layovers);
  visit("shift", rules.shift);
  visit("drivers", rules.drivers);
  visit("cost", rules.costs);
  visit("pay", rules.pay);
  visit("tolerance", rules.tolerance);
  visit("average", rules.average_work);
  visit("duty", rules.duty_types);
  visit("quota", rules.quotas);
  visit("law", rules.law);
  visit("law.stretch", rules.stretches);
  visit("law.total", rules.totals);
  visit("law.meal", rules.meals);
  visit("vehicle", rules.vehicles);
  visit("place", rules.places);
}

void require_few(const Section& section, std::size_t count, std::size_t most,
                 std::string_view what) {
  if (count > most) {
    throw InputError(section.file_of({}), section.line,
                     fmt::format("the rules are past the limit of {} {}", most, what),
                     "Remove those that the day does not need.");
  }
}

void read_section(const Section& section, Rules& rules) {
  const std::string& name = section.name;
  bool known = false;
  for_each_table(rules, [&](std::string_view table, auto& stated) {
    if (table == name) {
      known = true;
      read_into(section, stated, rules);
    }
  });
  if (!known) {
    const auto tables = text::names_of(keys_by_table(), [](auto& table) { return table.first; });
    throw InputError(section.file, section.line, fmt::format("unknown table {}", text::quote(name)),
                     text::suggest(text::nearest(name, tables) ? name : "law." + name, tables));
  }
  require_few(section, rules.places.size(), limits::places, "places");
  require_few(section, rules.duty_types.size(), limits::duty_types, "duty types");
  require_few(section, rules.vehicles.size(), limits::vehicle_types, "vehicle types");
  require_few(section, rules.quotas.size(), limits::quotas, "quotas");
  require_few(section, rules.stretches.size() + rules.totals.size() + rules.meals.size(),
              limits::law_tables, "tables of law");
  if (name == "place" && rules.places.back().value.kind == PlaceKind::garage) {
    require_few(section, rules.garages(), limits::garages, "garages");
  }
}

void drop_driver_rules(Document& document, Rules& rules) {
  constexpr std::array tables{"drivers", "pay", "tolerance", "average", "duty", "quota", "law"};
  constexpr std::array place_keys{"walk",         "relief",     "relief_on",
                                  "relief_start", "relief_end", "rest"};
  const auto is_of_drivers = [&](const Section& section) {
    return std::ranges::find(tables, section.name) != tables.end() ||
           section.name.starts_with("law.");
  };
  for (Section& section : document.sections) {
    std::erase_if(section.entries, [&](const Entry& entry) {
      const bool dropped =
          is_of_drivers(section) ||
          (section.name == "place" && std::ranges::find(place_keys, entry.key) != place_keys.end());
      if (dropped && !entry.setting.empty()) {
        notes::warn(rules.notes, "no-effect", {entry.setting},
                    "{} has no effect: with buses only, the rules on drivers are not read.",
                    entry.setting);
      }
      return dropped;
    });
  }
  std::erase_if(document.sections, is_of_drivers);
}

void assume_breaks(Rules& rules) {
  for (auto& [type, section] : rules.duty_types) {
    if (piece_counts(type).max == 1 || section.has("min_break")) {
      continue;
    }
    if (type.break_length.max < assumed_min_break) {
      throw key_error(section, "max_break",
                      fmt::format("max_break {} is under the {} min that are assumed for min_break",
                                  type.break_length.max, assumed_min_break),
                      "State min_break for this duty type.");
    }
    type.break_length.min = assumed_min_break;
  }
}

template <class Value>
std::vector<Value> values_of(const std::vector<Stated<Value>>& stated) {
  std::vector<Value> values;
  std::ranges::transform(stated, std::back_inserter(values), &Stated<Value>::value);
  return values;
}

}  // namespace

bool LayoverRules::covers(const LayoverRules& other) const {
  const auto has_route = [&](const std::string& route) {
    return std::ranges::count(rule.routes, route) > 0;
  };
  return (place.empty() || place == other.place) && rule.start <= other.rule.start &&
         other.rule.end <= rule.end &&
         (rule.routes.empty() ||
          (!other.rule.routes.empty() && std::ranges::all_of(other.rule.routes, has_route)));
}

LayoverRules read_layover(const Section& section) { return read_table<LayoverRules>(section); }

Problem Rules::as_problem() const {
  Problem problem{Operation{.places = values_of(places),
                            .vehicles = values_of(vehicles),
                            .buses = fleet.value.buses,
                            .costs = costs.value},
                  Agreement{.duty_types = values_of(duty_types),
                            .average_work = average_work.value,
                            .tolerance = tolerance.value,
                            .law = {law.value.layover_pauses, law.value.turnaround,
                                    values_of(stretches), values_of(totals), values_of(meals)},
                            .pay = pay.value}};
  problem.buses.keep_blocks = timetable.value.keep_blocks;
  for (const Stated<LayoverRules>& layover : layovers) {
    problem.buses.layovers.push_back(layover.value.rule);
  }
  return problem;
}

validation::Origin Rules::origin(validation::Part part, std::string_view key) const {
  const Section* section = nullptr;
  for_each_table(*this, [&](std::string_view table, const auto& stated) {
    if constexpr (requires { stated.section; }) {
      section = table == part.table ? &stated.section : section;
    } else if (table == part.table && part.index < stated.size()) {
      section = &stated[part.index].section;
    }
  });
  if (section == nullptr) {
    return {file};
  }
  return {section->file_of(key), section->line_of(key),
          section->has(key) ? section->where(key) : ""};
}

const Stated<Place>* Rules::listed(const Place& place) const {
  const auto found = std::ranges::find_if(
      places, [&](const Stated<Place>& stated) { return stated.value.name == place.name; });
  return found == places.end() ? nullptr : &*found;
}

std::size_t Rules::garages() const {
  return std::ranges::count(places, PlaceKind::garage,
                            [](const Stated<Place>& place) { return place.value.kind; });
}

void require_known_top(const Section& top) {
  for (const Entry& entry : top.entries) {
    if (std::ranges::count(top_keys(), entry.key) == 0) {
      throw unknown_key(top, entry, top_keys());
    }
  }
}

void read_tables(Document document, const LoadOptions& options, Rules& rules) {
  rules.states_format = document.sections.front().has("format");
  rules.encodings = encodings_of(document.sections.front(), options.encoding);
  if (options.buses_only) {
    drop_driver_rules(document, rules);
  }
  for (const Section& section : std::span(document.sections).subspan(1)) {
    read_section(section, rules);
  }
  try {
    assume_breaks(rules);
    require_consistent(rules);
  } catch (const InputError& error) {
    throw with_settings_named(error, options.set);
  }
}

Rules read_law(const std::string& name) {
  const Document document = read_law_document(name);
  Rules rules{.file = document.sections.front().file};
  for (const Section& section : std::span(document.sections).subspan(1)) {
    read_section(section, rules);
  }
  return rules;
}

}  // namespace runcut::rules
