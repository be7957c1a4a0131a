#pragma once

#include <filesystem>
#include <fstream>
#include <string_view>
#include <utility>

namespace runcut::output {

/// A file of gtfs.zip that waits on the disk to be packed.
struct Spooled {
  std::filesystem::path file;
  bool complete = false;  ///< A failed write costs only the zip, so it is told when that is made.
};

/// Unpacked, the tables of a national feed would fill the memory.
class Spool {
 public:
  explicit Spool(std::filesystem::path file)
      : file_(std::move(file)), stream_(file_, std::ios::binary) {}

  void append(std::string_view text) { stream_.write(text.data(), std::ssize(text)); }

  [[nodiscard]] Spooled finish() && {
    stream_.close();
    return {std::move(file_), stream_.good()};
  }

 private:
  std::filesystem::path file_;
  std::ofstream stream_;
};

}  // namespace runcut::output
