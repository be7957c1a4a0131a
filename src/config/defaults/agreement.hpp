#pragma once

#include "config/rules/rules.hpp"

namespace runcut::config {

/// Lists in the source what was assumed of duties, pay, prices and waits.
void describe_agreement(const Rules& rules, Problem& problem);

}  // namespace runcut::config
