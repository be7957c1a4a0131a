// Which master and which pricer the options name.
#pragma once

#include <memory>

#include "search/generation.hpp"

namespace runcut {

/// A long solve ends when the job is stopped.
[[nodiscard]] std::unique_ptr<RestrictedMaster> make_master(const Network& network,
                                                            const Engines& engines, const Job& job);
[[nodiscard]] std::unique_ptr<Pricer> make_pricer(const Network& network, const Engines& engines);

}  // namespace runcut
