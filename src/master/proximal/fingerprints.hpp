// Tells a duty that the master has from a new one.
#pragma once

#include <bit>
#include <cstdint>
#include <utility>
#include <vector>

#include "network/move.hpp"

namespace runcut {

[[nodiscard]] inline std::uint64_t fingerprint(const DutyPath& path) {
  auto hash = static_cast<std::uint64_t>(path.type.value());
  for (const MoveIndex move : path.moves) {
    hash =
        (hash ^ (hash >> 29) ^ static_cast<std::uint64_t>(move.value())) * 0x9e3779b97f4a7c15 + 1;
  }
  return hash;
}

/// By open addressing, since it is filled anew in every round.
class Fingerprints {
 public:
  explicit Fingerprints(std::size_t most) : slots_(std::bit_ceil(2 * most + 1)) {}

  /// Whether it was new.
  bool insert(std::uint64_t print) {
    print |= 1;  // Zero marks a free slot.
    std::size_t slot = print >> 32;
    while (slots_[slot &= slots_.size() - 1] != 0 && slots_[slot] != print) {
      ++slot;
    }
    return std::exchange(slots_[slot], print) == 0;
  }

 private:
  std::vector<std::uint64_t> slots_;
};

}  // namespace runcut
