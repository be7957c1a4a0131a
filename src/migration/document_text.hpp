#pragma once

#include <string>
#include <string_view>

#include "rules/document.hpp"

namespace runcut::migration {

/// As plain TOML, with the remarks and blank lines of the file that it was read from.
[[nodiscard]] std::string document_text(const rules::Document& document);

/// For a key that changes its meaning: drops the remark beside it.
void forget_remark(const rules::Section& section, std::string_view key, rules::Document& document);

}  // namespace runcut::migration
