#include "search/relaxation.hpp"

#include "search/convergence.hpp"

namespace runcut {
namespace {

std::optional<double> solve_by_simplex(Generation& generation) {
  const Network& network = generation.network();
  const bool global = unrestricted(generation.restrictions());
  const auto known_closely = [&](const Relaxation& known) {
    if (global) {
      generation.job().raise_bound(network, known.bound);
    }
    return known.master.exact &&
           known.master.value - known.bound <= 1e-4 * known.bound + 1e-7 * network.cost_unit;
  };
  Relaxation known = converge(generation, effort_for_bounds(generation), known_closely);
  if (!known_closely(known)) {
    known = sharpen(generation, known, known_closely);
  }
  return known_closely(known) && known.bound < unbounded ? known.attained() : std::nullopt;
}

}  // namespace

std::optional<double> solve_relaxation(Generation& generation) {
  if (generation.engines().master == Master::simplex) {
    return solve_by_simplex(generation);
  }
  Generation simplex = hand_to_simplex(generation);
  return solve_by_simplex(simplex);
}

}  // namespace runcut
