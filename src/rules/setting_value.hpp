// The value of a setting, as it arrives from a shell that has taken its quotes away.
#pragma once

#include <string>

#include "rules/document.hpp"
#include "runcut/problem.hpp"

namespace runcut::rules {

/// "--set KEY=VALUE", as messages name it.
[[nodiscard]] std::string as_option(const Setting& setting);

/// The entry that `key = VALUE` would be in that table. Text needs no quotes, in a list either.
/// Throws InputError.
[[nodiscard]] Entry setting_entry(const Setting& setting, const std::string& table,
                                  const std::string& key);

}  // namespace runcut::rules
