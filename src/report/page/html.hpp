#pragma once

#include <string>

#include "report/page/signage.hpp"
#include "report/plan.hpp"

namespace runcut::report {

/// The text of report.html: the page in this folder, with the schedule in it as JSON.
[[nodiscard]] std::string report_html(const Plan& plan, const Signage& signage);

}  // namespace runcut::report
