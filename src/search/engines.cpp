#include "search/engines.hpp"

#include "master/simplex/simplex.hpp"
#include "pricing/labels/label_pricer.hpp"

namespace runcut {

Engines Engines::of(const Job& job) {
  const SolveOptions& options = job.options();
  return {options.pricing, options.master, options.stabilization, job.threads(), options.seed};
}

std::unique_ptr<RestrictedMaster> make_master(const Network& network, const Engines& engines,
                                              const Job& job) {
  if (engines.master == Master::simplex) {
    return make_simplex_master(network, engines.stabilization, [&job] { return job.stopped(); });
  }
  return make_proximal_master(network, engines.seed, job.overdue());
}

std::unique_ptr<Pricer> make_pricer(const Network& network, const Engines& engines,
                                    const Job& job) {
  if (!network.has_drivers) {
    return make_block_pricer(engines.threads);
  }
  if (network.custom_rule != nullptr) {
    return make_task_pricer(engines.threads, engines.seed);
  }
  if (engines.pricing == Pricing::labels) {
    return make_label_pricer(network);
  }
  if (network.suits_local_search && engines.master == Master::proximal) {
    return make_local_pricer(network, engines.threads, engines.seed, job.overdue());
  }
  return make_piece_pricer(network, engines.threads, engines.seed, job.overdue());
}

}  // namespace runcut
