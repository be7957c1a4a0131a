// A duty drives only the buses of its garage, so each garage is priced alone.
#pragma once

#include "pricing/pricer.hpp"

namespace runcut {

/// `make` gives the pricer of one garage, which finds the duties of that garage's types.
[[nodiscard]] std::unique_ptr<Pricer> price_by_garage(
    const Network& network, int threads,
    const std::function<std::unique_ptr<Pricer>(YardIndex garage, int threads)>& make);

}  // namespace runcut
