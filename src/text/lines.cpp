#include "text/lines.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <utility>

#include "runcut/error.hpp"
#include "text/encoding.hpp"
#include "text/limits.hpp"
#include "text/words.hpp"

namespace runcut::text {
namespace {

constexpr char dos_end_of_file = '\x1A';

std::string encoding_remedy(const std::filesystem::path& file, std::string_view likely) {
  const std::string name = file.filename().string();
  return fmt::format(
      R"(Save it as plain text in UTF-8; from a spreadsheet, as CSV UTF-8. Or state its encoding, such as {0}: )"
      R"(write encoding = {{ "{1}" = "{0}" }} at the top of the rules, or give --encoding {2}.)",
      likely, name, shell_quoted(fmt::format("{}={}", name, likely)));
}

}  // namespace

LineReader::LineReader(Input input) : input_(std::move(input)) {}

void LineReader::refill() {
  buffer_.erase(0, at_);
  at_ = 0;
  const std::size_t kept = buffer_.size();
  buffer_.resize(kept + (std::size_t{1} << 16U));
  buffer_.resize(kept + input_.read(std::span(buffer_).subspan(kept)));
  ended_ = buffer_.size() == kept;
  if (ended_ && buffer_.ends_with(dos_end_of_file)) {
    buffer_.pop_back();
  }
  // A CR alone ends a line. One at the very end waits for the next byte.
  for (std::size_t at = buffer_.find('\r'); at != std::string::npos && at + 1 < buffer_.size();
       at = buffer_.find('\r', at + 1)) {
    if (buffer_[at + 1] != '\n') {
      buffer_[at] = '\n';
    }
  }
  plain_ = is_ascii(buffer_) && buffer_.find('\0') == std::string::npos;
}

std::optional<std::string_view> LineReader::next() {
  std::size_t end = buffer_.find('\n', at_);
  while (end == std::string::npos && !ended_ && buffer_.size() - at_ <= limits::line_bytes) {
    refill();
    end = buffer_.find('\n');
  }
  if (at_ == buffer_.size()) {
    return std::nullopt;
  }
  std::string_view bytes = std::string_view(buffer_).substr(at_, end - at_);
  at_ = std::min(at_ + bytes.size() + 1, buffer_.size());
  ++line_;
  if (bytes.size() > limits::line_bytes) {
    throw InputError(file(), line_,
                     fmt::format("this line is past the limit of {} bytes", limits::line_bytes),
                     "Check that the file is text with a row on each line.");
  }
  if (bytes.ends_with('\r')) {
    bytes.remove_suffix(1);
  }
  return plain_ ? bytes : checked(bytes);
}

std::string_view LineReader::checked(std::string_view bytes) {
  if (bytes.find('\0') != std::string_view::npos) {
    throw InputError(file(), line_, "this is binary data, or text that is not UTF-8",
                     encoding_remedy(file(), "utf-16"));
  }
  // On any line: files that were joined end to end have a mark at each joint.
  while (bytes.starts_with(byte_order_mark)) {
    bytes.remove_prefix(byte_order_mark.size());
    shown_utf8_ = true;
  }
  if (const std::size_t good = is_ascii(bytes) ? bytes.size() : utf8_length(bytes);
      good < bytes.size()) {
    const std::string_view before = bytes.substr(0, good);
    throw InputError(file(), line_,
                     fmt::format("this text is not UTF-8: it has the byte 0x{:02X} after {}",
                                 static_cast<unsigned char>(bytes[good]),
                                 quote(before.substr(before.find_last_of(",;\t") + 1))),
                     encoding_remedy(file(), shown_utf8_ || !is_ascii(before) ? mixed_encoding
                                                                              : "windows-1252"));
  }
  shown_utf8_ = shown_utf8_ || !is_ascii(bytes);
  return bytes;
}

}  // namespace runcut::text
