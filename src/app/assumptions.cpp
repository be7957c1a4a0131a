#include "app/assumptions.hpp"

#include <fmt/core.h>

#include <algorithm>

#include "app/edited_schedule.hpp"
#include "config/input_kind.hpp"
#include "config/rules/setting_key.hpp"
#include "runcut/error.hpp"
#include "runcut/write.hpp"
#include "text/table_file.hpp"

namespace runcut::app {
namespace {

bool has_only_basic_types(const Schedule& schedule) {
  bool any = false;
  for (const Duty& duty : schedule.duties) {
    const bool basic = duty.type == "tripper" || duty.type == "two-piece" || duty.type == "long";
    if (!basic && !duty.type.empty()) {
      return false;
    }
    any = any || basic;
  }
  return any;
}

}  // namespace

LoadOptions with_default_assumptions(const std::filesystem::path& input, LoadOptions options) {
  const bool is_set = std::ranges::count(options.set, "assume", config::plain_key) > 0;
  if (!options.assume && !is_set && options.rules.empty() &&
      config::input_kind(input) != config::InputKind::rules) {
    options.assume = Assume::practical;
  }
  return options;
}

Inputs read_inputs(const std::filesystem::path& input, const LoadOptions& options,
                   const std::filesystem::path& duties) {
  LoadOptions chosen = with_default_assumptions(input, options);
  Inputs inputs{load(input, chosen)};
  if (duties.empty()) {
    return inputs;
  }
  inputs.schedule = read_edited_schedule(duties, inputs.problem);
  if (chosen.assume == options.assume || !has_only_basic_types(*inputs.schedule)) {
    return inputs;
  }
  chosen.assume = Assume::basic;
  inputs.problem = load(input, chosen);
  std::vector<std::string>& assumptions = inputs.problem.source.assumptions;
  assumptions.insert(
      assumptions.begin(),
      fmt::format("These are the basic assumptions, since {} has only their duty types. "
                  "A new schedule would take the practical ones.",
                  duties.filename().string()));
  // What a spreadsheet lost is restored from the rules, but a pipe can be read only once.
  if (std::error_code unreadable; is_regular_file(text::TableAddress(duties).file, unreadable)) {
    inputs.schedule = read_edited_schedule(duties, inputs.problem);
  }
  return inputs;
}

bool holds_only_blocks(const std::filesystem::path& schedule) {
  std::error_code unreadable;
  try {
    return is_regular_file(text::TableAddress(schedule).file, unreadable) &&
           read_schedule(schedule).buses_only();
  } catch (const InputError&) {
    return false;  // It is read again with the problem, which has the better message.
  }
}

}  // namespace runcut::app
