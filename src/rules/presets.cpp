#include "rules/presets.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <array>
#include <span>
#include <string_view>

#include "runcut/error.hpp"
#include "runcut/load.hpp"
#include "text/by_name.hpp"
#include "text/words.hpp"

namespace runcut {
namespace {

struct Preset {
  std::string_view name;
  std::string_view text;
};

constexpr std::array built_in_presets{
#include "preset_files.inc"
};
constexpr std::array built_in_laws{
#include "law_files.inc"
};

constexpr std::array format_1_presets{
#include "format_1_files.inc"
};

std::vector<std::string> names_among(std::span<const Preset> presets) {
  return text::names_of(presets, [](const Preset& preset) { return std::string(preset.name); });
}

const Preset& find_preset(const std::string& name, std::span<const Preset> presets,
                          const char* kind = "preset") {
  const auto preset = std::ranges::find(presets, name, &Preset::name);
  if (preset == presets.end()) {
    throw InputError({}, 0, fmt::format("there is no {} {}", kind, text::quote(name)),
                     text::suggest(name, names_among(presets)));
  }
  return *preset;
}

rules::Document read_built_in(const Preset& preset) {
  return rules::read_document(
      text::open_memory(fmt::format("preset {}", preset.name), std::string(preset.text)));
}

std::string opening_comment(const Preset& preset) {
  return std::string(preset.text.substr(0, preset.text.find("\n\n") + 1));
}

}  // namespace

std::vector<std::string> law_names() { return names_among(built_in_laws); }

std::vector<std::string> preset_names() { return names_among(built_in_presets); }

rules::Document rules::read_preset(const std::string& name) {
  return read_built_in(find_preset(name, built_in_presets));
}

rules::Document rules::read_format_1_preset(const std::string& name) {
  return read_built_in(find_preset(name, format_1_presets));
}

std::string rules::preset_comment(const std::string& name) {
  return opening_comment(find_preset(name, built_in_presets));
}

rules::Document rules::read_law_document(const std::string& name) {
  return read_built_in(find_preset(name, built_in_laws, "law"));
}

std::string rules::law_comment(const std::string& name) {
  return opening_comment(find_preset(name, built_in_laws, "law"));
}

}  // namespace runcut
