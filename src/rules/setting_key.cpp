#include "rules/setting_key.hpp"

#include <fmt/core.h>

#include <algorithm>

#include "rules/keys.hpp"
#include "rules/setting_value.hpp"
#include "rules/top.hpp"
#include "runcut/error.hpp"
#include "text/edit_distance.hpp"
#include "text/names.hpp"
#include "text/spelling.hpp"
#include "text/words.hpp"

namespace runcut::rules {
namespace {

using KeysByTable = std::map<std::string, std::vector<std::string>>;

bool lists(const std::vector<std::string>& names, const std::string& name) {
  return std::ranges::find(names, name) != names.end();
}

/// No table or key has a dot of its own, so a name is all that lies between the two.
Address split_key(std::string_view written) {
  Address address;
  const auto take_table = [&] {
    const std::size_t dot = written.find('.');
    address.table += text::fold(written.substr(0, dot));
    written.remove_prefix(dot + 1);
  };
  const auto has_dot = [&] { return written.find('.') != std::string_view::npos; };
  if (has_dot()) {
    take_table();
  }
  if (address.table == "law" && has_dot()) {
    address.table += '.';
    take_table();
  }
  constexpr std::string_view vehicles = ".vehicles.";
  if (const std::size_t at = written.rfind(vehicles);
      address.table == "place" && at != std::string_view::npos) {
    address.vehicle = text::without_quotes(text::trim(written.substr(at + vehicles.size())));
    written =
        written.substr(0, address.vehicle.empty() ? written.size() : at + vehicles.size() - 1);
  }
  if (has_dot()) {
    address.entry = text::trim(written.substr(0, written.rfind('.')));
  }
  address.key = text::fold(written.substr(written.rfind('.') + 1));
  return address;
}

/// The key as it is written, else the nearest in its own table, else the nearest in any.
std::optional<std::string> likely_key(const Address& address, const KeysByTable& tables) {
  std::vector<std::string> all;
  for (const auto& [table, keys] : tables) {
    all.insert(all.end(), keys.begin(), keys.end());
  }
  if (lists(all, address.key)) {
    return address.key;
  }
  const auto own = tables.find(address.table);
  const auto near = own != tables.end() ? text::nearest(address.key, own->second) : std::nullopt;
  return near ? near : text::nearest(address.key, all);
}

std::string remedy_for_setting(const Address& address, const KeysByTable& tables,
                               const EntryNames& entries) {
  const std::optional<std::string> key = likely_key(address, tables);
  const auto own = tables.find(address.table);
  if (!key && own != tables.end() && !address.table.empty()) {
    return fmt::format("Write {}.{}KEY. The keys of {} are {}.", address.table,
                       has_names(address.table) ? "NAME."
                       : repeats(address.table) ? "POSITION."
                                                : "",
                       heading(address.table), text::list(own->second, own->second.size()));
  }
  if (!key) {
    std::vector<std::string> names = text::names_of(tables, [](auto& each) { return each.first; });
    std::erase(names, "");
    return fmt::format(
        "Write a table and its key, as in cost.bus or duty.NAME.max_spread. The tables are {}.",
        text::list(names, names.size()));
  }
  std::vector<std::string> candidates;
  const bool at_home = own != tables.end() && lists(own->second, *key);
  for (const auto& [table, keys] : tables) {
    if (!lists(keys, *key) || (at_home && table != address.table)) {
      continue;
    }
    std::vector<std::string> names = repeats(table) ? entries(table) : std::vector<std::string>(1);
    if (names.empty()) {
      names.emplace_back(has_names(table) ? "NAME" : "1");
    }
    for (const std::string& name : names) {
      candidates.push_back(Address{table, name, *key}.spelling());
    }
  }
  constexpr std::size_t compared = 200;
  const std::string typed = text::fold(address.spelling().substr(0, compared));
  const auto distance = [&](const std::string& candidate) {
    return text::edit_distance(typed, text::fold(candidate));
  };
  return fmt::format("Did you mean {}?", text::quote(std::ranges::min(candidates, {}, distance)));
}

InputError unknown_entry(const Setting& setting, Address address,
                         const std::vector<std::string>& names) {
  const std::string table = heading(address.table);
  if (!has_names(address.table)) {
    return {as_option(setting), 0,
            fmt::format("there is no {} number {}", table, text::quote(address.entry)),
            fmt::format("Give its position, from 1. The rules have {}, and {} adds one.",
                        names.size(), names.size() + 1)};
  }
  const std::string fault =
      fmt::format("the rules have no {} named {}", table, text::quote(address.entry));
  if (const auto near = text::nearest_place(address.entry, names)) {
    address.entry = *near;
    return {as_option(setting), 0, fault,
            fmt::format("Did you mean {}?", text::quote(address.spelling()))};
  }
  const std::string choices =
      names.empty() ? "" : fmt::format("Choose from {}. ", text::list(names, 24));
  return {as_option(setting), 0, fault,
          fmt::format("{}To change one that runcut adds for the timetable, list it in the rules, "
                      "as `runcut init` does. To add one, first set {}.",
                      choices,
                      text::quote(Address{address.table, address.entry, "name"}.spelling() + '=' +
                                  address.entry))};
}

}  // namespace

std::string Address::spelling() const {
  std::string spelt;
  for (const std::string& part : {table, entry, key, vehicle}) {
    if (!part.empty()) {
      spelt += spelt.empty() ? "" : ".";
      spelt += part.find('=') == std::string::npos ? part : '"' + part + '"';
    }
  }
  return spelt;
}

std::string plain_key(const Setting& setting) {
  return split_key(text::trim(setting.key)).spelling();
}

Address address_of(const Setting& setting, const EntryNames& entries) {
  KeysByTable tables = keys_by_table();
  tables[""] = top_keys();
  Address address = split_key(text::trim(setting.key));
  const auto table = tables.find(address.table);
  if (table == tables.end() || !lists(table->second, address.key) ||
      repeats(address.table) == address.entry.empty()) {
    throw InputError(as_option(setting), 0, fmt::format("unknown key {}", text::quote(setting.key)),
                     remedy_for_setting(address, tables, entries));
  }
  if (!repeats(address.table)) {
    return address;
  }
  const std::vector<std::string> names = entries(address.table);
  const text::NameFinder finder(names);
  if (!finder.find(address.entry)) {
    address.entry = std::string(text::without_quotes(address.entry));
  }
  if (const auto found = finder.find(address.entry)) {
    address.entry = names[*found];
    return address;
  }
  address.adds = has_names(address.table)
                     ? address.key == "name" &&
                           text::without_quotes(text::trim(setting.value)) == address.entry
                     : address.entry == std::to_string(names.size() + 1);
  if (!address.adds) {
    throw unknown_entry(setting, address, names);
  }
  return address;
}

}  // namespace runcut::rules
