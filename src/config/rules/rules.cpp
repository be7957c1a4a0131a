#include "config/rules/rules.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <array>
#include <map>
#include <utility>

#include "config/rules/consistency.hpp"
#include "config/rules/presets.hpp"
#include "config/rules/settings.hpp"
#include "config/rules/values.hpp"
#include "text/by_name.hpp"
#include "text/limits.hpp"
#include "text/words.hpp"

namespace runcut::config {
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
  if (key == "format" || key == "assume") {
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

/// The format comes first: a file from a later version will have keys that are unknown here.
void read_top(const Section& top, Rules& rules) {
  if (const Entry* format = top.find("format");
      format != nullptr && format->values != std::vector{std::to_string(rules_format)}) {
    throw key_error(top, "format",
                    fmt::format("this version of runcut does not read format {}",
                                text::quote(text::list(format->values))),
                    fmt::format("Write format = {}, or use a later runcut.", rules_format));
  }
  for (const Entry& entry : top.entries) {
    if (entry.key == "assume") {
      read_value(top, entry, {"assume", &rules.assume});
    } else if (entry.key != "format") {
      throw unknown_key(top, entry, {"format", "assume"});
    }
  }
}

/// Passes over the keys that `overriding` has.
template <class Value>
Value read_table(const Section& section, Value value = {}, const Section& overriding = {}) {
  const Keys keys = keys_of(value);
  for (const Entry& entry : section.entries) {
    const auto key = std::find_if(keys.begin(), keys.end(),
                                  [&](const Key& known) { return known.name == entry.key; });
    if (key == keys.end()) {
      throw unknown_key(section, entry, key_names<Value>());
    }
    if (!overriding.has(entry.key)) {
      read_value(section, entry, *key);
    }
  }
  return value;
}

/// A preset's table fills in the keys that the file's own leaves out.
template <class Value>
void read_once(const Section& section, Stated<Value>& stated) {
  if (!stated.section.name.empty() && stated.section.file != section.file) {
    stated.value = read_table(section, stated.value, stated.section);
    return;
  }
  if (!stated.section.name.empty()) {
    throw InputError(
        section.file, section.line,
        fmt::format("{} is also on line {}", heading(section.name), stated.section.line),
        "Put its keys in one table.");
  }
  stated = {read_table<Value>(section), section};
}

Place read_place(const Section& section) {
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
  return stated.place;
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
  if (name == "timetable") {
    read_once(section, rules.timetable);
  } else if (name == "buses") {
    read_once(section, rules.fleet);
  } else if (name == "layover") {
    rules.layovers.push_back({read_table<LayoverRules>(section), section});
  } else if (name == "shift") {
    read_once(section, rules.shift);
  } else if (name == "drivers") {
    read_once(section, rules.drivers);
  } else if (name == "cost") {
    read_once(section, rules.costs);
  } else if (name == "pay") {
    read_once(section, rules.pay);
  } else if (name == "tolerance") {
    read_once(section, rules.tolerance);
  } else if (name == "average") {
    read_once(section, rules.average_work);
  } else if (name == "duty") {
    const auto stated = read_table<DutyRules>(section);
    rules.duty_types.push_back({stated.type, section});
    rules.duty_garages.push_back(stated.garages);
  } else if (name == "quota") {
    rules.quotas.push_back({read_table<QuotaRules>(section), section});
  } else if (name == "law") {
    read_once(section, rules.law);
  } else if (name == "law.stretch") {
    rules.stretches.push_back({read_table<StretchRule>(section), section});
  } else if (name == "law.total") {
    rules.totals.push_back({read_table<TotalRule>(section), section});
  } else if (name == "law.meal") {
    rules.meals.push_back({read_table<MealRule>(section), section});
  } else if (name == "vehicle") {
    rules.vehicles.push_back({read_table<VehicleType>(section), section});
  } else if (name == "place") {
    rules.places.push_back({read_place(section), section});
  } else {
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
        rules.warnings.push_back(
            fmt::format("{} has no effect: with buses only, the rules on drivers are not read.",
                        entry.setting));
      }
      return dropped;
    });
  }
  std::erase_if(document.sections, is_of_drivers);
}

bool is_for_practical_only(const Entry& entry) {
  constexpr std::array keys{"target_layover", "target_layover_percent", "short_layover_minute",
                            "route_change"};
  return std::ranges::find(keys, entry.key) != keys.end();
}

/// The tables of the preset that fill in for the file.
Document preset_beside(const Document& own, const std::string& name, const Rules& rules) {
  Document preset = read_document(open_preset(name, rules.assume));
  std::erase_if(preset.sections, [&](const Section& section) {
    return section.name.empty() ||
           (!rules.practical() &&
            std::ranges::find(own.sections, section.name, &Section::name) != own.sections.end());
  });
  for (Section& section : preset.sections) {
    if (!rules.practical()) {
      std::erase_if(section.entries, is_for_practical_only);
    }
  }
  return preset;
}

}  // namespace

std::size_t Rules::garages() const {
  return std::ranges::count(places, PlaceKind::garage,
                            [](const Stated<Place>& place) { return place.value.kind; });
}

Rules read_rules(text::Input input, const std::string& preset, std::optional<Assume> assume,
                 bool buses_only, const std::vector<Setting>& settings) {
  Rules rules{.file = input.name, .buses_only = buses_only};
  Document document = read_document(std::move(input));
  const bool has_duty_types =
      std::ranges::find(document.sections, "duty", &Section::name) != document.sections.end();
  if (document.warning) {
    rules.warnings.push_back(*document.warning);
  }
  // The top says which preset the other settings may reach into.
  apply_top_settings(settings, document);
  read_top(document.sections.front(), rules);
  rules.assume = assume.value_or(rules.assume);
  Document assumed = has_duty_types ? Document() : preset_beside(document, preset, rules);
  apply_settings(settings, document, assumed, rules);
  if (buses_only) {
    drop_driver_rules(document, rules);
    drop_driver_rules(assumed, rules);
  }
  for (const Section& section : std::span(document.sections).subspan(1)) {
    read_section(section, rules);
  }
  for (const Section& section : assumed.sections) {
    read_section(section, rules);
  }
  if (!has_duty_types) {
    rules.preset = preset;
  } else if (!preset.empty()) {
    throw InputError(
        rules.file, rules.duty_types.front().section.line,
        fmt::format("these rules have duty types, and so has the preset {}", text::quote(preset)),
        "Leave out the preset or the [[duty]] tables.");
  }
  try {
    require_consistent(rules);
  } catch (const InputError& error) {
    throw with_settings_named(error, settings);
  }
  return rules;
}

Rules read_law(const std::string& name) {
  text::Input input = open_law(name);
  Rules rules{.file = input.name};
  const Document document = read_document(std::move(input));
  for (const Section& section : std::span(document.sections).subspan(1)) {
    read_section(section, rules);
  }
  return rules;
}

}  // namespace runcut::config
