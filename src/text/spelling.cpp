#include "text/spelling.hpp"

#include <utf8proc.h>

#include <algorithm>
#include <array>

#include "text/edit_distance.hpp"
#include "text/names.hpp"
#include "text/words.hpp"

namespace runcut::text {
namespace {

enum class Glyph { gap, digit, capital, letter };

Glyph glyph_of(char32_t point) {
  switch (utf8proc_category_string(static_cast<utf8proc_int32_t>(point))[0]) {
    case 'N':
      return Glyph::digit;
    case 'L':
    case 'M':
    case 'S':
      return utf8proc_isupper(static_cast<utf8proc_int32_t>(point)) != 0 ? Glyph::capital
                                                                         : Glyph::letter;
    default:
      return Glyph::gap;
  }
}

bool is_accent_or_apostrophe(char32_t point) {
  return (point >= 0x300 && point < 0x370) || point == U'\'' || point == U'\u2019';
}

/// In lower case. "BayA" and "Bay1" are two words each.
std::vector<std::u32string> spelt_words(std::string_view name) {
  std::vector<std::u32string> words;
  Glyph last = Glyph::gap;
  for (const char32_t point : code_points(name)) {
    if (is_accent_or_apostrophe(point)) {
      continue;
    }
    const Glyph glyph = glyph_of(point);
    if (glyph != Glyph::gap) {
      if (glyph != last && !(last == Glyph::capital && glyph == Glyph::letter)) {
        words.emplace_back();
      }
      words.back() += static_cast<char32_t>(utf8proc_tolower(static_cast<utf8proc_int32_t>(point)));
    }
    last = glyph;
  }
  return words;
}

bool is_number(const std::u32string& word) { return glyph_of(word.front()) == Glyph::digit; }

bool is_label(const std::u32string& word) {
  constexpr std::array<std::u32string_view, 26> directions{
      U"north",     U"south",     U"east",       U"west",       U"northeast", U"northwest",
      U"southeast", U"southwest", U"northbound", U"southbound", U"eastbound", U"westbound",
      U"inbound",   U"outbound",  U"upper",      U"lower",      U"nord",      U"sud",
      U"est",       U"ouest",     U"ost",        U"ovest",      U"norte",     U"sur",
      U"este",      U"oeste"};
  const bool roman = word.find_first_not_of(U"ivx") == std::u32string::npos;
  return is_number(word) || word.size() == 1 || roman ||
         std::ranges::find(directions, word) != directions.end();
}

/// In a script without case, one sign is too much of a word to be a slip.
bool is_alphabetic(const std::u32string& word) {
  return std::ranges::all_of(word, [](char32_t point) {
    return utf8proc_category(static_cast<utf8proc_int32_t>(point)) == UTF8PROC_CATEGORY_LL;
  });
}

bool is_slip(const std::u32string& a, const std::u32string& b) {
  const std::size_t longer = std::max(a.size(), b.size());
  if (longer < 4 || longer > std::min(a.size(), b.size()) + 1 || (is_label(a) && is_label(b)) ||
      !is_alphabetic(a) || !is_alphabetic(b) || edit_distance(a, b) != 1) {
    return false;
  }
  // Another letter makes another word of a short one, or at either end: "Mill" and "Hill",
  // "Bolton" and "Colton", "STANDA" and "STANDB".
  const bool replaced = a.size() == b.size() && !std::ranges::is_permutation(a, b);
  return !replaced || (longer > 4 && a.front() == b.front() && a.back() == b.back());
}

}  // namespace

Spelling::Spelling(std::string_view name) : words_(spelt_words(name)) {
  for (const std::u32string& word : words_) {
    // So that "1-12" is not "11-2".
    letters_ += is_number(word) ? word + U' ' : word;
    if (is_label(word)) {
      labels_.push_back(word);
    }
  }
}

bool Spelling::same_letters(const Spelling& other) const {
  return !letters_.empty() && letters_ == other.letters_;
}

bool Spelling::nearly(const Spelling& other) const {
  if (same_letters(other)) {
    return true;
  }
  if (words_.size() != other.words_.size()) {
    return false;
  }
  const auto [own, theirs] = std::ranges::mismatch(words_, other.words_);
  return own != words_.end() && std::equal(own + 1, words_.end(), theirs + 1) &&
         is_slip(*own, *theirs);
}

std::optional<std::string> nearest_place(std::string_view name,
                                         std::span<const std::string> known) {
  const Spelling typed(name);
  std::vector<std::string> alike;
  for (const std::string& candidate : known) {
    const Spelling spelling(candidate);
    if (typed.nearly(spelling)) {
      return candidate;
    }
    if (!typed.labelled_apart(spelling)) {
      alike.push_back(candidate);
    }
  }
  return nearest(name, alike);
}

}  // namespace runcut::text
