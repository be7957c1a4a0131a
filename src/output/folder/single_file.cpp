#include "output/folder/single_file.hpp"

#include "output/folder/folder_lock.hpp"
#include "output/folder/staged_run.hpp"
#include "output/folder/written_files.hpp"
#include "text/output.hpp"

namespace runcut::output {
namespace {

namespace fs = std::filesystem;

/// To the first of previous/, previous-2/ and so on that lacks its name.
fs::path move_to_previous(const fs::path& file) {
  for (int number = 1;; ++number) {
    const fs::path folder = file.parent_path() / numbered_name(previous_name, number);
    fs::path aside = folder / file.filename();
    std::error_code failure;
    if (is_taken(fs::is_directory(folder, failure) ? aside : folder)) {
      continue;
    }
    text::create_folder(folder);
    if (fs::rename(file, aside, failure); failure) {
      throw text::unwritable(aside, failure);
    }
    text::require_on_disk(folder);
    return aside;
  }
}

}  // namespace

std::optional<fs::path> write_single_file(const fs::path& file, std::string_view content) {
  const fs::path folder = file.has_parent_path() ? file.parent_path() : ".";
  const std::string name = file.filename().string();
  text::create_folder(folder);
  const FolderLock lock(folder);
  WrittenFiles record(folder);
  text::PendingFile pending(file);
  pending.write(content);
  std::optional<fs::path> aside;
  if (record.would_lose(name, pending.draft())) {
    aside = move_to_previous(file);
  }
  record.add(name, pending.draft());
  pending.commit();
  record.save();
  return aside;
}

}  // namespace runcut::output
