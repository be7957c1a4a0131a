// Comparing and quoting what people type.
#pragma once

#include <cstddef>
#include <initializer_list>
#include <optional>
#include <span>
#include <string>
#include <string_view>
#include <vector>

namespace runcut::text {

inline constexpr std::string_view decimal_digits = "0123456789";

/// Without spaces, tabs and no-break or zero-width spaces at either end.
[[nodiscard]] std::string_view trim_blanks(std::string_view text);
/// The same, with no call for the usual cell, which starts and ends with a letter of ASCII.
[[nodiscard]] inline std::string_view trim(std::string_view text) {
  const auto visible = [](char c) { return c > ' ' && c < '\x7F'; };
  return text.empty() || (visible(text.front()) && visible(text.back())) ? text : trim_blanks(text);
}

/// Lower case, with one underscore for each run of spaces or hyphens: "Trip ID" is "trip_id".
[[nodiscard]] std::string fold(std::string_view name);

/// The runs of letters and digits, with ASCII letters in lower case.
[[nodiscard]] std::vector<std::string> words_of(std::string_view text);

[[nodiscard]] bool is_one_of(std::string_view word, std::initializer_list<std::string_view> words);
/// Whether one of words_of the text is among `words`.
[[nodiscard]] bool has_word(std::string_view text, std::initializer_list<std::string_view> words);
[[nodiscard]] bool has_digit(std::string_view text);

/// A value for a message: in quotes, cut if it is long, with no control characters.
[[nodiscard]] std::string quote(std::string_view value);

/// Without the single or double quotes round it, if it has them.
[[nodiscard]] std::string_view without_quotes(std::string_view value);

/// In single quotes, as a shell takes it for one word.
[[nodiscard]] std::string shell_quoted(std::string_view word);

/// "a, b and c"; past `most` names, "a, b and 7 more".
[[nodiscard]] std::string list(std::span<const std::string> names, std::size_t most = 8);

/// "1 trip", "3 trips".
[[nodiscard]] std::string counted(std::size_t count, std::string_view noun);

/// The known name that `name` most likely misspells, if any is close.
[[nodiscard]] std::optional<std::string> nearest(std::string_view name,
                                                 std::span<const std::string> known);

/// A remedy: `Did you mean "x"?`, else the names to choose from.
[[nodiscard]] std::string suggest(std::string_view name, std::span<const std::string> known);

[[nodiscard]] constexpr bool is_control(char c) {
  return static_cast<unsigned char>(c) < 0x20 || c == '\x7F';
}

}  // namespace runcut::text
