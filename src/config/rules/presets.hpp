// The files of presets/, built into the library.
#pragma once

#include <string>

#include "runcut/load.hpp"
#include "text/input.hpp"

namespace runcut::config {

/// An empty name is the defaults of those assumptions. Throws InputError on an unknown one.
[[nodiscard]] text::Input open_preset(const std::string& name, Assume assume);

/// The comment that the preset's file opens with.
[[nodiscard]] std::string preset_comment(const std::string& name, Assume assume);

/// A file of presets/law/. Throws InputError on an unknown name.
[[nodiscard]] text::Input open_law(const std::string& name);

/// The comment that the law's file opens with.
[[nodiscard]] std::string law_comment(const std::string& name);

}  // namespace runcut::config
