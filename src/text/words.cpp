#include "text/words.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <array>

#include "text/edit_distance.hpp"

namespace runcut::text {
namespace {

constexpr std::array<std::string_view, 7> blanks{
    " ", "\t", "\n", "\xC2\xA0", "\xE2\x80\x8B", "\xE2\x80\xAF", "\xEF\xBB\xBF"};

}  // namespace

std::string_view trim_blanks(std::string_view text) {
  while (!text.empty()) {
    const std::size_t before = text.size();
    for (const std::string_view blank : blanks) {
      text.remove_prefix(text.starts_with(blank) ? blank.size() : 0);
      text.remove_suffix(text.ends_with(blank) ? blank.size() : 0);
    }
    if (text.size() == before) {
      break;
    }
  }
  return text;
}

std::string fold(std::string_view name) {
  std::string folded;
  for (const char c : trim(name)) {
    if (c != ' ' && c != '-' && c != '_') {
      folded += c >= 'A' && c <= 'Z' ? static_cast<char>(c - 'A' + 'a') : c;
    } else if (!folded.ends_with('_')) {
      folded += '_';
    }
  }
  return folded;
}

std::vector<std::string> words_of(std::string_view text) {
  std::vector<std::string> words;
  bool in_word = false;
  for (const char c : fold(text)) {
    const bool of_word =
        (c >= 'a' && c <= 'z') || (c >= '0' && c <= '9') || static_cast<unsigned char>(c) > 0x7F;
    if (of_word && !in_word) {
      words.emplace_back();
    }
    if (of_word) {
      words.back() += c;
    }
    in_word = of_word;
  }
  return words;
}

bool is_one_of(std::string_view word, std::initializer_list<std::string_view> words) {
  return std::find(words.begin(), words.end(), word) != words.end();
}

bool has_word(std::string_view text, std::initializer_list<std::string_view> words) {
  const std::vector<std::string> own = words_of(text);
  return std::any_of(own.begin(), own.end(),
                     [&](const std::string& word) { return is_one_of(word, words); });
}

bool has_digit(std::string_view text) {
  return text.find_first_of(decimal_digits) != std::string_view::npos;
}

std::string quote(std::string_view value) {
  constexpr std::size_t longest = 80;
  std::string quoted = "\"";
  for (const char c : value) {
    const auto byte = static_cast<unsigned char>(c);
    const bool starts_character = (byte & 0xC0U) != 0x80;
    if (quoted.size() > longest && starts_character) {
      quoted += "...";
      break;
    }
    quoted += byte < 0x20 || byte == 0x7F ? ' ' : c;
  }
  return quoted + '"';
}

std::string_view without_quotes(std::string_view value) {
  const bool quoted = value.size() > 1 && value.front() == value.back() &&
                      (value.front() == '"' || value.front() == '\'');
  return quoted ? value.substr(1, value.size() - 2) : value;
}

std::string shell_quoted(std::string_view word) {
  std::string quoted = "'";
  for (const char c : word) {
    quoted += c == '\'' ? std::string("'\\''") : std::string(1, c);
  }
  return quoted + '\'';
}

std::string list(std::span<const std::string> names, std::size_t most) {
  std::string listed;
  for (std::size_t index = 0; index < std::min(names.size(), most); ++index) {
    listed += index == 0 ? "" : index + 1 == names.size() ? " and " : ", ";
    listed += names[index];
  }
  return names.size() > most ? fmt::format("{} and {} more", listed, names.size() - most) : listed;
}

std::string counted(std::size_t count, std::string_view noun) {
  return fmt::format("{} {}{}", count, noun, count == 1 ? "" : "s");
}

std::optional<std::string> nearest(std::string_view name, std::span<const std::string> known) {
  constexpr std::size_t compared = 64;
  const std::string typed = fold(name.substr(0, compared));
  std::optional<std::string> best;
  std::size_t least = compared + 1;
  for (const std::string& candidate : known) {
    const std::string folded = fold(std::string_view(candidate).substr(0, compared));
    const std::size_t distance = edit_distance(typed, folded);
    const bool part = std::min(typed.size(), folded.size()) >= 3 &&
                      (folded.find(typed) != std::string::npos || typed.starts_with(folded));
    if (distance < least && (part || 5 * distance <= 2 * std::max(typed.size(), folded.size()))) {
      least = distance;
      best = candidate;
    }
  }
  return best;
}

std::string suggest(std::string_view name, std::span<const std::string> known) {
  if (const auto near = nearest(name, known)) {
    return fmt::format("Did you mean {}?", quote(*near));
  }
  return known.empty() ? "Remove it." : fmt::format("Choose from {}.", list(known, 24));
}

}  // namespace runcut::text
