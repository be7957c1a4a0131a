#include "search/engines.hpp"

namespace runcut {

std::unique_ptr<RestrictedMaster> make_master(const Network& network, const Engines& engines) {
  return make_proximal_master(network, engines.seed);
}

std::unique_ptr<Pricer> make_pricer(const Network& network, const Engines& engines) {
  return make_piece_pricer(network, engines.threads, engines.seed);
}

}  // namespace runcut
