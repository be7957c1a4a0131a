#include "pricing/sweep/float_rows.hpp"

#include <sys/mman.h>

#include <algorithm>
#include <new>

namespace runcut {

void FloatRows::reserve(std::size_t rows, int columns, const Stop& stop) {
  if (!values_ || stride() != whole_vectors(columns) || size_ < rows * stride_) {
    reset(rows, columns, stop);
  }
}

void FloatRows::grow_to(std::size_t rows, int columns, const Stop& stop) {
  reserve(std::max(rows, stride_ == 0 ? 0 : size_ / stride_), std::max(columns, stride()), stop);
}

void FloatRows::reset(std::size_t rows, int columns, const Stop& stop) {
  stride_ = static_cast<std::size_t>(whole_vectors(columns));
  size_ = rows * stride_;
  // Pairing hops between rows all over the labels, and on small pages spends most of its time
  // waiting for address translation.
  constexpr std::size_t huge_page = std::size_t{2} << 20;
  const std::size_t floats = size_ + 2 * static_cast<std::size_t>(label_margin);
  const bool huge = floats * sizeof(float) >= huge_page / 2;
  const std::size_t alignment = huge ? huge_page : vector_floats * sizeof(float);
  const std::size_t bytes = (floats * sizeof(float) + alignment - 1) / alignment * alignment;
  values_.reset();
  values_.reset(static_cast<float*>(std::aligned_alloc(alignment, bytes)));
  if (!values_) {
    throw std::bad_alloc();
  }
#ifdef MADV_HUGEPAGE
  if (huge) {
    madvise(values_.get(), bytes, MADV_HUGEPAGE);  // Only advice: a refusal costs speed alone.
  }
#endif
  constexpr std::size_t floats_a_look = huge_page;
  for (std::size_t first = 0; first < floats; first += floats_a_look) {
    if (first > 0) {
      throw_if_due(stop);
    }
    std::fill_n(values_.get() + first, std::min(floats_a_look, floats - first), unreachable);
  }
}

}  // namespace runcut
