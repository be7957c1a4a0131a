// Rules that have no amount to loosen, or that change where buses and drivers may go.
#pragma once

#include <string>
#include <vector>

#include "model/stop.hpp"
#include "runcut/problem.hpp"

namespace runcut {

/// The problem without one such rule.
struct Waiver {
  std::string wording;  ///< Completes "Legal ".
  Problem problem;
};

/// One for each of these rules that the problem states.
[[nodiscard]] std::vector<Waiver> possible_waivers(const Problem& problem, const Stop& stop = {});

}  // namespace runcut
