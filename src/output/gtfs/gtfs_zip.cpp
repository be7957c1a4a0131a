#include "output/gtfs/gtfs_zip.hpp"

#include <fmt/core.h>
#include <zip.h>

#include <ctime>
#include <memory>
#include <tuple>

#include "runcut/error.hpp"

namespace runcut::output {
namespace {

/// The fastest, since Ctrl-C waits for it.
constexpr zip_uint32_t deflate_level = 1;
/// A plain file that all may read, whatever the umask of the run.
constexpr zip_uint32_t entry_mode = 0100644U << 16U;

/// Zips hold local times, so this is the same bytes in every time zone.
std::time_t fixed_local_time() {
  std::tm noon{};
  noon.tm_year = 100;
  noon.tm_mday = 1;
  noon.tm_hour = 12;
  noon.tm_isdst = -1;
  return std::mktime(&noon);
}

}  // namespace

void write_gtfs_zip(const FeedFiles& files, const std::filesystem::path& draft,
                    const std::filesystem::path& file) {
  std::unique_ptr<zip_t, decltype(&zip_discard)> archive(
      zip_open(draft.c_str(), ZIP_CREATE | ZIP_TRUNCATE, nullptr), zip_discard);
  zip_t* const zip = archive.get();
  const auto require = [&](bool done, const char* reason = nullptr) {
    if (!done) {
      throw InputError(
          file, 0,
          fmt::format("cannot write the zip: {}", reason != nullptr ? reason : zip_strerror(zip)),
          "Make room on this disk or under `ulimit -f`, or leave gtfs out of --outputs.");
    }
  };
  require(zip != nullptr, "it does not open");
  for (const auto& [name, content] : files.contents) {
    require(content.complete, "there is no room for its tables before they are packed");
    zip_source_t* const source = zip_source_file(zip, content.file.c_str(), 0, -1);
    require(source != nullptr);
    const zip_int64_t index = zip_file_add(zip, name.c_str(), source, ZIP_FL_ENC_GUESS);
    if (index < 0) {
      zip_source_free(source);
    }
    require(index >= 0 && zip_file_set_mtime(zip, index, fixed_local_time(), 0) == 0 &&
            zip_file_set_external_attributes(zip, index, 0, ZIP_OPSYS_UNIX, entry_mode) == 0 &&
            zip_set_file_compression(zip, index, ZIP_CM_DEFLATE, deflate_level) == 0);
  }
  require(zip_close(zip) == 0);
  std::ignore = archive.release();
}

}  // namespace runcut::output
