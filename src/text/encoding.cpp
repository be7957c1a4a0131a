#include "text/encoding.hpp"

#include <fmt/core.h>
#include <iconv.h>
#include <utf8proc.h>

#include <algorithm>
#include <cerrno>
#include <cstdint>
#include <cstring>
#include <memory>
#include <optional>
#include <stdexcept>
#include <utility>

#include "runcut/error.hpp"

namespace runcut::text {
namespace {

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
    std::size_t room = 4 * bytes.size();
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

class Decoder {
 public:
  Decoder(Input input, std::string encoding)
      : input_(std::move(input)), encoding_(std::move(encoding)) {
    if (encoding_ == mixed_encoding) {
      stray_.emplace("WINDOWS-1252");
    } else {
      converter_.emplace(encoding_.c_str());
    }
  }

  std::size_t read(std::span<char> buffer) {
    while (sent_ == ready_.size() && convert_more()) {
    }
    const std::size_t count = ready_.copy(buffer.data(), buffer.size(), sent_);
    sent_ += count;
    return count;
  }

 private:
  /// Leaves the last bytes, if more may follow that make a letter of them.
  bool convert_mixed(std::string_view& bytes, bool more) {
    while (bytes.size() > (more ? 3 : 0)) {
      const std::size_t good = utf8_length(bytes);
      ready_ += good > 0 ? std::string(bytes.substr(0, good)) : stray_->decode(bytes.substr(0, 1));
      bytes.remove_prefix(std::max<std::size_t>(good, 1));
    }
    return true;
  }

  bool convert_more() {
    const std::size_t kept = raw_.size();
    raw_.resize(kept + (std::size_t{1} << 14U));
    raw_.resize(kept + input_.read(std::span(raw_).subspan(kept)));
    const bool more = raw_.size() > kept;
    ready_.clear();
    sent_ = 0;
    std::string_view rest = raw_;
    const bool valid =
        (converter_ ? converter_->convert(rest, ready_) : convert_mixed(rest, more)) &&
        (more || rest.empty());
    line_ += std::ranges::count(ready_, '\n');
    if (!valid) {
      throw InputError(input_.name, line_,
                       fmt::format("the byte 0x{:02X} is no letter of the encoding {}",
                                   static_cast<unsigned char>(rest.front()), encoding_),
                       "State the encoding that this file has, or save it again as UTF-8.");
    }
    raw_.erase(0, raw_.size() - rest.size());
    return more;
  }

  Input input_;
  std::string encoding_;
  std::optional<Converter> converter_;
  std::optional<CodePage> stray_;  ///< In its place, for the mixed encoding.
  std::string raw_;
  std::string ready_;
  std::size_t sent_ = 0;
  std::size_t line_ = 1;
};

/// The length of the well-formed sequence that `bytes` starts with, or 0.
std::size_t sequence_length(std::string_view bytes) {
  utf8proc_int32_t point = 0;
  return std::max<utf8proc_ssize_t>(
      0, utf8proc_iterate(reinterpret_cast<const utf8proc_uint8_t*>(bytes.data()),
                          std::ssize(bytes), &point));
}

}  // namespace

bool is_encoding(const std::string& name) {
  if (name == mixed_encoding) {
    return true;
  }
  try {
    const Converter converter(name.c_str());
    // After a slash, iconv takes orders such as to drop what it cannot read.
    return !name.empty() && name.find('/') == std::string::npos;
  } catch (const std::runtime_error&) {
    return false;
  }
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
  return {std::move(name), [decoder = std::make_shared<Decoder>(std::move(input), encoding)](
                               std::span<char> buffer) { return decoder->read(buffer); }};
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
  std::size_t length = 0;
  while (length < bytes.size()) {
    const std::size_t letter = static_cast<unsigned char>(bytes[length]) < 0x80
                                   ? 1
                                   : sequence_length(bytes.substr(length));
    if (letter == 0) {
      break;
    }
    length += letter;
  }
  return length;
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
