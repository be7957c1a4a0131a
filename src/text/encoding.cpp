#include "text/encoding.hpp"

#include <fmt/core.h>
#include <glib.h>

#include <algorithm>
#include <cerrno>
#include <cstdint>
#include <cstring>
#include <memory>
#include <type_traits>
#include <utility>

#include "runcut/error.hpp"
#include "text/words.hpp"

namespace runcut::text {
namespace {

using Converter = std::shared_ptr<std::remove_pointer_t<GIConv>>;

/// Null if there is no such encoding.
Converter converter_from(const std::string& encoding) {
  GIConv handle = g_iconv_open("UTF-8", encoding == mixed_encoding ? "UTF-8" : encoding.c_str());
  return reinterpret_cast<std::intptr_t>(handle) == -1 ? nullptr : Converter(handle, g_iconv_close);
}

/// Moves what it can from `bytes` to the end of `out`. False if an invalid byte stopped it.
bool convert(const Converter& converter, std::string_view& bytes, std::string& out) {
  std::size_t room = 4 * bytes.size();
  std::size_t left = bytes.size();
  out.resize(out.size() + room);
  char* from = const_cast<char*>(bytes.data());
  char* to = out.data() + out.size() - room;
  const bool valid =
      g_iconv(converter.get(), &from, &left, &to, &room) != static_cast<std::size_t>(-1) ||
      errno == EINVAL;
  out.resize(out.size() - room);
  bytes.remove_prefix(bytes.size() - left);
  return valid;
}

/// Converts a piece at a time, since a feed's stop times may be too large to hold.
class Decoder {
 public:
  Decoder(Input input, std::string encoding)
      : input_(std::move(input)), encoding_(std::move(encoding)) {
    if (!converter_) {
      throw InputError(input_.name, 0, fmt::format("there is no encoding {}", quote(encoding_)),
                       "State one that `iconv --list` shows.");
    }
  }

  std::size_t operator()(std::span<char> buffer) {
    while (ready_.empty() && convert_more()) {
    }
    const std::size_t count = ready_.copy(buffer.data(), buffer.size());
    ready_.erase(0, count);
    return count;
  }

 private:
  bool convert_more() {
    const std::size_t kept = raw_.size();
    raw_.resize(kept + (std::size_t{1} << 14U));
    raw_.resize(kept + input_.read(std::span(raw_).subspan(kept)));
    const bool more = raw_.size() > kept;
    std::string_view rest = raw_;
    // A letter that is cut short waits for the next piece.
    while (!convert(converter_, rest, ready_) || (!more && !rest.empty())) {
      if (encoding_ != mixed_encoding) {
        throw InputError(input_.name, line_ + std::ranges::count(ready_, '\n'),
                         fmt::format("the byte 0x{:02X} is no letter of the encoding {}",
                                     static_cast<unsigned char>(rest.front()), encoding_),
                         "State the encoding that this file has, or save it again as UTF-8.");
      }
      ready_ += CodePage("WINDOWS-1252").decode(rest.substr(0, 1));
      rest.remove_prefix(1);
    }
    line_ += std::ranges::count(ready_, '\n');
    raw_.erase(0, raw_.size() - rest.size());
    return more;
  }

  Input input_;
  std::string encoding_;
  Converter converter_ = converter_from(encoding_);
  std::string raw_;
  std::string ready_;
  std::size_t line_ = 1;
};

}  // namespace

bool is_encoding(const std::string& name) {
  // After a slash, iconv takes orders such as to drop what it cannot read.
  return !name.empty() && name.find('/') == std::string::npos && converter_from(name) != nullptr;
}

std::string encoding_of(const Encodings& encodings, const std::filesystem::path& file,
                        const std::filesystem::path& feed) {
  for (const std::filesystem::path& path : {file, feed, std::filesystem::path()}) {
    const std::filesystem::path name = (path.has_filename() ? path : path.parent_path()).filename();
    if (const auto stated = encodings.find(name); stated != encodings.end()) {
      return stated->second;
    }
  }
  return {};
}

Input decoded(Input input, const std::string& encoding) {
  if (encoding.empty()) {
    return input;
  }
  std::string head(byte_order_mark.size(), '\0');
  peek(input, [&](const Input& start) { start.read(head); });
  if (head == byte_order_mark && encoding != mixed_encoding) {
    return input;
  }
  std::filesystem::path name = input.name;
  return {std::move(name), Decoder(std::move(input), encoding)};
}

bool is_ascii(std::string_view bytes) {
  std::uint64_t seen = 0;
  for (; bytes.size() >= sizeof seen; bytes.remove_prefix(sizeof seen)) {
    std::uint64_t word = 0;
    std::memcpy(&word, bytes.data(), sizeof word);
    seen |= word;
  }
  for (const char byte : bytes) {
    seen |= static_cast<unsigned char>(byte);
  }
  return (seen & 0x8080808080808080U) == 0;
}

bool is_utf8(std::string_view bytes) { return utf8_length(bytes) == bytes.size(); }

std::size_t utf8_length(std::string_view bytes) {
  const char* end = bytes.data();
  const char* const last = end + bytes.size();
  // GLib stops at a zero byte, which is UTF-8 too.
  while (g_utf8_validate_len(end, last - end, &end) == 0 && *end == '\0') {
    ++end;
  }
  return end - bytes.data();
}

std::string CodePage::decode(std::string_view bytes) const {
  const Converter page = converter_from(name);
  std::string text;
  while (!convert(page, bytes, text)) {
    std::string_view left_out = bytes.substr(0, 1);
    convert(converter_from("ISO-8859-1"), left_out, text);
    bytes.remove_prefix(1);
  }
  return text;
}

}  // namespace runcut::text
