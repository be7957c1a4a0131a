#pragma once

#include <memory>

#include "pricing/pricer.hpp"

namespace runcut {

/// Chapter 2 of the thesis: whole duties by labelling. Far slower than piece pricing, but it counts
/// in doubles, so its proofs are sharper. Exact pricing proves nothing if the labels outgrow their
/// share of memory.
[[nodiscard]] std::unique_ptr<Pricer> make_label_pricer(const Network& network);

}  // namespace runcut
