// The one migration: it turns what format 1 left unsaid into stated keys.
#pragma once

#include <functional>

#include "config/rules/rules.hpp"

namespace runcut::config {

/// As read_document. A file of format 1 may also be in the encodings that format 1 guessed.
[[nodiscard]] Document read_any_format(text::Input input);

/// Leaves a document of the newest format that nothing more need be assumed for. `set` changes it
/// once it has what format 1 assumed, so that settings mean what they meant. Throws InputError.
void migrate(Document& document, const Reading& reading, const std::function<void(Document&)>& set);

}  // namespace runcut::config
