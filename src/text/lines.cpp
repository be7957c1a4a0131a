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

constexpr std::string_view byte_order_mark = "\xEF\xBB\xBF";
constexpr char dos_end_of_file = '\x1A';

}  // namespace

LineReader::LineReader(Input input) : input_(narrow(std::move(input))) {}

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
  return plain_ ? bytes : decode(bytes);
}

std::string_view LineReader::decode(std::string_view bytes) {
  if (bytes.find('\0') != std::string_view::npos) {
    throw InputError(file(), line_, "this is binary data, not text",
                     "Save the file as plain text; from a spreadsheet, as CSV.");
  }
  // On any line: files that were joined end to end have a mark at each joint.
  while (bytes.starts_with(byte_order_mark)) {
    bytes.remove_prefix(byte_order_mark.size());
  }
  if (is_ascii(bytes) || is_utf8(bytes)) {
    return bytes;
  }
  converted_ = from_windows_1252(bytes);
  if (!warning_) {
    const auto letter = std::find_if(converted_.begin(), converted_.end(),
                                     [](char c) { return static_cast<unsigned char>(c) > 0x7F; });
    const std::size_t cell = converted_.find_last_of(",;\t", letter - converted_.begin()) + 1;
    const std::size_t end = converted_.find_first_of(",;\t", cell);
    warning_ = fmt::format(
        "{} is not UTF-8 and was read as Windows-1252; line {} now has {}. If that looks wrong, "
        "save the file as UTF-8.",
        file().filename().string(), line_, quote(converted_.substr(cell, end - cell)));
  }
  return converted_;
}

}  // namespace runcut::text
