#include "text/output.hpp"

#include <fmt/core.h>

#include <cerrno>
#include <cstdio>
#include <random>
#include <system_error>
#include <utility>

#include "runcut/error.hpp"

namespace runcut::text {
namespace {

InputError unwritable(const std::filesystem::path& path, int code) {
  return {path, 0, "cannot write here: " + std::generic_category().message(code),
          "Choose a folder that you may write to and that has room."};
}

}  // namespace

PendingFile::PendingFile(std::filesystem::path target)
    : target_(std::move(target)),
      draft_(target_.parent_path() /
             fmt::format(".{}.{:08x}.part", target_.filename().string(), std::random_device()())) {
  std::FILE* const stream = std::fopen(draft_.c_str(), "wbx");
  if (stream == nullptr) {
    throw unwritable(target_, errno);
  }
  std::fclose(stream);
}

PendingFile::~PendingFile() {
  std::error_code already_gone;
  std::filesystem::remove(draft_, already_gone);
}

void PendingFile::write(std::string_view content) const {
  std::FILE* const stream = std::fopen(draft_.c_str(), "wb");
  if (stream == nullptr) {
    throw unwritable(target_, errno);
  }
  const bool written =
      content.empty() || std::fwrite(content.data(), 1, content.size(), stream) == content.size();
  const int code = errno;
  if (std::fclose(stream) != 0 || !written) {
    throw unwritable(target_, written ? errno : code);
  }
}

void PendingFile::commit() {
  std::error_code failure;
  std::filesystem::rename(draft_, target_, failure);
  if (failure) {
    throw unwritable(target_, failure.value());
  }
}

void write_file(const std::filesystem::path& file, std::string_view content) {
  PendingFile pending(file);
  pending.write(content);
  pending.commit();
}

void create_folder(const std::filesystem::path& folder) {
  std::error_code failure;
  std::filesystem::create_directories(folder, failure);
  if (failure) {
    throw unwritable(folder, failure.value());
  }
}

}  // namespace runcut::text
