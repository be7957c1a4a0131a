#pragma once

#include <string>

#include "output/plan/plan.hpp"

namespace runcut::output {

/// The text of report.html: the page in this folder, with the schedule in it as JSON.
[[nodiscard]] std::string report_html(const Plan& plan);

}  // namespace runcut::output
