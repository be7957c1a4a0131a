// What the shifts buy, beside the same run's result for the fixed timetable.
#pragma once

#include <optional>
#include <string>
#include <vector>

#include "output/figures/garages.hpp"
#include "runcut/solve.hpp"

namespace runcut::output {

/// Nothing unless the result has one for the fixed timetable.
[[nodiscard]] std::optional<FigureTable> shift_table(const Plan& plan);

/// How many trips move, and what that saves. Empty if none may.
[[nodiscard]] std::vector<std::string> shift_sentences(const Result& result);

}  // namespace runcut::output
