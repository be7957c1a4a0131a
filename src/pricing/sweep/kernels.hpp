// The inner loops of pricing, compiled for each instruction set and chosen when the program runs.
#pragma once

#include <cstddef>
#include <limits>
#include <span>

namespace runcut {

inline constexpr float unreachable = std::numeric_limits<float>::infinity();

/// Floats in the widest vector. A kernel may read this far past the `count` it is given, and write
/// back unchanged what it read, so buffers end with that much slack.
inline constexpr int vector_floats = 16;

[[nodiscard]] constexpr int whole_vectors(int count) {
  return (count + vector_floats - 1) / vector_floats * vector_floats;
}

/// The labels of an earlier node, as they arrive over one arc.
struct Inflow {
  const float* labels = nullptr;
  int minutes = 0;
  float cost = 0;
};

/// Floats of `unreachable` that each row of labels has before it.
inline constexpr int label_margin = 2 * vector_floats;

struct Kernels {
  /// For each of `rows` rows, `stride` apart: out[i] = min over inflows of labels[i - minutes] +
  /// cost. `count` is a whole number of vectors.
  void (*gather_labels)(float* out, std::span<const Inflow> inflows, int rows, int stride,
                        int count);
  /// out[i] = min(a[i], b[i] + shift). `out` may be `a`.
  void (*min_shifted)(float* out, const float* a, const float* b, float shift, int count);
  /// out[i] = min(out[i], a[i] + b[i] + shift)
  void (*min_summed)(float* out, const float* a, const float* b, float shift, int count);
  /// out[i] = a[i] + b[i]. `out` may be `a`.
  void (*add)(float* out, const float* a, const float* b, int count);
  /// out[i] = a[i] + base + slope * i. `out` may be `a`.
  void (*tilt)(float* out, const float* a, float base, float slope, int count);
  /// out[i] = min(out[i], last[-i] + base + slope * i); reads a vector before the last it needs.
  void (*min_reversed)(float* out, const float* last, float base, float slope, int count);
  /// values[i] = min(values[0..i])
  void (*running_min)(float* values, int count);
  /// values[i] = min(values[i..i + width)) for i < count; what lies after is overwritten.
  void (*window_min)(float* values, int width, int count);
  float (*least)(const float* values, int count);
  /// min over i of a[i] + b[i] + c[i]
  float (*least_sum)(const float* a, const float* b, const float* c, int count);
  /// values[i] = unreachable
  void (*clear)(float* values, int count);
  /// The largest magnitude that is not `unreachable`.
  float (*largest_finite)(const float* values, std::size_t count);
};

/// The place of the value that `least_sum` returned.
[[nodiscard]] inline int where_sum_is(const float* a, const float* b, const float* c, int count,
                                      float sum) {
  int index = count - 1;
  while (index > 0 && a[index] + b[index] + c[index] != sum) {
    --index;
  }
  return index;
}

/// Those of the best instruction set that this processor has.
[[nodiscard]] Kernels best_kernels();

}  // namespace runcut
