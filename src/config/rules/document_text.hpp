#pragma once

#include <string>

#include "config/rules/document.hpp"

namespace runcut::config {

/// As plain TOML, with the remarks and blank lines of the file that it was read from.
[[nodiscard]] std::string document_text(const Document& document);

}  // namespace runcut::config
