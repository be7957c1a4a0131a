#pragma once

#include <string>

#include "output/plan/plan.hpp"
#include "output/web/report/signage.hpp"

namespace runcut::output {

/// The text of report.html: the page in this folder, with the schedule in it as JSON.
[[nodiscard]] std::string report_html(const Plan& plan, const Signage& signage);

}  // namespace runcut::output
