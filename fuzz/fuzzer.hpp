// What the fuzz targets share. Each may refuse its input with an InputError; anything else is a
// fault.
#pragma once

#include <cstddef>
#include <cstdint>
#include <cstdlib>
#include <string>

#include "runcut/error.hpp"

namespace runcut::fuzz {

/// Defined by each target.
void exercise(const std::string& bytes);

inline void require(bool holds) {
  if (!holds) {
    std::abort();
  }
}

}  // namespace runcut::fuzz
