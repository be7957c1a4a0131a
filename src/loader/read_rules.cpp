#include "loader/read_rules.hpp"

#include <fmt/core.h>

#include <utility>

#include "rules/fill_in.hpp"
#include "rules/presets.hpp"
#include "rules/settings.hpp"
#include "rules/top.hpp"
#include "text/words.hpp"

namespace runcut::loader {
namespace {

/// Leaves it in the newest format, with the settings and all that is assumed.
void make_whole(rules::Document& document, const migration::Reading& reading,
                const std::string& preset, rules::Rules& rules) {
  const LoadOptions& options = reading.options;
  apply_top_settings(options.set, document);
  // The format comes first: a file from a later version will have keys that are unknown here.
  const int format = format_of(document.sections.front());
  require_known_top(document.sections.front());
  const std::string named = assumed_preset(document.sections.front());
  const std::string assumed = options.assume.empty() ? named : options.assume;
  if (!preset.empty()) {
    if (const rules::Section* const own = document.find("duty")) {
      throw InputError(
          own->file, own->line,
          fmt::format("these rules have duty types, and so has the preset {}", text::quote(preset)),
          "Leave out the preset or the [[duty]] tables.");
    }
    assume(document, rules::read_preset(preset));
  }
  rules.preset = !preset.empty() ? preset : assumed.empty() ? Assume::practical : assumed;
  const auto set = [&](rules::Document& filled) { apply_settings(options.set, filled, rules); };
  if (format < rules::rules_format) {
    migrate(document, reading, set);
    return;
  }
  assume(document, rules::read_preset(assumed.empty() ? rules.preset : assumed));
  set(document);
}

}  // namespace

rules::Rules read_rules(text::Input input, const migration::Reading& reading,
                        const std::string& preset) {
  rules::require_settings_in_force(reading.options, !reading.timetable.empty());
  rules::Rules rules{.file = input.name};
  rules::Document document = migration::read_any_format(std::move(input));
  make_whole(document, reading, preset, rules);
  read_tables(std::move(document), reading.options, rules);
  return rules;
}

}  // namespace runcut::loader
