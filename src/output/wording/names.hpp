// Making any name fit for an output. A program that fills in a Problem can put any bytes in one.
#pragma once

#include <cstddef>
#include <string>
#include <string_view>

namespace runcut::output {

/// A byte that is zero or no part of a letter becomes U+FFFD. Paths and programs may have such.
[[nodiscard]] std::string as_utf8(std::string_view name);

/// As UTF-8 on one line: control characters, which could drive a terminal, become spaces.
[[nodiscard]] std::string printable(std::string_view text);

/// For GTFS and TODS, where no value may hold a line end or have blanks around it. Such bytes are
/// written as in a URL, which keeps two names apart.
[[nodiscard]] std::string as_id(std::string_view name);

/// The start of UTF-8 text, up to `most` bytes and with no letter cut in two.
[[nodiscard]] std::string_view first_bytes(std::string_view text, std::size_t most);

/// Of UTF-8 text, for lining up columns.
[[nodiscard]] std::size_t letter_count(std::string_view text);

}  // namespace runcut::output
