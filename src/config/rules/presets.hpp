// The files of presets/, built into the library.
#pragma once

#include <string>

#include "text/input.hpp"

namespace runcut::config {

/// An empty name is the plain defaults. Throws InputError on an unknown one.
[[nodiscard]] text::Input open_preset(const std::string& name);

/// The comment that the preset's file opens with.
[[nodiscard]] std::string preset_comment(const std::string& name);

}  // namespace runcut::config
