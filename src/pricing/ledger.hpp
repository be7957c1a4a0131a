// What a proof has found of one duty type's reduced costs, gate by gate.
#pragma once

#include <algorithm>
#include <map>
#include <vector>

#include "network/move.hpp"

namespace runcut {

/// A proof looks only under the cutoff. It names a gate for each duty, and no duty under the last
/// cutoff may then be lower than what has been noted for its gate.
class Ledger {
 public:
  /// The cutoff is at most `ceiling`, and at most `share` of the least reduced cost that is known.
  Ledger(double ceiling, double share, double known)
      : share_(share), cutoff_(std::min(ceiling, share * known)) {}

  void note(MoveIndex gate, double reduced_cost) {
    double& least = by_gate_[gate];
    least = std::min(least, reduced_cost);
    cutoff_ = std::min(cutoff_, share_ * reduced_cost);
  }

  [[nodiscard]] bool harvests() const { return share_ < 1; }
  [[nodiscard]] double cutoff() const { return cutoff_; }
  [[nodiscard]] double cutoff(MoveIndex gate) const {
    const auto found = by_gate_.find(gate);
    return found == by_gate_.end() ? cutoff_ : std::min(cutoff_, found->second);
  }
  [[nodiscard]] const std::map<MoveIndex, double>& by_gate() const { return by_gate_; }

 private:
  double share_;
  double cutoff_;
  std::map<MoveIndex, double> by_gate_;
};

/// The ledgers of all windows together, with their rounding taken off.
struct Proof {
  void add(const Ledger& ledger, double margin) {
    floor = std::min(floor, ledger.cutoff() - margin);
    for (const auto& [gate, least] : ledger.by_gate()) {
      gates.emplace_back(gate, least - margin);
    }
  }
  [[nodiscard]] double least() const {
    double lowest = floor;
    for (const auto& [gate, least] : gates) {
      lowest = std::min(lowest, least);
    }
    return lowest;
  }

  double floor = 0;
  std::vector<std::pair<MoveIndex, double>> gates;
};

}  // namespace runcut
