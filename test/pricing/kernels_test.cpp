#include "pricing/sweep/kernels.hpp"

#include <gmock/gmock.h>
#include <hwy/targets.h>

#include <algorithm>
#include <cmath>
#include <vector>

#include "model/random.hpp"

namespace runcut {
namespace {

using Floats = std::vector<float>;

/// Each test runs once for every instruction set that this processor has.
class KernelTest : public ::testing::TestWithParam<std::int64_t> {
 protected:
  static constexpr int lead = 4 * vector_floats;  ///< Kernels may read before their range.
  static constexpr int size = 400;

  KernelTest() {
    hwy::SetSupportedTargetsForTest(GetParam());
    kernels = best_kernels();
  }
  ~KernelTest() override { hwy::SetSupportedTargetsForTest(0); }

  /// Whole numbers, so that no sum rounds, and some that are unreachable.
  Floats draw() {
    Floats values(size);
    for (float& value : values) {
      value = random.below(6) == 0 ? unreachable : static_cast<float>(random.between(-99, 99));
    }
    return values;
  }

  /// For every count, `kernel` must write `scalar` of each place in range and nothing outside it.
  template <class Kernel, class Scalar>
  void expect_same(const Kernel& kernel, const Scalar& scalar) {
    for (int count = 0; count <= 70; ++count) {
      a = draw();
      b = draw();
      Floats out = before = draw();
      Floats expected = before;
      for (int i = 0; i < count; ++i) {
        expected[lead + i] = scalar(lead + i);
      }
      kernel(&out[lead], count);
      ASSERT_EQ(out, expected) << "count " << count;
    }
  }

  Kernels kernels{};
  Random random{7};
  Floats a;
  Floats b;
  Floats before;
};

TEST_P(KernelTest, AddsAndTakesMinimaPlaceByPlace) {
  expect_same(
      [&](float* out, int count) { kernels.min_shifted(out, &a[lead], &b[lead], 3, count); },
      [&](int i) { return std::min(a[i], b[i] + 3); });
  expect_same([&](float* out, int count) { kernels.min_summed(out, &a[lead], &b[lead], 3, count); },
              [&](int i) { return std::min(before[i], a[i] + b[i] + 3); });
  expect_same([&](float* out, int count) { kernels.add(out, &a[lead], &b[lead], count); },
              [&](int i) { return a[i] + b[i]; });
}

TEST_P(KernelTest, AddsARampForwardAndReversed) {
  const auto ramp = [](int i) { return static_cast<float>(5 - 2 * (i - lead)); };
  expect_same([&](float* out, int count) { kernels.tilt(out, &a[lead], 5, -2, count); },
              [&](int i) { return a[i] + ramp(i); });
  expect_same([&](float* out, int count) { kernels.min_reversed(out, &a[200], 5, -2, count); },
              [&](int i) { return std::min(before[i], a[200 + lead - i] + ramp(i)); });
}

TEST_P(KernelTest, TakesRunningAndSlidingMinima) {
  expect_same([&](float* out, int count) { kernels.running_min(out, count); },
              [&](int i) { return *std::min_element(&before[lead], &before[i + 1]); });
  for (int window = 1; window <= 70; ++window) {
    const int count = random.between(1, 70);
    Floats values = before = draw();
    kernels.window_min(values.data(), window, count);
    for (int i = 0; i < count; ++i) {
      ASSERT_EQ(values[i], *std::min_element(&before[i], &before[i + window])) << window;
    }
  }
}

TEST_P(KernelTest, FindsTheLeastSumAndItsPlace) {
  for (int count = 1; count <= 70; ++count) {
    a = draw();
    b = draw();
    const Floats c = draw();
    float least = unreachable;
    for (int i = 0; i < count; ++i) {
      least = std::min(least, a[i] + b[i] + c[i]);
    }
    ASSERT_EQ(kernels.least_sum(a.data(), b.data(), c.data(), count), least);
    const int place = where_sum_is(a.data(), b.data(), c.data(), count, least);
    EXPECT_EQ(a[place] + b[place] + c[place], least);
  }
}

TEST_P(KernelTest, FindsTheLargestFiniteMagnitude) {
  a = draw();
  a[37] = -500;
  a[4 * vector_floats] = 900;
  EXPECT_EQ(kernels.largest_finite(a.data(), 4 * vector_floats), 500);
}

TEST_P(KernelTest, GathersLabelsOverArcsOfAnyLength) {
  for (const int count : {vector_floats, 2 * vector_floats, 5 * vector_floats}) {
    const int stride = count + label_margin;
    std::vector<Floats> sources{draw(), draw(), draw()};
    std::vector<Inflow> inflows;
    for (Floats& source : sources) {
      std::fill_n(&source[lead - label_margin], label_margin, unreachable);
      std::fill_n(&source[lead + count], label_margin, unreachable);
      inflows.push_back({&source[lead], random.between(0, count + 5), 4});
    }
    Floats out(size, unreachable);
    kernels.gather_labels(out.data(), inflows, 2, stride, count);

    Floats expected(size, unreachable);
    for (const int row : {0, stride}) {
      for (const auto& [labels, minutes, cost] : inflows) {
        for (int i = row + minutes; i < row + count; ++i) {
          expected[i] = std::min(expected[i], labels[i - minutes] + cost);
        }
      }
    }
    EXPECT_EQ(out, expected) << "count " << count;
  }
}

INSTANTIATE_TEST_SUITE_P(EveryTarget, KernelTest,
                         ::testing::ValuesIn(hwy::SupportedAndGeneratedTargets()),
                         [](const auto& target) { return hwy::TargetName(target.param); });

}  // namespace
}  // namespace runcut
