#include "output/compare/markup.hpp"

#include <fmt/core.h>

#include <algorithm>

#include "output/names.hpp"

namespace runcut::output::scenarios {

std::string escaped(std::string_view text) {
  std::string safe;
  for (const char letter : printable(text)) {
    if (std::string_view("&<>\"'").find(letter) == std::string_view::npos) {
      safe += letter;
    } else {
      safe += fmt::format("&#{};", static_cast<int>(letter));
    }
  }
  return safe;
}

std::string grouped(std::string figures) {
  for (std::size_t start = figures.find_first_of(text::decimal_digits);
       start != std::string::npos;) {
    std::size_t end =
        std::min(figures.find_first_not_of(text::decimal_digits, start), figures.size());
    const bool decimals = start > 0 && figures[start - 1] == '.';
    for (std::size_t at = end; !decimals && at > start + 3; ++end) {
      figures.insert(at -= 3, 1, ',');
    }
    start = figures.find_first_of(text::decimal_digits, end);
  }
  return figures;
}

const char* style_of(const Difference& difference) {
  switch (difference.verdict) {
    case Verdict::base:
      return "base";
    case Verdict::lower:
      return difference.like_for_like() ? "lower" : "unlike";
    case Verdict::higher:
      return difference.like_for_like() ? "higher" : "unlike";
    case Verdict::equal:
      return "equal";
    case Verdict::unproven:
      return "unproven";
    case Verdict::none_found:
    case Verdict::impossible:
      return "illegal";
    case Verdict::incomparable:
    case Verdict::unread:
      break;
  }
  return "absent";
}

std::string mark(std::string_view style, double x, double y) {
  const char* const outline = style == "unlike"    ? "m-5 0l5-5 5 5-5 5z"
                              : style == "base"    ? "m-4-4h8v8h-8z"
                              : style == "illegal" ? "m-4-4l8 8m0-8l-8 8"
                                                   : "m-3.5 0a3.5 3.5 0 1 0 7 0a3.5 3.5 0 1 0-7 0";
  return fmt::format(R"(<path class="mark" d="M{:.1f} {:.1f}{}"/>)", x, y, outline);
}

}  // namespace runcut::output::scenarios
