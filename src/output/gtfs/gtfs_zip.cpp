#include "output/gtfs/gtfs_zip.hpp"

#include <fmt/core.h>
#include <zip.h>

#include <ctime>
#include <deque>
#include <memory>
#include <tuple>
#include <utility>

#include "runcut/error.hpp"

namespace runcut::output {
namespace {

using Archive = std::unique_ptr<zip_t, decltype(&zip_discard)>;

/// Zips hold local times, so this is the same bytes in every time zone.
std::time_t fixed_local_time() {
  std::tm noon{};
  noon.tm_year = 100;
  noon.tm_mday = 1;
  noon.tm_hour = 12;
  noon.tm_isdst = -1;
  return std::mktime(&noon);
}

/// Hands libzip bytes that are packed already. `whole` must outlive this, and this the archive.
class DeflatedSource {
 public:
  explicit DeflatedSource(const Deflated& whole) : whole_(whole) {}

  static zip_int64_t serve(void* self, void* data, zip_uint64_t size, zip_source_cmd_t command) {
    auto& source = *static_cast<DeflatedSource*>(self);
    switch (command) {
      case ZIP_SOURCE_OPEN:
        source.sent_ = 0;
        return 0;
      case ZIP_SOURCE_READ:
        size = source.whole_.bytes.copy(static_cast<char*>(data), size, source.sent_);
        source.sent_ += size;
        return static_cast<zip_int64_t>(size);
      case ZIP_SOURCE_STAT:
        source.describe(*static_cast<zip_stat_t*>(data));
        return sizeof(zip_stat_t);
      case ZIP_SOURCE_SUPPORTS:
        return ZIP_SOURCE_SUPPORTS_READABLE;
      default:
        return 0;
    }
  }

 private:
  void describe(zip_stat_t& stat) const {
    zip_stat_init(&stat);
    stat.valid = ZIP_STAT_SIZE | ZIP_STAT_COMP_SIZE | ZIP_STAT_COMP_METHOD | ZIP_STAT_CRC;
    stat.size = whole_.size;
    stat.comp_size = whole_.bytes.size();
    stat.comp_method = ZIP_CM_DEFLATE;
    stat.crc = whole_.crc;
  }

  const Deflated& whole_;
  std::size_t sent_ = 0;
};

class ZipWriter {
 public:
  ZipWriter(const std::filesystem::path& draft, std::filesystem::path file)
      : file_(std::move(file)),
        archive_(zip_open(draft.c_str(), ZIP_CREATE | ZIP_TRUNCATE, nullptr), zip_discard) {
    require(archive_ != nullptr);
  }

  /// `content` must live until close.
  void add(const std::string& name, const Deflated& content) {
    zip_source_t* const source =
        zip_source_function(archive_.get(), DeflatedSource::serve, &sources_.emplace_back(content));
    require(source != nullptr);
    const zip_int64_t index = zip_file_add(archive_.get(), name.c_str(), source, ZIP_FL_ENC_GUESS);
    if (index < 0) {
      zip_source_free(source);
    }
    require(index >= 0 && zip_file_set_mtime(archive_.get(), index, fixed_local_time(), 0) == 0);
  }

  void close() {
    require(zip_close(archive_.get()) == 0);
    std::ignore = archive_.release();
  }

 private:
  void require(bool done) const {
    if (!done) {
      throw InputError(
          file_, 0,
          fmt::format("cannot write the zip: {}",
                      archive_ ? zip_strerror(archive_.get()) : "it does not open"),
          "Make room on this disk or under `ulimit -f`, or leave gtfs out of --outputs.");
    }
  }

  std::filesystem::path file_;
  std::deque<DeflatedSource> sources_;
  Archive archive_;
};

}  // namespace

void write_gtfs_zip(const FeedFiles& files, const std::filesystem::path& draft,
                    const std::filesystem::path& file) {
  ZipWriter zip(draft, file);
  for (const auto& [name, content] : files.contents) {
    zip.add(name, content);
  }
  zip.close();
}

}  // namespace runcut::output
