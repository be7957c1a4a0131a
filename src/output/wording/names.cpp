#include "output/wording/names.hpp"

#include <fmt/core.h>
#include <glib.h>

#include <algorithm>
#include <memory>

#include "text/words.hpp"

namespace runcut::output {
namespace {

bool continues_letter(char byte) { return (byte & 0xC0) == 0x80; }

}  // namespace

std::string as_utf8(std::string_view name) {
  const std::unique_ptr<char, decltype(&g_free)> valid(
      g_utf8_make_valid(name.empty() ? "" : name.data(), std::ssize(name)), g_free);
  return valid.get();
}

std::string printable(std::string_view text) {
  std::string shown;
  for (const char letter : as_utf8(text)) {
    const auto byte = static_cast<unsigned char>(letter);
    if (shown.ends_with('\xC2') && byte < 0xA0) {  // U+0080 to U+009F are controls too.
      shown.back() = ' ';
    } else {
      shown += byte < ' ' || byte == 0x7F ? ' ' : letter;
    }
  }
  return shown;
}

std::string as_id(std::string_view name) {
  const std::string valid = as_utf8(name);
  const std::string_view inner = text::trim(valid);
  const std::size_t first = inner.empty() ? valid.size() : inner.data() - valid.data();
  std::string id;
  for (std::size_t at = 0; at < valid.size(); ++at) {
    const auto byte = static_cast<unsigned char>(valid[at]);
    const bool plain = byte >= ' ' && byte != 0x7F && at >= first && at < first + inner.size();
    id += plain ? std::string(1, valid[at]) : fmt::format("%{:02X}", byte);
  }
  return id;
}

std::string_view first_bytes(std::string_view text, std::size_t most) {
  while (most > 0 && most < text.size() && continues_letter(text[most])) {
    --most;
  }
  return text.substr(0, most);
}

std::size_t letter_count(std::string_view text) {
  return text.size() - std::ranges::count_if(text, continues_letter);
}

}  // namespace runcut::output
