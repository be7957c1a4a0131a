#include "search/snapshot.hpp"

namespace runcut {

Snapshot::Snapshot(const RestrictedMaster& master)
    : duals(master.duals().begin(), master.duals().end()) {
  for (const auto& [column, weight] : master.weights()) {
    columns.push_back(*column);
    weights.push_back(weight);
  }
}

void Snapshot::restore(Generation& generation) const {
  std::vector<Weighted> allowed;
  for (std::size_t index = 0; index < columns.size(); ++index) {
    if (generation.restrictions().allows(columns[index].run)) {
      allowed.push_back({&columns[index], weights[index]});
    }
  }
  generation.master().adopt(allowed);
  generation.master().suggest(duals);
}

}  // namespace runcut
