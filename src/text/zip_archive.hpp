#pragma once

#include <filesystem>
#include <memory>
#include <string>
#include <vector>

#include "runcut/error.hpp"
#include "text/input.hpp"

struct zip;

namespace runcut::text {

/// A feed or a workbook, whose files are unpacked as they are read. Throws InputError.
class ZipArchive {
 public:
  /// What a damaged one is called, such as "zip", and what to do about it.
  struct Wording {
    std::string noun;
    std::string remedy;
  };

  ZipArchive(const std::filesystem::path& file, Wording wording);
  /// `bytes` must outlive the archive.
  ZipArchive(const std::filesystem::path& name, const std::string& bytes, Wording wording);

  [[nodiscard]] std::vector<std::string> entries() const;
  /// The input must not outlive the archive.
  [[nodiscard]] Input open(const std::string& entry) const;

 private:
  std::filesystem::path file_;
  Wording wording_;
  std::shared_ptr<zip> archive_;
};

}  // namespace runcut::text
