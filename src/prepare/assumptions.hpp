#pragma once

#include "prepare/inputs.hpp"

namespace runcut::prepare {

/// Lists in the source what was assumed of duties, pay, prices and waits.
void describe_agreement(const Rules& rules, Problem& problem);

}  // namespace runcut::prepare
