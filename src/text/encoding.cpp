#include "text/encoding.hpp"

#include <fmt/core.h>
#include <iconv.h>

#include <algorithm>
#include <cerrno>
#include <cstdint>
#include <cstring>
#include <memory>
#include <stdexcept>
#include <utility>

#include "runcut/error.hpp"

namespace runcut::text {
namespace {

using namespace std::string_view_literals;

class Converter {
 public:
  explicit Converter(const char* encoding) : handle_(iconv_open("UTF-8", encoding)) {
    if (reinterpret_cast<std::intptr_t>(handle_) == -1) {
      throw std::runtime_error(fmt::format("iconv cannot read {}", encoding));
    }
  }
  Converter(const Converter&) = delete;
  Converter& operator=(const Converter&) = delete;
  ~Converter() { iconv_close(handle_); }

  /// Moves what it can from `bytes` to the end of `out`. False if an invalid byte stopped it.
  bool convert(std::string_view& bytes, std::string& out) {
    std::size_t room = 3 * bytes.size();
    std::size_t left = bytes.size();
    out.resize(out.size() + room);
    char* from = const_cast<char*>(bytes.data());
    char* to = out.data() + out.size() - room;
    const bool failed = iconv(handle_, &from, &left, &to, &room) == static_cast<std::size_t>(-1);
    const bool valid = !failed || errno == EINVAL;
    out.resize(out.size() - room);
    bytes.remove_prefix(bytes.size() - left);
    return valid;
  }

 private:
  iconv_t handle_;
};

/// By byte-order mark, else by the zero bytes of two leading ASCII characters.
const char* wide_encoding(std::string_view head) {
  if (head.starts_with("\xFF\xFE\0\0"sv)) {
    return "UTF-32LE";
  }
  if (head.starts_with("\0\0\xFE\xFF"sv)) {
    return "UTF-32BE";
  }
  const auto zeros_from = [&](std::size_t at) {
    return head.size() >= 4 && head[at] == 0 && head[at + 2] == 0 && head[1 - at] != 0 &&
           head[3 - at] != 0;
  };
  if (head.starts_with("\xFF\xFE") || zeros_from(1)) {
    return "UTF-16LE";
  }
  return head.starts_with("\xFE\xFF") || zeros_from(0) ? "UTF-16BE" : nullptr;
}

class Narrower {
 public:
  explicit Narrower(Input input) : input_(std::move(input)) {
    while (raw_.size() < 4 && fetch()) {
    }
    encoding_ = wide_encoding(raw_);
    if (encoding_ != nullptr) {
      converter_ = std::make_unique<Converter>(encoding_);
    } else {
      ready_.swap(raw_);
    }
  }

  std::size_t read(std::span<char> buffer) {
    if (!converter_ && sent_ == ready_.size()) {
      return input_.read(buffer);
    }
    while (sent_ == ready_.size() && convert_more()) {
    }
    const std::size_t count = ready_.copy(buffer.data(), buffer.size(), sent_);
    sent_ += count;
    return count;
  }

 private:
  bool fetch() {
    const std::size_t kept = raw_.size();
    raw_.resize(kept + (std::size_t{1} << 14U));
    raw_.resize(kept + input_.read(std::span(raw_).subspan(kept)));
    return raw_.size() > kept;
  }

  bool convert_more() {
    const bool more = fetch();
    ready_.clear();
    sent_ = 0;
    std::string_view rest = raw_;
    if (!converter_->convert(rest, ready_) || (!more && !rest.empty())) {
      throw InputError(input_.name, 0,
                       fmt::format("this file starts as {} text but is damaged", encoding_),
                       "Save it again as UTF-8.");
    }
    raw_.erase(0, raw_.size() - rest.size());
    return more;
  }

