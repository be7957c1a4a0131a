#pragma once

#include <string>
#include <string_view>

#include "config/rules/document.hpp"

namespace runcut::config {

/// As plain TOML, with the remarks and blank lines of the file that it was read from.
[[nodiscard]] std::string document_text(const Document& document);

/// For a key that changes its meaning: drops the remark beside it.
void forget_remark(const Section& section, std::string_view key, Document& document);

}  // namespace runcut::config
