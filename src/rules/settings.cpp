#include "rules/settings.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <utility>

#include "notes/notes.hpp"
#include "rules/keys.hpp"
#include "rules/setting_key.hpp"
#include "rules/setting_value.hpp"
#include "rules/top.hpp"
#include "text/names.hpp"
#include "text/words.hpp"

namespace runcut::rules {
namespace {

/// The garage's `vehicles`, with the count of one type changed.
Entry with_vehicle(const Section& garage, const Setting& setting, const std::string& vehicle) {
  const Entry* const stated = garage.find("vehicles");
  const Entry count = setting_entry(setting, "place", "capacity");
  if (stated == nullptr || !stated->names || count.is_list) {
    throw InputError(as_option(setting), 0,
                     count.is_list ? "a number of buses cannot be a list"
                                   : "this place has no table of vehicles to change",
                     "Set its vehicles as a whole, as in vehicles={standard=80,articulated=20}.");
  }
  Entry entry = *stated;
  if (const auto found = text::NameFinder(*entry.names).find(vehicle)) {
    entry.values[*found] = count.values.front();
  } else {
    entry.names->push_back(vehicle);
    entry.values.push_back(count.values.front());
  }
  entry.setting = entry.setting.empty() ? count.setting : entry.setting + ' ' + count.setting;
  entry.line = 0;
  return entry;
}

class SettingWriter {
 public:
  SettingWriter(Document& document, Rules& rules) : document_(document), rules_(rules) {}

  void apply(const Setting& setting) {
    const Address address =
        address_of(setting, [&](const std::string& table) { return entry_names(table); });
    const std::size_t position = position_of(address);
    require_once(setting, address, position);
    if (position == tables(address.table).size()) {
      add_table(setting, address);
    }
    Section& section = *tables(address.table)[position];
    section.put(address.vehicle.empty() ? setting_entry(setting, address.table, address.key)
                                        : with_vehicle(section, setting, address.vehicle));
    rules_.settings.push_back({address.spelling(), std::string(text::trim(setting.value))});
  }

 private:
  struct Applied {
    Setting setting;
    Address address;
    std::size_t position = 0;
  };

  [[nodiscard]] std::vector<Section*> tables(const std::string& name) const {
    std::vector<Section*> found;
    for (Section& section : document_.sections) {
      if (section.name == name) {
        found.push_back(&section);
      }
    }
    return found;
  }

  [[nodiscard]] std::vector<std::string> entry_names(const std::string& table) const {
    std::vector<std::string> names;
    for (const Section* section : tables(table)) {
      const Entry* const name = section->find("name");
      names.push_back(!has_names(table)                          ? std::to_string(names.size() + 1)
                      : name != nullptr && !name->values.empty() ? name->values.front()
                                                                 : "");
    }
    return names;
  }

  [[nodiscard]] std::size_t position_of(const Address& address) const {
    if (!repeats(address.table)) {
      return 0;
    }
    const std::vector<std::string> names = entry_names(address.table);
    return std::ranges::find(names, address.entry) - names.begin();
  }

  /// By position, since a setting may have changed the name.
  void require_once(const Setting& setting, const Address& address, std::size_t position) {
    for (const auto& [earlier, at, its_position] : applied_) {
      if (at.table == address.table && its_position == position && at.key == address.key &&
          (at.vehicle == address.vehicle || at.vehicle.empty() || address.vehicle.empty())) {
        throw InputError(as_option(setting), 0,
                         fmt::format("this key is also in {}", as_option(earlier)), "Keep one.");
      }
    }
    applied_.push_back({setting, address, position});
  }

  /// A new entry goes after all others, so that none changes its position.
  void add_table(const Setting& setting, const Address& address) {
    document_.sections.push_back(
        {.file = rules_.file, .name = address.table, .setting = as_option(setting)});
    if (address.adds && !has_names(address.table)) {
      notes::warn(rules_.notes, "added-table", {as_option(setting)},
                  "{} adds a {} to the rules, which had {}.", as_option(setting),
                  heading(address.table), tables(address.table).size() - 1);
    }
  }

  Document& document_;
  Rules& rules_;
  std::vector<Applied> applied_;
};

}  // namespace

void require_settings_in_force(const LoadOptions& options, bool input_is_timetable) {
  for (const Setting& setting : options.set) {
    const std::string key = plain_key(setting);
    const auto refuse_if = [&](bool given, std::string_view overridden, const char* by) {
      if (given && key == overridden) {
        throw InputError(as_option(setting), 0, fmt::format("{} overrides this key", by),
                         "Leave out one of the two.");
      }
    };
    refuse_if(!options.assume.empty(), "assume", "--assume");
    refuse_if(!options.encoding.empty(), "encoding", "--encoding");
    refuse_if(options.date.has_value(), "timetable.date", "--date");
    refuse_if(!options.routes.empty(), "timetable.routes", "--routes");
    refuse_if(options.keep_blocks, "timetable.keep_blocks", "--keep-blocks");
    if (input_is_timetable &&
        (key == "timetable.feed" || key == "timetable.trips" || key == "timetable.headways")) {
      throw InputError(as_option(setting), 0, "the timetable that is the input overrides this key",
                       "Give a rules file as the input, or leave out the setting.");
    }
  }
}

void apply_top_settings(const std::vector<Setting>& settings, Document& document) {
  for (const Setting& setting : settings) {
    if (const std::string key = plain_key(setting); std::ranges::count(top_keys(), key) > 0) {
      document.sections.front().put(setting_entry(setting, {}, key));
    }
  }
}

void apply_settings(const std::vector<Setting>& settings, Document& document, Rules& rules) {
  SettingWriter writer(document, rules);
  for (const Setting& setting : settings) {
    writer.apply(setting);
  }
}

InputError with_settings_named(const InputError& error, const std::vector<Setting>& settings) {
  const std::vector<std::string> options = text::names_of(settings, as_option);
  if (options.empty() || error.file().native().starts_with("--set ")) {
    return error;
  }
  const std::string message = error.what();
  const std::size_t start =
      error.file().empty() ? 0 : message.find(": ", error.file().native().size()) + 2;
  const std::size_t remedy = message.rfind("\n  ");
  return {error.file(), error.line(),
          fmt::format("with {}, {}", text::list(options), message.substr(start, remedy - start)),
          message.substr(remedy + 3)};
}

}  // namespace runcut::rules
