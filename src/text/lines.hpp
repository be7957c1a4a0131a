// The one place where a saved file becomes text.
#pragma once

#include <cstddef>
#include <filesystem>
#include <optional>
#include <string>
#include <string_view>

#include "text/input.hpp"

namespace runcut::text {

/// Streams the lines of UTF-8 text, without byte-order marks or line ends (LF, CRLF or CR). Throws
/// InputError on other bytes and on a line past the limit.
class LineReader {
 public:
  explicit LineReader(Input input);

  /// The view lasts until the next call.
  [[nodiscard]] std::optional<std::string_view> next();

  [[nodiscard]] const std::filesystem::path& file() const { return input_.name; }
  /// Of the line last returned, from 1.
  [[nodiscard]] std::size_t line() const { return line_; }

 private:
  void refill();
  [[nodiscard]] std::string_view checked(std::string_view bytes);

  Input input_;
  std::string buffer_;
  std::size_t at_ = 0;
  std::size_t line_ = 0;
  bool ended_ = false;
  bool plain_ = true;        ///< The buffer is ASCII text, so its lines need no test.
  bool shown_utf8_ = false;  ///< A line so far had its mark, or a letter beyond ASCII.
};

}  // namespace runcut::text
