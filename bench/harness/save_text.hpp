#pragma once

#include <filesystem>
#include <fstream>
#include <string>

#include "runcut/error.hpp"

namespace runcut::bench {

inline void save_text(const std::filesystem::path& file, const std::string& text) {
  if (!(std::ofstream(file) << text << std::flush)) {
    throw InputError(file, 0, "This file cannot be written.", "Choose another folder.");
  }
}

}  // namespace runcut::bench
