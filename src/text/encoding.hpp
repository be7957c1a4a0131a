// Turning text of a stated encoding into UTF-8. Nothing here guesses.
#pragma once

#include <filesystem>
#include <string>
#include <string_view>

#include "runcut/problem.hpp"
#include "text/input.hpp"

namespace runcut::text {

inline constexpr std::string_view byte_order_mark = "\xEF\xBB\xBF";

/// The encoding of a file that was joined from both: each byte that is no part of a letter of
/// UTF-8 is one of Windows-1252.
inline constexpr const char* mixed_encoding = "utf-8+windows-1252";

[[nodiscard]] bool is_encoding(const std::string& name);

/// That of the file by its name, else of the `feed` that holds it, else of all files. Empty for
/// UTF-8.
[[nodiscard]] std::string encoding_of(const Encodings& encodings, const std::filesystem::path& file,
                                      const std::filesystem::path& feed = {});

/// The same stream as UTF-8. One that has no encoding, or starts with the mark of UTF-8, is that
/// already. Reading it throws InputError on bytes that the encoding does not have.
[[nodiscard]] Input decoded(Input input, const std::string& encoding);

[[nodiscard]] bool is_ascii(std::string_view bytes);
[[nodiscard]] bool is_utf8(std::string_view bytes);
/// The length of the longest start that is UTF-8.
[[nodiscard]] std::size_t utf8_length(std::string_view bytes);

/// An encoding with one byte to a letter, by its name in iconv.
struct CodePage {
  explicit CodePage(const char* page) : name(page) {}

  /// To UTF-8. A byte that the page leaves out becomes the code point of the same number.
  [[nodiscard]] std::string decode(std::string_view bytes) const;

  const char* name;
};

}  // namespace runcut::text
