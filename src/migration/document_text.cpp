#include "migration/document_text.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <limits>
#include <string_view>
#include <vector>

#include "rules/keys.hpp"

namespace runcut::migration {
namespace {

/// From the first # that is in no text.
std::string_view remark_of(std::string_view line) {
  char quote = 0;
  for (std::size_t at = 0; at < line.size(); ++at) {
    if (quote == 0 && line[at] == '#') {
      return line.substr(at);
    }
    if (quote == '"' && line[at] == '\\') {
      ++at;
    } else if (quote == 0 ? line[at] == '"' || line[at] == '\'' : line[at] == quote) {
      quote = quote == 0 ? line[at] : '\0';
    }
  }
  return {};
}

class DocumentWriter {
 public:
  explicit DocumentWriter(std::string_view original) {
    for (std::size_t end = original.find('\n'); end != std::string_view::npos;
         end = original.find('\n')) {
      lines_.push_back(original.substr(0, end));
      original.remove_prefix(end + 1);
    }
  }

  /// What stood on that line of the file, after the remarks above it. Line 0 is a new one.
  void add(const std::string& code, std::size_t line) {
    pass_lines_before(line);
    const std::string_view remark = line == passed_ + 1 ? remark_of(lines_[passed_++]) : "";
    written_ += remark.empty() ? code + '\n' : fmt::format("{:<28} {}\n", code, remark);
  }

  void add_heading(const rules::Section& section) {
    pass_lines_before(section.line);
    const bool follows_remark = section.line > 1 && lines_[section.line - 2].starts_with('#');
    if (!follows_remark && !written_.empty() && !written_.ends_with("\n\n")) {
      written_ += '\n';
    }
    add(rules::heading(section.name), section.line);
  }

  [[nodiscard]] std::string finish() {
    pass_lines_before(lines_.size() + 1);
    return written_;
  }

 private:
  void pass_lines_before(std::size_t line) {
    for (; passed_ + 1 < line; ++passed_) {
      if (const std::string_view remark = remark_of(lines_[passed_]);
          !remark.empty() || lines_[passed_].empty()) {
        written_.append(remark) += '\n';
      }
    }
  }

  std::vector<std::string_view> lines_;
  std::size_t passed_ = 0;
  std::string written_;
};

}  // namespace

void forget_remark(const rules::Section& section, std::string_view key, rules::Document& document) {
  const rules::Entry* const entry = section.find(key);
  if (entry == nullptr || entry->line == 0) {
    return;
  }
  std::size_t start = 0;
  for (std::size_t line = 1; line < entry->line; ++line) {
    start = document.text.find('\n', start) + 1;
  }
  const std::size_t end = document.text.find('\n', start);
  const std::size_t length =
      remark_of(std::string_view(document.text).substr(start, end - start)).size();
  document.text.erase(end - length, length);
}

std::string document_text(const rules::Document& document) {
  DocumentWriter writer(document.text);
  for (rules::Section section : document.sections) {
    if (!section.name.empty()) {
      writer.add_heading(section);
    }
    std::ranges::stable_sort(section.entries, {}, [](const rules::Entry& entry) {
      return entry.line > 0 ? entry.line : std::numeric_limits<std::size_t>::max();
    });
    for (const rules::Entry& entry : section.entries) {
      writer.add(fmt::format("{} = {}", entry.key, entry.toml), entry.line);
    }
  }
  return writer.finish();
}

}  // namespace runcut::migration
