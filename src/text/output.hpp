// Writing files whole or not at all.
#pragma once

#include <filesystem>
#include <string_view>

namespace runcut::text {

/// A file that is written under another name in the same folder, and takes its own in one step.
/// Without a commit it is removed, and whatever was at the target stays. Throws InputError.
class PendingFile {
 public:
  explicit PendingFile(std::filesystem::path target);
  PendingFile(const PendingFile&) = delete;
  PendingFile& operator=(const PendingFile&) = delete;
  ~PendingFile();

  /// An empty file, for a library that wants to write by name.
  [[nodiscard]] const std::filesystem::path& path() const { return draft_; }
  void write(std::string_view content) const;
  void commit();

 private:
  std::filesystem::path target_;
  std::filesystem::path draft_;
};

void write_file(const std::filesystem::path& file, std::string_view content);

/// With its parents. Throws InputError.
void create_folder(const std::filesystem::path& folder);

}  // namespace runcut::text
