#include "migration/guessed_encodings.hpp"

#include <algorithm>
#include <span>
#include <string_view>
#include <utility>

#include "gtfs/feed.hpp"
#include "runcut/error.hpp"
#include "text/encoding.hpp"
#include "text/limits.hpp"
#include "text/table_file.hpp"

namespace runcut::migration {
namespace {

using namespace std::string_view_literals;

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

/// What the lines of a file of narrow text show.
struct NarrowText {
  bool utf8 = false;
  bool other = false;
  bool past_windows_1252 = false;  ///< It has one of the five bytes that this leaves out.

  void add(std::string_view lines) {
    while (!lines.empty()) {
      const std::string_view line = lines.substr(0, lines.find_first_of("\r\n"));
      lines.remove_prefix(std::min(line.size() + 1, lines.size()));
      const std::size_t good = text::utf8_length(line);
      utf8 = utf8 || !text::is_ascii(line.substr(0, good));
      if (good < line.size()) {
        other = true;
        past_windows_1252 = past_windows_1252 ||
                            line.find_first_of("\x81\x8D\x8F\x90\x9D") != std::string_view::npos;
      }
    }
  }

  [[nodiscard]] const char* encoding() const {
    return !other ? "" : utf8 || past_windows_1252 ? text::mixed_encoding : "windows-1252";
  }
};

void add_guess(const text::Input& input, Encodings& encodings,
               std::uint64_t most_bytes = limits::file_bytes) {
  const std::string name = input.name.filename();
  if (std::string guessed = guessed_encoding(input, most_bytes); !guessed.empty()) {
    encodings[name] = std::move(guessed);
  }
}

void add_guesses(const std::filesystem::path& path, Scan scan, Encodings& encodings) {
  const text::TableAddress address(path);
  std::error_code missing;
  if (text::is_workbook(address.file)) {
    return;
  }
  if (gtfs::looks_like_feed(path)) {
    const std::unique_ptr<gtfs::Feed> feed = gtfs::open_feed(path);
    for (const std::string& name : feed->names()) {
      if (name.ends_with(".txt")) {
        text::Input table = feed->open(name);
        table.name = name;
        const bool skimmed =
            scan == Scan::starts && (name == "stop_times.txt" || name == "shapes.txt");
        add_guess(table, encodings, skimmed ? 0 : limits::file_bytes);
      }
    }
  } else if (std::filesystem::is_regular_file(path, missing)) {  // A pipe can be read only once.
    add_guess(text::open_file(path), encodings);
  }
}

}  // namespace

std::string guessed_encoding(const text::Input& input, std::uint64_t most_bytes) {
  constexpr std::size_t chunk = std::size_t{1} << 16U;
  NarrowText narrow;
  std::string bytes;
  for (std::uint64_t seen = 0; seen <= most_bytes && bytes.size() <= limits::line_bytes;) {
    const std::size_t kept = bytes.size();
    bytes.resize(kept + chunk);
    const std::size_t count = input.read(std::span(bytes).subspan(kept));
    bytes.resize(kept + count);
    if (const char* const wide = seen == 0 ? wide_encoding(bytes) : nullptr) {
      return wide;
    }
    if (bytes.find('\0') != std::string::npos) {
      return {};
    }
    const std::size_t whole = count == 0 ? bytes.size() : bytes.find_last_of("\r\n") + 1;
    if (!text::is_ascii(bytes)) {
      narrow.add(std::string_view(bytes).substr(0, whole));
    }
    bytes.erase(0, whole);
    seen += count;
    if (count == 0) {
      break;
    }
  }
  return narrow.encoding();
}

Encodings guessed_encodings(const std::vector<std::filesystem::path>& paths, Scan scan) {
  Encodings encodings;
  for (const std::filesystem::path& path : paths) {
    try {
      if (!path.empty()) {
        add_guesses(path, scan, encodings);
      }
    } catch (const InputError&) {
      continue;
    }
  }
  return scan == Scan::whole || encodings.empty() ? encodings
                                                  : guessed_encodings(paths, Scan::whole);
}

}  // namespace runcut::migration
