#pragma once

#include <filesystem>

namespace runcut::app {

/// The folder of a run that names none: the first of runcut-out, runcut-out-2 and so on that does
/// not exist. Making it claims it, so runs that start together get one each. If the run ends with
/// nothing written, it is removed again.
class DefaultFolder {
 public:
  /// Throws InputError.
  DefaultFolder();
  DefaultFolder(const DefaultFolder&) = delete;
  DefaultFolder& operator=(const DefaultFolder&) = delete;
  ~DefaultFolder();

  [[nodiscard]] const std::filesystem::path& path() const { return path_; }

 private:
  std::filesystem::path path_;
};

}  // namespace runcut::app
