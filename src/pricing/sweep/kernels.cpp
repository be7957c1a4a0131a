#include "pricing/sweep/kernels.hpp"

#include <algorithm>

// Highway includes this file again for each instruction set.
#ifndef HWY_DISABLED_TARGETS
#define HWY_DISABLED_TARGETS (HWY_SSSE3 | HWY_AVX3_DL)
#endif
#undef HWY_TARGET_INCLUDE
#define HWY_TARGET_INCLUDE "pricing/sweep/kernels.cpp"
#include <hwy/foreach_target.h>
#include <hwy/highway.h>

HWY_BEFORE_NAMESPACE();
namespace runcut::HWY_NAMESPACE {

namespace hn = hwy::HWY_NAMESPACE;
using Tag = hn::CappedTag<float, vector_floats>;
using Vector = hn::Vec<Tag>;
constexpr Tag tag;
constexpr int width = static_cast<int>(hn::MaxLanes(tag));

HWY_INLINE Vector load(const float* from) { return hn::LoadU(tag, from); }

/// Stores `make(i)` at each `out + i`, leaving alone what lies past `count`.
template <class Make>
HWY_INLINE void store_each(float* out, int count, const Make& make) {
  int i = 0;
  for (; i + width <= count; i += width) {
    hn::StoreU(make(i), tag, out + i);
  }
  if (i < count) {
    const auto inside = hn::FirstN(tag, static_cast<std::size_t>(count - i));
    hn::StoreU(hn::IfThenElse(inside, make(i), load(out + i)), tag, out + i);
  }
}

HWY_INLINE Vector ramp(float base, float slope, int i) {
  return hn::MulAdd(hn::Iota(tag, 0) + hn::Set(tag, static_cast<float>(i)), hn::Set(tag, slope),
                    hn::Set(tag, base));
}

void gather_labels(float* out, std::span<const Inflow> inflows, int rows, int stride, int count) {
  // So many vectors stay in registers while the arcs pass. The margin of the next row takes those
  // that are over.
  constexpr int held = std::min(4, label_margin / width);
  const Vector nothing = hn::Set(tag, unreachable);
  for (int row = 0; row < rows * stride; row += stride) {
    for (int i = 0; i < count; i += held * width) {
      Vector least[4] = {nothing, nothing, nothing, nothing};
      for (const Inflow& inflow : inflows) {
        if (inflow.minutes < i + held * width) {
          const float* from = inflow.labels + row + i - inflow.minutes;
          const Vector cost = hn::Set(tag, inflow.cost);
          for (int vector = 0; vector < held; ++vector) {
            least[vector] = hn::Min(least[vector], load(from + vector * width) + cost);
          }
        }
      }
      for (int vector = 0; vector < held; ++vector) {
        const int at = i + vector * width;
        hn::StoreU(at < count ? least[vector] : nothing, tag, out + row + at);
      }
    }
  }
}

void min_shifted(float* out, const float* a, const float* b, float shift, int count) {
  const Vector add = hn::Set(tag, shift);
  store_each(out, count, [&](int i) HWY_ATTR { return hn::Min(load(a + i), load(b + i) + add); });
}

void min_summed(float* out, const float* a, const float* b, float shift, int count) {
  const Vector add = hn::Set(tag, shift);
  store_each(out, count, [&](int i) HWY_ATTR {
    return hn::Min(load(out + i), load(a + i) + load(b + i) + add);
  });
}

void add(float* out, const float* a, const float* b, int count) {
  store_each(out, count, [&](int i) HWY_ATTR { return load(a + i) + load(b + i); });
}

void tilt(float* out, const float* a, float base, float slope, int count) {
  store_each(out, count, [&](int i) HWY_ATTR { return load(a + i) + ramp(base, slope, i); });
}

void min_reversed(float* out, const float* last, float base, float slope, int count) {
  store_each(out, count, [&](int i) HWY_ATTR {
    return hn::Min(load(out + i),
                   hn::Reverse(tag, load(last - i - width + 1)) + ramp(base, slope, i));
  });
}

void running_min(float* values, int count) {
  const hn::RebindToSigned<Tag> lanes;
  const auto back = [&](int by) HWY_ATTR {
    return hn::IndicesFromVec(tag, hn::Max(hn::Iota(lanes, -by), hn::Zero(lanes)));
  };
  const auto one = back(1);
  const auto two = back(2);
  const auto four = back(4);
  const auto eight = back(8);
  const auto last = hn::IndicesFromVec(tag, hn::Set(lanes, width - 1));
  Vector carry = hn::Set(tag, unreachable);
  store_each(values, count, [&](int i) HWY_ATTR {
    Vector least = load(values + i);
    least = hn::Min(least, hn::TableLookupLanes(least, one));
    least = hn::Min(least, hn::TableLookupLanes(least, two));
    if constexpr (width > 4) {
      least = hn::Min(least, hn::TableLookupLanes(least, four));
    }
    if constexpr (width > 8) {
      least = hn::Min(least, hn::TableLookupLanes(least, eight));
    }
    const Vector result = hn::Min(least, carry);
    carry = hn::Min(carry, hn::TableLookupLanes(least, last));
    return result;
  });
}

void window_min(float* values, int window, int count) {
  // Each pass makes a value the least of four times as many.
  for (int span = 1; span < window; span = std::min(4 * span, window)) {
    const int reach = std::min(3 * span, window - span);
    const int first = std::min(span, reach);
    const int second = std::min(2 * span, reach);
    const int needed = count + window - span - reach;
    for (int i = 0; i < needed; i += width) {
      const float* at = values + i;
      hn::StoreU(hn::Min(hn::Min(load(at), load(at + first)),
                         hn::Min(load(at + second), load(at + reach))),
                 tag, values + i);
    }
  }
}

/// The least of `make(i)` at each i under `count`.
template <class Make>
HWY_INLINE float least_of(int count, const Make& make) {
  const Vector nothing = hn::Set(tag, unreachable);
  Vector lowest = nothing;
  int i = 0;
  for (; i + width <= count; i += width) {
    lowest = hn::Min(lowest, make(i));
  }
  if (i < count) {
    const auto inside = hn::FirstN(tag, static_cast<std::size_t>(count - i));
    lowest = hn::Min(lowest, hn::IfThenElse(inside, make(i), nothing));
  }
  return hn::GetLane(hn::MinOfLanes(tag, lowest));
}

float least(const float* values, int count) {
  return least_of(count, [&](int i) HWY_ATTR { return load(values + i); });
}

float least_sum(const float* a, const float* b, const float* c, int count) {
  return least_of(count, [&](int i) HWY_ATTR { return load(a + i) + load(b + i) + load(c + i); });
}

void clear(float* values, int count) {
  store_each(values, count, [](int) HWY_ATTR { return hn::Set(tag, unreachable); });
}

float largest_finite(const float* values, std::size_t count) {
  Vector largest = hn::Zero(tag);
  for (std::size_t i = 0; i + width <= count; i += width) {
    const Vector size = hn::Abs(load(values + i));
    largest = hn::Max(largest, hn::IfThenElseZero(size < hn::Set(tag, unreachable), size));
  }
  return hn::GetLane(hn::MaxOfLanes(tag, largest));
}

void list_kernels(Kernels& kernels) {
  kernels = {gather_labels, min_shifted, min_summed, add,       tilt,  min_reversed,
             running_min,   window_min,  least,      least_sum, clear, largest_finite};
}

}  // namespace runcut::HWY_NAMESPACE
HWY_AFTER_NAMESPACE();

#if HWY_ONCE
namespace runcut {

HWY_EXPORT(list_kernels);

Kernels best_kernels() {
  Kernels kernels{};
  HWY_DYNAMIC_DISPATCH(list_kernels)(kernels);
  return kernels;
}

}  // namespace runcut
#endif
