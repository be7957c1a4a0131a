// What the fuzz targets share. Each may refuse its input with an InputError; anything else is a
// fault.
#pragma once

#include <algorithm>
#include <cstddef>
#include <cstdint>
#include <cstdlib>
#include <map>
#include <string>

#include "runcut/error.hpp"

namespace runcut::fuzz {

/// Defined by each target.
void exercise(const std::string& bytes);

using Files = std::map<std::string, std::string>;

/// Each file comes after a line `==name`.
inline Files split_files(const std::string& bytes) {
  Files files;
  for (std::size_t at = bytes.find("=="); at != std::string::npos;) {
    const std::size_t body = std::min(bytes.find('\n', at), bytes.size() - 1) + 1;
    const std::size_t next = bytes.find("==", body);
    files[bytes.substr(at + 2, body - at - 3)] = bytes.substr(body, next - body);
    at = next;
  }
  return files;
}

inline void require(bool holds) {
  if (!holds) {
    std::abort();
  }
}

}  // namespace runcut::fuzz
