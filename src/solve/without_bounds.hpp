// A solve whose network lacks a move that a legal schedule may make.
#pragma once

#include <functional>

#include "model/movement.hpp"
#include "runcut/solve.hpp"

namespace runcut {

/// What `run` gives, with none of its bounds and proofs, since they are not the problem's.
[[nodiscard]] Result without_bounds(const Problem& problem, const Connection& lacking,
                                    SolveOptions options,
                                    const std::function<Result(const SolveOptions&)>& run);

}  // namespace runcut
