// Rewriting one table of a feed, row by row.
#pragma once

#include <cstddef>
#include <initializer_list>
#include <optional>
#include <string>
#include <string_view>
#include <utility>
#include <vector>

#include "output/gtfs/standard_table.hpp"

namespace runcut::output {

/// Values by column name.
using Fields = std::initializer_list<std::pair<std::string_view, std::string_view>>;

/// A table as CSV lines without their ends.
struct FeedTable {
  std::vector<std::string> header;
  std::vector<std::string> lines;

  /// Leaves the columns that are not named blank.
  void add(Fields fields);
  /// Adds the column, blank in every line so far, unless it is there.
  void ensure_column(const std::string& name);
  [[nodiscard]] std::string csv() const;
};

struct RewrittenTable {
  std::optional<Spooled> whole;        ///< Unset if it would only gain blank columns.
  FeedTable changes;                   ///< The rows that are new or differ.
  std::vector<std::string> omissions;  ///< As StandardTable tells them.
};

/// Reads a table and writes the new one. A row that is not kept or changed is dropped.
class TableRewriter {
 public:
  /// The table may be absent from the feed. It must have the first of `columns`, and is given the
  /// others if it lacks them.
  TableRewriter(const SourceFeed& feed, std::string_view name,
                const std::vector<std::string>& columns);

  [[nodiscard]] bool next();
  /// Of one of the constructor's `columns`, by its position among them.
  [[nodiscard]] std::string_view& operator[](std::size_t column) { return row[indices_[column]]; }
  [[nodiscard]] const text::Table& source() const { return source_.source(); }

  /// Writes `row` to the new table alone.
  void keep();
  /// Writes `row` to the changes alone.
  void supplement();
  /// Writes `row` to both.
  void change();
  /// Makes `row` blank, to be filled in.
  void clear();
  [[nodiscard]] RewrittenTable finish() &&;

  /// What is put here must live until it is written.
  std::vector<std::string_view> row;

 private:
  StandardTable source_;
  std::vector<std::size_t> indices_;
  Spool whole_;
  std::string line_;  ///< Kept for its room.
  FeedTable changes_;
  std::ptrdiff_t unwritten_ = 0;  ///< Rows read, less those kept.
};

}  // namespace runcut::output
