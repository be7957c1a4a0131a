// Which master and which pricer the options name.
#pragma once

#include <cstdint>
#include <memory>

#include "master/master.hpp"
#include "pricing/pricer.hpp"
#include "search/job.hpp"

namespace runcut {

struct Engines {
  Pricing pricing = Pricing::pieces;
  Master master = Master::proximal;
  Stabilization stabilization = Stabilization::none;
  int threads = 1;
  std::uint64_t seed = 1;

  /// As the job's options ask.
  [[nodiscard]] static Engines of(const Job& job);
};

// Both throw Stopped once the job is overdue.
[[nodiscard]] std::unique_ptr<RestrictedMaster> make_master(const Network& network,
                                                            const Engines& engines, const Job& job);
[[nodiscard]] std::unique_ptr<Pricer> make_pricer(const Network& network, const Engines& engines,
                                                  const Job& job);

}  // namespace runcut
