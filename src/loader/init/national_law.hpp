// A law of presets/law/, laid over an agreement.
#pragma once

#include <string>

#include "loader/read_rules.hpp"
#include "runcut/problem.hpp"

namespace runcut::loader {

/// Gives each duty type a copy for each option of the law that it can use, and makes the quotas
/// and any law of `stated` hold for the copies. Says what it did among the assumptions. Throws
/// InputError on an unknown name, and if a type that is needed cannot keep the law.
void add_national_law(const std::string& name, const Rules& stated, Problem& problem);

}  // namespace runcut::loader
