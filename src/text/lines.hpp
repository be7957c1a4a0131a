// The one place where a saved file becomes text.
#pragma once

#include <cstddef>
#include <filesystem>
#include <optional>
#include <string>
#include <string_view>

#include "text/input.hpp"

namespace runcut::text {

/// Streams lines as UTF-8, without byte-order marks or line ends (LF, CRLF or CR). Reads UTF-8,
/// UTF-16 and UTF-32, and takes a line that is none of them as Windows-1252. Throws InputError on
/// binary data and on a line past the limit.
class LineReader {
 public:
  explicit LineReader(Input input);

  /// The view lasts until the next call.
  [[nodiscard]] std::optional<std::string_view> next();

  [[nodiscard]] const std::filesystem::path& file() const { return input_.name; }
  /// Of the line last returned, from 1.
  [[nodiscard]] std::size_t line() const { return line_; }
  /// A sentence for the user if a line so far was taken as Windows-1252, which is a guess.
  [[nodiscard]] const std::optional<std::string>& warning() const { return warning_; }

 private:
  void refill();
  [[nodiscard]] std::string_view decode(std::string_view bytes);

  Input input_;
  std::string buffer_;
  std::size_t at_ = 0;
  std::size_t line_ = 0;
  bool ended_ = false;
  bool plain_ = true;  ///< The buffer is ASCII text, so its lines need no decoding.
  std::string converted_;
  std::optional<std::string> warning_;
};

}  // namespace runcut::text
