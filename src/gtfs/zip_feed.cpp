#include <fmt/core.h>
#include <zip.h>

#include <cstdint>

#include "gtfs/feed.hpp"
#include "runcut/error.hpp"
#include "text/limits.hpp"

namespace runcut::gtfs {
namespace {

InputError bad_zip(const std::filesystem::path& file, std::string_view reason) {
  return {file, 0, fmt::format("cannot read this zip: {}", reason),
          "Check the path, or get a new copy of the feed; an unpacked folder works too."};
}

class ZipFeed final : public Feed {
 public:
  explicit ZipFeed(const std::filesystem::path& file) : Feed(file) {
    int code = 0;
    archive_.reset(zip_open(file.c_str(), ZIP_RDONLY, &code));
    if (!archive_) {
      zip_error_t error;
      zip_error_init_with_code(&error, code);
      const std::string reason = zip_error_strerror(&error);
      zip_error_fini(&error);
      throw bad_zip(file, reason);
    }
    std::vector<std::string> paths;
    for (zip_int64_t index = 0; index < zip_get_num_entries(archive_.get(), 0); ++index) {
      const char* const name = zip_get_name(archive_.get(), index, 0);
      if (name == nullptr) {
        throw bad_zip(file, zip_strerror(archive_.get()));
      }
      paths.emplace_back(name);
    }
    choose(paths);
  }

 private:
  [[nodiscard]] text::Input open_entry(const std::string& entry) const override {
    const std::filesystem::path name = path().string() + "/" + entry;
    zip_stat_t stat;
    zip_file_t* const opened = zip_stat(archive_.get(), entry.c_str(), 0, &stat) == 0
                                   ? zip_fopen_index(archive_.get(), stat.index, 0)
                                   : nullptr;
    if (opened == nullptr) {
      throw bad_zip(name, zip_strerror(archive_.get()));
    }
    const std::shared_ptr<zip_file_t> file(opened, zip_fclose);
    text::require_size(name, stat.size, limits::file_bytes);
    return {name, [name, file, left = stat.size](std::span<char> buffer) mutable {
              const zip_int64_t count = zip_fread(file.get(), buffer.data(), buffer.size());
              if (count < 0) {
                throw bad_zip(name, zip_file_strerror(file.get()));
              }
              if (static_cast<zip_uint64_t>(count) > left) {
                throw bad_zip(name, "the file unpacks to more than its stated size");
              }
              left -= count;
              return static_cast<std::size_t>(count);
            }};
  }

  std::unique_ptr<zip_t, decltype(&zip_discard)> archive_{nullptr, zip_discard};
};

}  // namespace

std::unique_ptr<Feed> zip_feed(const std::filesystem::path& path) {
  return std::make_unique<ZipFeed>(path);
}

}  // namespace runcut::gtfs
