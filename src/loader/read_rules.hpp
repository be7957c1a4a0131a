#pragma once

#include <string>

#include "migration/format_1.hpp"

namespace runcut::loader {

using rules::Rules, rules::Section, rules::Stated;

/// A file of any format, with the settings applied and the rest filled in: from any `preset` first,
/// and then from the one that is assumed. Throws InputError.
[[nodiscard]] Rules read_rules(text::Input input, const migration::Reading& reading = {},
                               const std::string& preset = {});

}  // namespace runcut::loader
