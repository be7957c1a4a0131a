// Files as users save them, and what a reader says when it refuses one.
#pragma once

#include <gmock/gmock.h>

#include <string>
#include <string_view>
#include <utility>
#include <vector>

#include "runcut/error.hpp"
#include "support/folder.hpp"

namespace runcut::saved {

/// The message of the InputError that `action` throws.
template <class Action>
std::string refusal(Action action) {
  try {
    static_cast<void>(action());
  } catch (const InputError& error) {
    return error.what();
  }
  return "(accepted)";
}

/// Matches text that holds every part.
template <class... Parts>
auto Says(Parts... parts) {
  return ::testing::AllOfArray(std::vector<::testing::Matcher<const std::string&>>{
      ::testing::HasSubstr(std::string(parts))...});
}

inline std::string replaced(std::string text, std::string_view from, std::string_view to) {
  for (auto at = text.find(from); at != std::string::npos; at = text.find(from, at + to.size())) {
    text.replace(at, from.size(), to);
  }
  return text;
}

/// These two take UTF-8 whose only letter beyond ASCII is é.
inline std::string as_windows_1252(const std::string& text) { return replaced(text, "é", "\xE9"); }

inline std::string as_utf16(const std::string& text, bool big_endian) {
  std::string bytes;
  for (const char c : as_windows_1252(text)) {
    bytes += big_endian ? std::string{'\0', c} : std::string{c, '\0'};
  }
  return bytes;
}

using Forms = std::vector<std::pair<std::string, std::string>>;

/// The same text under the name of each encoding.
inline Forms encoded_forms(const std::string& text) {
  return {{"utf-16", "\xFF\xFE" + as_utf16(text, false)},
          {"UTF-16", "\xFE\xFF" + as_utf16(text, true)},
          {"utf-16le", as_utf16(text, false)},
          {"windows-1252", as_windows_1252(text)}};
}

/// The same text with a mark and with each line end, under the name of the form.
inline Forms text_forms(const std::string& text) {
  return {{"byte-order mark", "\xEF\xBB\xBF" + text},
          {"CRLF", replaced(text, "\n", "\r\n")},
          {"CR", replaced(text, "\n", "\r")},
          {"no last line end", text.substr(0, text.size() - 1)},
          {"empty lines", replaced(text, "\n", "\n\n")}};
}

/// Those, and what spreadsheets do to a table that has no quotes.
inline Forms table_forms(const std::string& table) {
  std::string header = table.substr(0, table.find('\n'));
  const std::string rows = table.substr(header.size());
  for (char& c : header) {
    c = c == '_' ? ' ' : c >= 'a' && c <= 'z' ? static_cast<char>(c - 'a' + 'A') : c;
  }
  const std::string quoted = replaced(replaced(table, ",", "\",\""), "\n", "\"\n\"");
  Forms forms = text_forms(table);
  forms.insert(forms.end(),
               {{"semicolons and decimal commas", replaced(replaced(table, ",", ";"), ".", ",")},
                {"tabs", replaced(table, ",", "\t")},
                {"spaces", replaced(table, ",", " , ")},
                {"capitals in the header", header + rows},
                {"a title", "Winter service, draft 2\n,,\n" + table},
                {"a separator hint", "sep=;\n" + replaced(table, ",", ";")},
                {"empty rows", replaced(table, "\n", "\n,,\n")},
                {"empty columns", replaced(table, "\n", ",,\n")},
                {"a mark before quotes", "\xEF\xBB\xBF\"" + quoted + "\""}});
  return forms;
}

}  // namespace runcut::saved