  Input input_;
  const char* encoding_ = nullptr;
  std::unique_ptr<Converter> converter_;
  std::string raw_;
  std::string ready_;
  std::size_t sent_ = 0;
};

/// The length of the well-formed sequence that `bytes` starts with, or 0.
std::size_t sequence_length(std::string_view bytes) {
  const auto lead = static_cast<unsigned char>(bytes[0]);
  if (lead < 0x80) {
    return 1;
  }
  const std::size_t length = lead < 0xE0 ? 2 : lead < 0xF0 ? 3 : 4;
  if (lead < 0xC2 || lead > 0xF4 || bytes.size() < length) {
    return 0;
  }
  unsigned code = lead & (0x7FU >> length);
  for (const char byte : bytes.substr(1, length - 1)) {
    if ((static_cast<unsigned char>(byte) & 0xC0U) != 0x80) {
      return 0;
    }
    code = (code << 6U) | (static_cast<unsigned char>(byte) & 0x3FU);
  }
  const bool overlong = (length == 3 && code < 0x800) || (length == 4 && code < 0x10000);
  const bool surrogate = code >= 0xD800 && code < 0xE000;
  return overlong || surrogate || code > 0x10FFFF ? 0 : length;
}

bool is_mostly_utf8(std::string_view bytes) {
  std::ptrdiff_t lead = 0;
  while (!bytes.empty()) {
    const std::size_t length = sequence_length(bytes);
    lead += length == 0 ? -1 : length > 1 ? 1 : 0;
    bytes.remove_prefix(length == 0 ? 1 : length);
  }
  return lead >= 0;
}

}  // namespace

Input narrow(Input input) {
  std::filesystem::path name = input.name;
  return {std::move(name), [narrower = std::make_shared<Narrower>(std::move(input))](
                               std::span<char> buffer) { return narrower->read(buffer); }};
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

bool is_utf8(std::string_view bytes) {
  while (!bytes.empty()) {
    const std::size_t length = sequence_length(bytes);
    if (length == 0) {
      return false;
    }
    bytes.remove_prefix(length);
  }
  return true;
}

std::string from_windows_1252(std::string_view bytes) {
  const bool keep_utf8 = is_mostly_utf8(bytes);
  Converter converter("WINDOWS-1252");
  std::string out;
  while (!bytes.empty()) {
    const std::size_t length = sequence_length(bytes);
    const bool kept = length == 1 || (length > 1 && keep_utf8);
    std::string_view letter = bytes.substr(0, kept ? length : 1);
    bytes.remove_prefix(letter.size());
    if (kept) {
      out += letter;
    } else if (!converter.convert(letter, out)) {
      out += {'\xC2', letter.front()};
    }
  }
  return out;
}

CodePage::CodePage(const char* name) {
  Converter converter(name);
  for (std::size_t index = 0; index < upper_half_.size(); ++index) {
    const auto byte = static_cast<char>(0x80 + index);
    if (std::string_view letter(&byte, 1); !converter.convert(letter, upper_half_[index])) {
      upper_half_[index] = {static_cast<char>(0xC2 + index / 64),
                            static_cast<char>(0x80 + index % 64)};
    }
  }
}

std::string CodePage::decode(std::string_view bytes) const {
  std::string text;
  for (const char c : bytes) {
    const auto byte = static_cast<unsigned char>(c);
    text += byte < 0x80 ? std::string(1, c) : upper_half_[byte - 0x80];
  }
  return text;
}

std::string CodePage::encode(std::string_view text) const {
  std::string bytes;
  while (!text.empty()) {
    const std::string_view letter = text.substr(0, std::max<std::size_t>(1, sequence_length(text)));
    text.remove_prefix(letter.size());
    const std::ptrdiff_t index = std::ranges::find(upper_half_, letter) - upper_half_.begin();
    bytes += letter.size() == 1                ? letter.front()
             : index < std::ssize(upper_half_) ? static_cast<char>(0x80 + index)
                                               : '?';
  }
  return bytes;
}

}  // namespace runcut::text
