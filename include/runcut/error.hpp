#pragma once

#include <cstddef>
#include <filesystem>
#include <stdexcept>
#include <string>

namespace runcut {

/// A mistake that the user can mend. Any other exception is a fault in runcut.
class InputError : public std::runtime_error {
 public:
  /// `fault` says what is wrong and quotes the value; `remedy` says what to do about it. An empty
  /// `file` or a `line` of 0 is left out of the message.
  InputError(std::filesystem::path file, std::size_t line, const std::string& fault,
             const std::string& remedy);

  [[nodiscard]] const std::filesystem::path& file() const { return file_; }
  [[nodiscard]] std::size_t line() const { return line_; }

 private:
  std::filesystem::path file_;
  std::size_t line_;
};

}  // namespace runcut
