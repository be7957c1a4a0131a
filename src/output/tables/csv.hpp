#pragma once

#include <string>

#include "output/plan/plan.hpp"

namespace runcut::output {

/// The text of duties.csv.
[[nodiscard]] std::string duties_csv(const Plan& plan);

/// The text of blocks.csv: the same activities, by bus.
[[nodiscard]] std::string blocks_csv(const Plan& plan);

/// Whether the trips were made from a table of headways, so that the user has no list of them.
[[nodiscard]] bool is_from_headways(const Problem& problem);
/// The trips as run, as a plain table of trips.
[[nodiscard]] std::string trips_csv(const Plan& plan);

}  // namespace runcut::output
