// What is assumed is data: a preset that fills in where a document is silent.
#pragma once

#include "rules/document.hpp"

namespace runcut::rules {

/// The least break of a duty type with several pieces that states none.
inline constexpr int assumed_min_break = 30;

/// Adds each key of the preset that the document lacks, and its duty types if it has none.
void fill_in(Document& document, const Document& preset);

/// The same, but with no `[cost]` if the document has a price of its own, which may be in any unit.
void assume(Document& document, Document preset);

}  // namespace runcut::rules
