#include "app/default_folder.hpp"

#include "output/folder/staged_run.hpp"
#include "text/output.hpp"

namespace runcut::app {

DefaultFolder::DefaultFolder() {
  for (int number = 1;; ++number) {
    path_ = output::numbered_name("runcut-out", number);
    std::error_code failure;
    if (create_directory(path_, failure)) {
      text::require_on_disk(".");
      return;
    }
    if (!output::is_taken(path_) && failure) {
      throw text::unwritable(path_, failure);
    }
  }
}

DefaultFolder::~DefaultFolder() {
  std::error_code not_empty;
  remove(path_, not_empty);
}

}  // namespace runcut::app
