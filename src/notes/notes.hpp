// Telling the user what a reader guessed or left out.
#pragma once

#include <fmt/core.h>

#include <cstddef>
#include <string>
#include <string_view>
#include <utility>
#include <vector>

#include "runcut/problem.hpp"
#include "text/clock_cells.hpp"
#include "text/notice.hpp"
#include "text/table.hpp"

namespace runcut::notes {

using text::At, text::Code;

/// Says what was left out or looks wrong, in a sentence.
template <class... Values>
void warn(Source& source, Code code, const At& at, fmt::format_string<Values...> sentence,
          Values&&... values) {
  source.warnings.push_back(
      text::notice(code, at, fmt::format(sentence, std::forward<Values>(values)...)));
}

/// Says what was chosen where the input is silent.
template <class... Values>
void assume(Source& source, fmt::format_string<Values...> sentence, Values&&... values) {
  source.assumptions.push_back(fmt::format(sentence, std::forward<Values>(values)...));
}

/// Adds the assumptions and warnings of `from` to those of the source.
void pass_on(const Source& from, Source& source);

/// Counts one kind of oddity and remembers an instance, to make one warning of many.
class Tally {
 public:
  void add(std::string_view instance, const At& at) { add(instance, at.file, at.line); }
  /// At the table's current row.
  void add(std::string_view instance, const text::Table& table) {
    add(instance, table.file(), table.line());
  }
  /// Adds `{before} 3 {noun}s {after} (such as "x").` to the warnings, if any was counted.
  /// A remedy follows as a sentence of its own.
  void warn(Source& source, Code code, std::string_view before, std::string_view noun,
            std::string_view after, std::string_view remedy = {}) const;

 private:
  void add(std::string_view instance, const std::filesystem::path& file, std::size_t line);

  std::size_t count_ = 0;
  std::string instance_;
  At at_;
};

/// `(x)` for one of a kind, and `(such as x)` for one of several.
[[nodiscard]] std::string instance_of(std::size_t count, std::string_view instance);

/// For a table that a person keeps: refuses a misspelt column and warns of any other.
void note_unknown_columns(const text::Table& table, const std::vector<std::string>& known,
                          Source& source);

/// Call once the table has been read. Throws InputError as ClockCells::finish does.
void note_times(const text::ClockCells& times, Source& source);

/// Call once the table has been read.
void note_repairs(const text::Table& table, Source& source);

}  // namespace runcut::notes
