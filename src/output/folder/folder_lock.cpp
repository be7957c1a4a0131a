#include "output/folder/folder_lock.hpp"

#include <fcntl.h>
#include <sys/file.h>
#include <sys/stat.h>
#include <unistd.h>

#include <cerrno>

#include "text/output.hpp"

namespace runcut::output {

FolderLock::FolderLock(const std::filesystem::path& folder) : file_(folder / ".runcut.lock") {
  while (true) {
    descriptor_ = open(file_.c_str(), O_RDWR | O_CREAT | O_NOFOLLOW | O_CLOEXEC, 0666);
    const int refusal = errno;
    if (descriptor_ < 0 && refusal == EACCES) {
      descriptor_ = open(file_.c_str(), O_RDONLY | O_NOFOLLOW | O_CLOEXEC);  // Another user's.
    }
    if (descriptor_ < 0) {
      throw text::unwritable(folder, {refusal, std::generic_category()});
    }
    while (flock(descriptor_, LOCK_EX) != 0 && errno == EINTR) {
    }
    // The run before removes the file as it ends, and a lock on a removed file keeps nobody out.
    struct stat held {};
    struct stat named {};
    if (fstat(descriptor_, &held) != 0 ||
        (stat(file_.c_str(), &named) == 0 ? named.st_ino == held.st_ino : errno != ENOENT)) {
      return;
    }
    close(descriptor_);
  }
}

FolderLock::~FolderLock() {
  unlink(file_.c_str());
  close(descriptor_);
}

}  // namespace runcut::output
