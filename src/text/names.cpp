#include "text/names.hpp"

#include <utf8proc.h>

#include <vector>

#include "text/encoding.hpp"

namespace runcut::text {
namespace {

using CodePoints = std::vector<utf8proc_int32_t>;

CodePoints decomposed(std::string_view text) {
  const auto decompose = [&](CodePoints& into) {
    return utf8proc_decompose(reinterpret_cast<const utf8proc_uint8_t*>(text.data()),
                              std::ssize(text), into.data(), std::ssize(into),
                              utf8proc_option_t(UTF8PROC_DECOMPOSE | UTF8PROC_IGNORE));
  };
  CodePoints points(text.size() + 1);
  utf8proc_ssize_t count = decompose(points);
  if (count > std::ssize(points)) {
    points.resize(count);
    count = decompose(points);
  }
  points.resize(count < 0 ? 0 : count);
  return points;
}

std::string composed_with_plain_spaces(std::string_view name) {
  constexpr utf8proc_int32_t hyphen = 0x2010;
  constexpr utf8proc_int32_t no_break_hyphen = 0x2011;
  CodePoints points = decomposed(name);
  for (utf8proc_int32_t& point : points) {
    const utf8proc_category_t category = utf8proc_category(point);
    if (category == UTF8PROC_CATEGORY_ZS || category == UTF8PROC_CATEGORY_ZL ||
        category == UTF8PROC_CATEGORY_ZP) {
      point = ' ';
    } else if (point == hyphen || point == no_break_hyphen) {
      point = '-';
    }
  }
  points.push_back(0);  // Room for the terminator: the bytes are written over the code points.
  const utf8proc_ssize_t size = utf8proc_reencode(
      points.data(), std::ssize(points) - 1, utf8proc_option_t(UTF8PROC_COMPOSE | UTF8PROC_STABLE));
  return {reinterpret_cast<const char*>(points.data()), static_cast<std::size_t>(size)};
}

}  // namespace

std::string appearance(std::string_view name) {
  const std::string plain =
      is_ascii(name) || !is_utf8(name) ? std::string(name) : composed_with_plain_spaces(name);
  std::string seen;
  for (const char c : plain) {
    if (static_cast<unsigned char>(c) > ' ') {
      seen += c;
    } else if (!seen.empty() && !seen.ends_with(' ')) {
      seen += ' ';
    }
  }
  if (seen.ends_with(' ')) {
    seen.pop_back();
  }
  // Stored files may hold a name that has quotes in it together with the quotes of its cell.
  const bool in_cell_quotes =
      seen.starts_with('"') && seen.ends_with('"') && seen.find('"', 1) < seen.size() - 1;
  return in_cell_quotes ? seen.substr(1, seen.size() - 2) : seen;
}

NameFinder::NameFinder(std::span<const std::string> names) {
  for (std::size_t index = 0; index < names.size(); ++index) {
    by_bytes_.emplace(names[index], index);
    by_appearance_.emplace(appearance(names[index]), index);
  }
}

std::optional<std::size_t> NameFinder::find(std::string_view name) const {
  if (const auto same = by_bytes_.find(name); same != by_bytes_.end()) {
    return same->second;
  }
  const auto alike = by_appearance_.find(appearance(name));
  return alike == by_appearance_.end() ? std::nullopt : std::optional(alike->second);
}

std::u32string code_points(std::string_view text) {
  const CodePoints points = decomposed(text);
  return {points.begin(), points.end()};
}

}  // namespace runcut::text
