#pragma once

#include "config/rules/rules.hpp"

namespace runcut::config {

/// Completes duty types, costs and pay that came from a preset, and lists them as assumptions.
void settle_agreement(const Rules& rules, Problem& problem);

}  // namespace runcut::config
