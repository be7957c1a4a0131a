#include "text/zip_archive.hpp"

#include <fmt/core.h>
#include <zip.h>

#include <algorithm>
#include <utility>

#include "text/limits.hpp"

namespace runcut::text {
namespace {

InputError bad_zip(const std::filesystem::path& file, const ZipArchive::Wording& wording,
                   std::string_view reason) {
  return {file, 0, fmt::format("cannot read this {}: {}", wording.noun, reason), wording.remedy};
}

/// `make_source` takes a place for its error.
template <class MakeSource>
std::shared_ptr<zip_t> open_archive(const std::filesystem::path& file,
                                    const ZipArchive::Wording& wording, MakeSource make_source) {
  zip_error_t error;
  zip_error_init(&error);
  const std::unique_ptr<zip_error_t, decltype(&zip_error_fini)> message(&error, zip_error_fini);
  zip_source_t* const source = make_source(&error);
  zip_t* const archive =
      source != nullptr ? zip_open_from_source(source, ZIP_RDONLY, &error) : nullptr;
  if (archive == nullptr) {
    zip_source_free(source);
    throw bad_zip(file, wording, zip_error_strerror(&error));
  }
  return {archive, zip_discard};
}

}  // namespace

ZipArchive::ZipArchive(const std::filesystem::path& file, Wording wording)
    : file_(file),
      wording_(std::move(wording)),
      archive_(open_archive(file, wording_, [&](zip_error_t* error) {
        return zip_source_file_create(file.c_str(), 0, -1, error);
      })) {}

ZipArchive::ZipArchive(const std::filesystem::path& name, const std::string& bytes, Wording wording)
    : file_(name),
      wording_(std::move(wording)),
      archive_(open_archive(name, wording_, [&](zip_error_t* error) {
        return zip_source_buffer_create(bytes.data(), bytes.size(), 0, error);
      })) {}

std::vector<std::string> ZipArchive::entries() const {
  std::vector<std::string> paths;
  for (zip_int64_t index = 0; index < zip_get_num_entries(archive_.get(), 0); ++index) {
    const char* const name = zip_get_name(archive_.get(), index, 0);
    if (name == nullptr) {
      throw bad_zip(file_, wording_, zip_strerror(archive_.get()));
    }
    paths.emplace_back(name);
  }
  return paths;
}

Input ZipArchive::open(const std::string& entry) const {
  const std::filesystem::path name = file_.string() + "/" + entry;
  zip_stat_t stat;
  zip_file_t* const opened = zip_stat(archive_.get(), entry.c_str(), 0, &stat) == 0
                                 ? zip_fopen_index(archive_.get(), stat.index, 0)
                                 : nullptr;
  if (opened == nullptr) {
    throw bad_zip(name, wording_, zip_strerror(archive_.get()));
  }
  const std::shared_ptr<zip_file_t> file(opened, zip_fclose);
  require_size(name, stat.size, limits::file_bytes);
  return {name, [name, file, wording = wording_, left = stat.size](std::span<char> buffer) mutable {
            const zip_int64_t count = zip_fread(file.get(), buffer.data(), buffer.size());
            if (count < 0) {
              throw bad_zip(name, wording, zip_file_strerror(file.get()));
            }
            if (static_cast<zip_uint64_t>(count) > left) {
              throw bad_zip(name, wording, "the file unpacks to more than its stated size");
            }
            left -= count;
            return static_cast<std::size_t>(count);
          }};
}

}  // namespace runcut::text
