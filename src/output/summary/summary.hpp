#pragma once

#include <string>
#include <vector>

#include "output/plan/plan.hpp"

namespace runcut::output {

/// The text of summary.json. `files` are the other outputs of the run, and `remarks` what there is
/// to say about them.
[[nodiscard]] std::string summary_json(const Plan& plan, const std::vector<std::string>& files,
                                       const std::vector<std::string>& remarks);

}  // namespace runcut::output
