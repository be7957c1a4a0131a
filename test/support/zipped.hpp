#pragma once

#include <zip.h>

#include <map>
#include <stdexcept>
#include <string>

#include "support/folder.hpp"

namespace runcut::saved {

using Entries = std::map<std::string, std::string>;

/// The bytes of a zip.
inline std::string zip_of(const Entries& entries) {
  const Folder folder;
  zip_t* const archive = zip_open((folder / "zip").c_str(), ZIP_CREATE, nullptr);
  for (const auto& [name, bytes] : entries) {
    zip_file_add(archive, name.c_str(), zip_source_buffer(archive, bytes.data(), bytes.size(), 0),
                 0);
  }
  if (zip_close(archive) != 0) {
    throw std::runtime_error("cannot write a zip");
  }
  return folder.get("zip");
}

}  // namespace runcut::saved
