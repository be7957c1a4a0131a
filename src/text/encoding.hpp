// Turning other encodings into UTF-8. LineReader is the one caller that reads files with these.
#pragma once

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

}  // namespace runcut::text
