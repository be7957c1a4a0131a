// A key's value, from the file's text and back to it.
#pragma once

#include <string>

#include "rules/keys.hpp"
#include "runcut/error.hpp"

namespace runcut::rules {

/// Stores the entry's value in the key's target. Throws InputError.
void read_value(const Section& section, const Entry& entry, const Key& key);

/// As TOML; empty for a value that is not set.
[[nodiscard]] std::string written_value(const Key& key);

/// To throw: a fault at a key's line.
[[nodiscard]] InputError key_error(const Section& section, std::string_view key,
                                   const std::string& fault, const std::string& remedy);

}  // namespace runcut::rules
