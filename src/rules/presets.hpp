// The files of presets/, built into the library.
#pragma once

#include <string>

#include "rules/document.hpp"

namespace runcut::rules {

/// Throws InputError on an unknown name.
[[nodiscard]] Document read_preset(const std::string& name);

/// For the migration: "basic" or "practical", as format 1 had it.
[[nodiscard]] Document read_format_1_preset(const std::string& name);

/// The comment that the preset's file opens with.
[[nodiscard]] std::string preset_comment(const std::string& name);

/// A file of presets/law/. Throws InputError on an unknown name.
[[nodiscard]] Document read_law_document(const std::string& name);

/// The comment that the law's file opens with.
[[nodiscard]] std::string law_comment(const std::string& name);

}  // namespace runcut::rules
