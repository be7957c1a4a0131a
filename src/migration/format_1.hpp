// The one migration: it turns what format 1 left unsaid into stated keys.
#pragma once

#include <functional>

#include "migration/guessed_encodings.hpp"
#include "rules/rules.hpp"

namespace runcut::migration {

using rules::Document;

/// What the rules are read for.
struct Reading {
  LoadOptions options;
  std::filesystem::path timetable;                ///< If one is given in place of the rules' own.
  timetable::Kind kind = timetable::Kind::table;  ///< Of that one.
  Scan scan = Scan::whole;
};

/// As read_document. A file of format 1 may also be in the encodings that format 1 guessed, and
/// have the values that it took without quotes.
[[nodiscard]] Document read_any_format(text::Input input);

/// Leaves a document of the newest format that nothing more need be assumed for. `set` changes it
/// once it has what format 1 assumed, so that settings mean what they meant. Throws InputError.
void migrate(Document& document, const Reading& reading, const std::function<void(Document&)>& set);

}  // namespace runcut::migration
