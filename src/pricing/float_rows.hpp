#pragma once

#include <algorithm>
#include <cstddef>
#include <memory>
#include <vector>

#include "pricing/kernels.hpp"

namespace runcut {

/// Rows of floats that start on cache lines, with the slack at both ends that the kernels need.
class FloatRows {
 public:
  /// Keeps its memory where it can. Every value is `unreachable` afterwards.
  void reset(std::size_t rows, int columns) {
    stride_ = static_cast<std::size_t>(whole_vectors(columns));
    size_ = rows * stride_;
    values_.assign(size_ + 3 * slack, unreachable);
    void* start = values_.data() + slack;
    std::size_t space = 2 * slack * sizeof(float);
    std::align(vector_floats * sizeof(float), 1, start, space);
    first_ = static_cast<std::size_t>(static_cast<float*>(start) - values_.data());
  }

  [[nodiscard]] float* operator[](std::size_t row) { return values_.data() + first_ + row * stride_; }
  [[nodiscard]] const float* operator[](std::size_t row) const {
    return values_.data() + first_ + row * stride_;
  }
  [[nodiscard]] int stride() const { return static_cast<int>(stride_); }
  [[nodiscard]] std::size_t size() const { return size_; }

 private:
  static constexpr std::size_t slack = label_margin;
  std::vector<float> values_;
  std::size_t first_ = 0;
  std::size_t stride_ = 0;
  std::size_t size_ = 0;
};

}  // namespace runcut
