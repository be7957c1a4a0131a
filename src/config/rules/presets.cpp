#include "config/rules/presets.hpp"

#include <fmt/core.h>

#include <array>
#include <string_view>

#include "runcut/error.hpp"
#include "runcut/load.hpp"
#include "text/words.hpp"

namespace runcut {
namespace {

struct Preset {
  std::string_view name;
  std::string_view text;
};

constexpr std::string_view basic_preset = "default";
constexpr std::string_view practical_preset = "practical";
constexpr std::array built_in_presets{
#include "preset_files.inc"
};

const Preset& find_preset(const std::string& name, Assume assume) {
  const std::string_view default_preset = assume == Assume::basic ? basic_preset : practical_preset;
  for (const Preset& preset : built_in_presets) {
    if (preset.name == (name.empty() ? default_preset : name)) {
      return preset;
    }
  }
  throw InputError({}, 0, fmt::format("there is no preset {}", text::quote(name)),
                   text::suggest(name, preset_names()));
}

}  // namespace

std::vector<std::string> preset_names() {
  std::vector<std::string> names;
  for (const Preset& preset : built_in_presets) {
    if (preset.name != basic_preset && preset.name != practical_preset) {
      names.emplace_back(preset.name);
    }
  }
  return names;
}

text::Input config::open_preset(const std::string& name, Assume assume) {
  const Preset& preset = find_preset(name, assume);
  return text::open_memory(fmt::format("preset {}", preset.name), std::string(preset.text));
}

std::string config::preset_comment(const std::string& name, Assume assume) {
  const std::string_view whole = find_preset(name, assume).text;
  return std::string(whole.substr(0, whole.find("\n\n") + 1));
}

}  // namespace runcut
