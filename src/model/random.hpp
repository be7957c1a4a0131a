#pragma once

#include <cstddef>
#include <cstdint>
#include <utility>

namespace runcut {

/// SplitMix64. Unlike the standard distributions, it draws the same numbers with every library.
class Random {
 public:
  explicit Random(std::uint64_t seed) : state_(seed) {}

  std::uint64_t next() {
    std::uint64_t bits = state_ += 0x9e3779b97f4a7c15;
    bits = (bits ^ (bits >> 30)) * 0xbf58476d1ce4e5b9;
    bits = (bits ^ (bits >> 27)) * 0x94d049bb133111eb;
    return bits ^ (bits >> 31);
  }
  /// From 0 up to, but not at, `count`, which is under 2^32.
  std::size_t below(std::size_t count) { return (next() >> 32) * count >> 32; }
  /// Both ends are included.
  int between(int low, int high) {
    return low + static_cast<int>(below(static_cast<std::size_t>(high - low) + 1));
  }
  /// From 0 up to, but not at, 1.
  float fraction() {
    return static_cast<float>(static_cast<std::int32_t>(next() >> 40)) * 0x1p-24F;
  }

  template <class Items>
  void shuffle(Items& items) {
    for (std::size_t left = items.size(); left > 1; --left) {
      std::swap(items[left - 1], items[below(left)]);
    }
  }

 private:
  std::uint64_t state_;
};

}  // namespace runcut
