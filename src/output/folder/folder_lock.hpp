#pragma once

#include <filesystem>

namespace runcut::output {

/// Lets one run at a time write to a folder, on any file system that has locks. A lock ends with
/// its process, so a crash blocks nobody. Throws InputError if the folder takes no files.
class FolderLock {
 public:
  /// Waits its turn.
  explicit FolderLock(const std::filesystem::path& folder);
  FolderLock(const FolderLock&) = delete;
  FolderLock& operator=(const FolderLock&) = delete;
  ~FolderLock();

 private:
  /// A file of its own, since a script may hold a lock on the folder itself while runcut runs.
  std::filesystem::path file_;
  int descriptor_ = -1;
};

}  // namespace runcut::output
