#pragma once

#include <cstddef>
#include <cstdlib>
#include <memory>

#include "model/stop.hpp"
#include "pricing/sweep/kernels.hpp"

namespace runcut {

/// Rows of floats that start on cache lines, with the slack at both ends that the kernels need.
class FloatRows {
 public:
  /// Every value is `unreachable` afterwards.
  void reset(std::size_t rows, int columns, const Stop& stop = {});
  /// The same, unless there are enough rows of this width: they then keep their values.
  void reserve(std::size_t rows, int columns, const Stop& stop = {});
  /// The same for rows that may be wider than is asked.
  void grow_to(std::size_t rows, int columns, const Stop& stop = {});

  [[nodiscard]] float* operator[](std::size_t row) {
    return values_.get() + label_margin + row * stride_;
  }
  [[nodiscard]] const float* operator[](std::size_t row) const {
    return values_.get() + label_margin + row * stride_;
  }
  [[nodiscard]] int stride() const { return static_cast<int>(stride_); }
  [[nodiscard]] std::size_t size() const { return size_; }

 private:
  struct Free {
    void operator()(float* values) const { std::free(values); }
  };

  std::unique_ptr<float, Free> values_;
  std::size_t stride_ = 0;
  std::size_t size_ = 0;
};

}  // namespace runcut
