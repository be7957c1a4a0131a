// The names that a spreadsheet may have saved as other text.
#pragma once

#include <string_view>

namespace runcut::text {

/// "101" for "00101", and "6:05" for "06:05". A name that is no number or time stays as it is.
[[nodiscard]] std::string_view without_leading_zeros(std::string_view name);

/// Whether a spreadsheet may have taken the name for a number, a date or a time, and saved it so.
[[nodiscard]] bool may_be_saved_as(std::string_view name, std::string_view cell);

/// Whether the two differ only in letters beyond ASCII, as after a trip through another encoding.
[[nodiscard]] bool may_be_garbled_as(std::string_view name, std::string_view cell);

}  // namespace runcut::text
