// Reading a table of a feed, however it was saved, as the reference would have it written.
#pragma once

#include <cstddef>
#include <string>
#include <string_view>
#include <unordered_set>
#include <vector>

#include "output/gtfs/schema.hpp"
#include "output/gtfs/source_feed.hpp"
#include "text/table.hpp"

namespace runcut::output {

/// Columns have their standard names, and times, dates and numbers their standard forms. A
/// reference to what the feed lacks is blank or, if it is essential, its row is passed over, as is
/// a row that repeats another. Throws InputError.
class StandardTable {
 public:
  /// The header is the line with the `required` column, or the first if that is empty.
  StandardTable(const SourceFeed& feed, std::string_view file, const std::string& required);

  [[nodiscard]] const text::Table& source() const { return source_; }
  [[nodiscard]] const std::vector<std::string>& header() const { return header_; }
  /// The cells last until the next call.
  [[nodiscard]] bool next(std::vector<std::string_view>& row);
  /// What was left out so far, a sentence for each kind.
  [[nodiscard]] std::vector<std::string> omissions() const;

 private:
  /// A column whose cells need a look.
  struct Field {
    std::size_t index = 0;
    FieldType type = FieldType::text;
    Reference reference;
    std::string respelt;   ///< Holds the current cell, if that was not in its standard form.
    std::string resolved;  ///< The last id that was found, which the next row often repeats.
    std::size_t dangling = 0;
    std::string first_dangling;
  };

  [[nodiscard]] static bool mend(Field& field, std::string_view& cell);
  [[nodiscard]] bool is_repeat(const std::vector<std::string_view>& row);

  std::string file_;
  text::Table source_;
  std::vector<std::string> header_;
  std::vector<Field> fields_;
  bool looks_for_repeats_ = false;
  std::unordered_set<std::string> seen_;
  std::size_t repeats_ = 0;
};

}  // namespace runcut::output
