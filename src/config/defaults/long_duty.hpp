#pragma once

#include "config/rules/rules.hpp"

namespace runcut::config {

/// Takes each type with `if_needed` out of both, unless a quota or the law names it, or some trip
/// with its pull-out and pull-in is too long for the other types of one piece. Its pieces are then
/// no longer than the longest such trip needs. The problem needs its deadheads and fleets.
void settle_types_if_needed(Rules& rules, Problem& problem);

}  // namespace runcut::config
