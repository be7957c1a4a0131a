// Turning other encodings into UTF-8. LineReader is the one caller that reads files with these.
#pragma once

#include <array>
#include <string>
#include <string_view>

#include "text/input.hpp"

namespace runcut::text {

/// The same stream, as UTF-8 if it starts like UTF-16 or UTF-32. Other bytes pass unchanged.
[[nodiscard]] Input narrow(Input input);

[[nodiscard]] bool is_ascii(std::string_view bytes);
[[nodiscard]] bool is_utf8(std::string_view bytes);

/// Where the text is mostly UTF-8, only its stray bytes are converted. The five bytes that the code
/// page leaves out become the control codes of the same number.
[[nodiscard]] std::string from_windows_1252(std::string_view bytes);

/// An encoding with one byte to a letter, whose lower half is ASCII.
class CodePage {
 public:
  /// By its name in iconv.
  explicit CodePage(const char* name);

  /// To UTF-8. A byte that the page leaves out becomes the code point of the same number.
  [[nodiscard]] std::string decode(std::string_view bytes) const;
  /// From UTF-8, with `?` for a letter that the page lacks.
  [[nodiscard]] std::string encode(std::string_view text) const;

 private:
  std::array<std::string, 128> upper_half_;
};

}  // namespace runcut::text
