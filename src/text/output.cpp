#include "text/output.hpp"

#include <fcntl.h>
#include <fmt/core.h>
#include <glib.h>
#include <unistd.h>

#include <cerrno>
#include <memory>
#include <vector>

namespace runcut::text {
namespace {

std::error_code last_failure() { return {errno, std::generic_category()}; }

/// GLib's own codes do not tell a full quota from other failures, but its message has the system's.
std::error_code failure_of(const GError& error) {
  for (int code = 1; code <= EDQUOT; ++code) {
    if (std::string_view(error.message).ends_with(fmt::format(": {}", g_strerror(code)))) {
      return {code, std::generic_category()};
    }
  }
  return std::make_error_code(std::errc::io_error);
}

std::filesystem::path folder_of(const std::filesystem::path& path) {
  return path.has_parent_path() ? path.parent_path() : ".";
}

const char* remedy_for(std::error_code failure) {
  switch (failure.value()) {
    case ENOSPC:
    case EDQUOT:
      return "Make room on this disk, or choose a folder on another.";
    case EFBIG:
      return "Raise the limit on a file's size, which `ulimit -f` shows.";
    case ENAMETOOLONG:
      return "Choose a folder with a shorter name.";
    case EEXIST:
    case ENOTDIR:
    case ELOOP:
      return "Part of this path is not a folder: move that, or choose another folder.";
    default:
      return "Choose a folder that you may write to.";
  }
}

}  // namespace

InputError unwritable(const std::filesystem::path& path, std::error_code failure) {
  return {path, 0, "cannot write here: " + failure.message(), remedy_for(failure)};
}

std::error_code write_to_disk(const std::filesystem::path& file, std::string_view content) {
  GError* error = nullptr;
  g_file_set_contents_full(file.c_str(), content.data(), std::ssize(content),
                           G_FILE_SET_CONTENTS_CONSISTENT, 0666, &error);
  const std::unique_ptr<GError, decltype(&g_error_free)> failure(error, g_error_free);
  // On Btrfs, GLib leaves the flushing to the system.
  return failure ? failure_of(*failure) : flush_to_disk(file);
}

std::error_code flush_to_disk(const std::filesystem::path& path) {
  const int descriptor = open(path.c_str(), O_RDONLY | O_CLOEXEC);
  if (descriptor < 0) {
    // A drop box takes files but cannot be opened.
    return errno == EACCES ? std::error_code() : last_failure();
  }
  // Some file systems cannot flush, and a full disk may show only on closing.
  const bool flushed = fsync(descriptor) == 0 || errno == EINVAL || errno == ENOTSUP;
  const std::error_code failure = flushed ? std::error_code() : last_failure();
  return close(descriptor) != 0 && flushed ? last_failure() : failure;
}

void require_on_disk(const std::filesystem::path& path) {
  if (const std::error_code failure = flush_to_disk(path)) {
    throw unwritable(path, failure);
  }
}

void write_file(const std::filesystem::path& file, std::string_view content) {
  if (const std::error_code failure = write_to_disk(file, content)) {
    throw unwritable(file, failure);
  }
  require_on_disk(folder_of(file));
}

void create_folder(const std::filesystem::path& folder) {
  std::error_code failure;
  std::vector<std::filesystem::path> parents;
  for (std::filesystem::path absent = folder;
       absent.has_relative_path() && !std::filesystem::exists(absent, failure);
       absent = absent.parent_path()) {
    parents.push_back(folder_of(absent));
  }
  std::filesystem::create_directories(folder, failure);
  if (failure) {
    throw unwritable(folder, failure);
  }
  for (const std::filesystem::path& parent : parents) {
    require_on_disk(parent);
  }
}

}  // namespace runcut::text
