// The figures of the law as things that can be loosened.
#pragma once

#include <optional>
#include <string>
#include <vector>

#include "solve/diagnosis/dial.hpp"

namespace runcut {

void add_law_dials(std::vector<Dial>& dials);

/// Removes the tables whose dials were turned further than a rules file can state. No meal is short
/// enough for a duty with no pause, and no share small enough.
void drop_lifted_tables(Law& law);

/// Each table of that scope: "stretch 1 (270 min of driving)".
[[nodiscard]] std::vector<std::string> law_tables_named(const Law& law, Loosening::Scope scope);

/// For a loosening that an amount does not describe: that of a list, or one that lifts a table.
[[nodiscard]] std::optional<std::string> law_wording(const Law& law, const Loosening& loosening);

}  // namespace runcut
