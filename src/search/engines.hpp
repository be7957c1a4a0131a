// Which master and which pricer the options name.
#pragma once

#include <memory>

#include "search/generation.hpp"

namespace runcut {

[[nodiscard]] std::unique_ptr<RestrictedMaster> make_master(const Network& network,
                                                            const Engines& engines);
[[nodiscard]] std::unique_ptr<Pricer> make_pricer(const Network& network, const Engines& engines);

}  // namespace runcut
