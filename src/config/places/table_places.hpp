// Fitting an operator's own table of minutes to the places of a problem.
#pragma once

#include "config/places/pair_table.hpp"
#include "config/rules/rules.hpp"

namespace runcut::config {

/// If the rules list no garage, and a sheet or a square of deadheads has no "Garage", gives the
/// assumed one the name that stands for it there.
void name_garage_as_table(const Rules& rules, const PairTable& deadheads, Problem& problem);

/// A square may be of a whole network. Leaves out, with a warning, the places that the problem
/// lacks, unless one may be a mistake for a place that it has, or for its garage.
[[nodiscard]] PairTable without_other_places(PairTable table, const Problem& problem);

}  // namespace runcut::config
