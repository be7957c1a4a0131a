#include "output/gtfs/deflater.hpp"

#include <zlib.h>

#include <new>
#include <utility>

namespace runcut::output {
namespace {

constexpr std::size_t stretch_bytes = std::size_t{1} << 19U;

/// With its text unpacked, a national feed would fill the memory while the packers lag behind.
constexpr std::size_t most_waiting = 64;

/// A stretch that is not the last ends on a whole byte and leaves the stream open, so stretches
/// join.
void pack(Deflated& stretch, bool last) {
  std::string plain = std::move(stretch.bytes);
  z_stream stream{};
  if (deflateInit2(&stream, Z_BEST_SPEED, Z_DEFLATED, -MAX_WBITS, 8, Z_DEFAULT_STRATEGY) != Z_OK) {
    throw std::bad_alloc();
  }
  constexpr std::size_t flush_bytes = 16;
  std::string packed(deflateBound(&stream, plain.size()) + flush_bytes, '\0');
  stream.next_in = reinterpret_cast<Bytef*>(plain.data());
  stream.avail_in = static_cast<uInt>(plain.size());
  stream.next_out = reinterpret_cast<Bytef*>(packed.data());
  stream.avail_out = static_cast<uInt>(packed.size());
  const auto crc = static_cast<std::uint32_t>(crc32(0, stream.next_in, stream.avail_in));
  deflate(&stream, last ? Z_FINISH : Z_SYNC_FLUSH);
  deflateEnd(&stream);
  stretch = {packed.substr(0, stream.total_out), plain.size(), crc};
}

}  // namespace

Deflater::~Deflater() {
  try {
    tasks_.wait();
  } catch (const std::bad_alloc&) {
    // The text was not wanted: finish would have reported this.
  }
}

std::string& Deflater::text() {
  if (text_.size() >= stretch_bytes) {
    hand_over(false);
    text_.reserve(stretch_bytes + stretch_bytes / 8);
  }
  return text_;
}

void Deflater::hand_over(bool last) {
  Deflated& stretch = stretches_.emplace_back(Deflated{std::exchange(text_, {})});
  tasks_.run([&stretch, last] { pack(stretch, last); });
  if (last || stretches_.size() % most_waiting == 0) {
    tasks_.wait();
  }
}

Deflated Deflater::finish() && {
  hand_over(true);
  Deflated whole;
  for (const Deflated& stretch : stretches_) {
    whole.bytes += stretch.bytes;
    whole.size += stretch.size;
    whole.crc = static_cast<std::uint32_t>(
        crc32_combine(whole.crc, stretch.crc, static_cast<z_off_t>(stretch.size)));
  }
  return whole;
}

}  // namespace runcut::output
