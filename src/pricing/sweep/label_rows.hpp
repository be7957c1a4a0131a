// Where a sweep keeps its labels: for each vertex and class, a row by the minutes worked so far.
#pragma once

#include <cstdint>
#include <span>
#include <vector>

#include "pricing/sweep/float_rows.hpp"
#include "pricing/sweep/view.hpp"

namespace runcut {

/// A vertex that only one segment leads to has the labels of the vertex before, so many minutes
/// longer. So it shares that row, and the nodes of a trip take the memory of one.
class LabelRows {
 public:
  /// For pieces of up to `longest` minutes, and so many classes in each component. The labels are
  /// then undefined.
  void lay_out(const View& view, std::span<const std::uint32_t> classes, Minutes longest,
               const Stop& stop);
  /// Clears what lies before the vertex's own row, in each class.
  void clear_lead(const Kernels& kernels, VertexIndex vertex, std::size_t classes);

  [[nodiscard]] bool shares(VertexIndex vertex) const { return rows_[vertex].lead == 0; }
  /// From a label to the same one of the next class.
  [[nodiscard]] int stride(VertexIndex vertex) const { return strides_[rows_[vertex].component]; }
  [[nodiscard]] float* at(VertexIndex vertex, std::int32_t gate_class) {
    return values_[0] + place(vertex, gate_class);
  }
  [[nodiscard]] const float* at(VertexIndex vertex, std::int32_t gate_class) const {
    return values_[0] + place(vertex, gate_class);
  }
  [[nodiscard]] std::span<const float> all() const { return {values_[0], size_}; }

 private:
  struct Row {
    std::int32_t first = 0;  ///< Its label for no minutes, within a class of its component.
    std::int32_t component = 0;
    std::int32_t lead = 0;  ///< The floats before that: for those that share it, and a margin.
  };

  void allocate(std::span<const std::uint32_t> classes, const Stop& stop);
  [[nodiscard]] std::size_t place(VertexIndex vertex, std::int32_t gate_class) const {
    const Row& row = rows_[vertex];
    return firsts_[row.component] +
           static_cast<std::size_t>(gate_class) *
               static_cast<std::size_t>(strides_[row.component]) +
           static_cast<std::size_t>(row.first);
  }

  IndexedVector<VertexIndex, Row> rows_;
  // By component.
  std::vector<int> strides_;
  std::vector<std::size_t> firsts_;
  std::size_t size_ = 0;
  FloatRows values_;
};

}  // namespace runcut
