// Writing files whole or not at all, also on a full disk or in a power cut.
#pragma once

#include <filesystem>
#include <string_view>
#include <system_error>

#include "runcut/error.hpp"

namespace runcut::text {

/// A file that is written under another name in the same folder, and takes its own in one step.
/// Without a commit it is removed, and whatever was at the target stays. Throws InputError.
class PendingFile {
 public:
  explicit PendingFile(std::filesystem::path target);
  PendingFile(const PendingFile&) = delete;
  PendingFile& operator=(const PendingFile&) = delete;
  ~PendingFile();

  [[nodiscard]] const std::filesystem::path& draft() const { return draft_; }

  void write(std::string_view content) const;
  void commit();

  [[nodiscard]] static bool is_draft_of(const std::filesystem::path& file,
                                        const std::filesystem::path& target);

 private:
  std::filesystem::path target_;
  std::filesystem::path draft_;
};

/// Replaces the file in one step, and returns once that is on the disk. Throws InputError.
void write_file(const std::filesystem::path& file, std::string_view content);

/// With its parents. Throws InputError.
void create_folder(const std::filesystem::path& folder);

/// As write_file, but leaves it to the caller to flush the folder.
[[nodiscard]] std::error_code write_to_disk(const std::filesystem::path& file,
                                            std::string_view content);

/// Returns once a file's bytes, or a folder's names, are on the disk.
[[nodiscard]] std::error_code flush_to_disk(const std::filesystem::path& path);

/// As flush_to_disk, but throws InputError.
void require_on_disk(const std::filesystem::path& path);

/// To throw, with the remedy for that kind of failure.
[[nodiscard]] InputError unwritable(const std::filesystem::path& path, std::error_code failure);

}  // namespace runcut::text
