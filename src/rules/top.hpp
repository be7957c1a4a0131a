// The keys above the tables, which say how the rest is to be read.
#pragma once

#include <string>
#include <vector>

#include "rules/document.hpp"
#include "runcut/problem.hpp"

namespace runcut::rules {

[[nodiscard]] const std::vector<std::string>& top_keys();

// Each throws InputError.

/// The newest, unless it is stated.
[[nodiscard]] int format_of(const Section& top);
/// The preset that `assume` names; empty if it names none.
[[nodiscard]] std::string assumed_preset(const Section& top);
/// Those of `encoding`, and over them those of the `option`, as LoadOptions::encoding has it.
[[nodiscard]] Encodings encodings_of(const Section& top, const std::string& option);

/// The value of `encoding` that gives these, which are all of single files.
[[nodiscard]] std::string encodings_value(const Encodings& encodings);

}  // namespace runcut::rules
