// Compressing text while it is still being made, which zip libraries cannot do.
#pragma once

#include <tbb/task_group.h>

#include <cstdint>
#include <deque>
#include <string>

namespace runcut::output {

/// A raw deflate stream, as a zip holds it.
struct Deflated {
  std::string bytes;
  std::uint64_t size = 0;  ///< Unpacked.
  std::uint32_t crc = 0;
};

/// Packs each stretch of text on another core. The stretches have a fixed size, so the result does
/// not depend on the number of cores.
class Deflater {
 public:
  Deflater() = default;
  Deflater(const Deflater&) = delete;
  Deflater& operator=(const Deflater&) = delete;
  ~Deflater();

  /// To append to.
  [[nodiscard]] std::string& text();
  [[nodiscard]] Deflated finish() &&;

 private:
  void hand_over(bool last);

  std::string text_;
  std::deque<Deflated> stretches_;
  /// Isolated: if a failure in another output could cancel a stretch, the zip would be corrupt.
  tbb::task_group_context context_{tbb::task_group_context::isolated};
  tbb::task_group tasks_{context_};
};

}  // namespace runcut::output
