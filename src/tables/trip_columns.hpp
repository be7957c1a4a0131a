// The columns of a table of trips beside its places and times.
#pragma once

#include <optional>
#include <string>
#include <vector>

#include "runcut/problem.hpp"
#include "text/by_name.hpp"
#include "text/names.hpp"
#include "text/table.hpp"

namespace runcut::tables {

struct ColumnRules {
  bool needs_block = false;
  std::string layover;                ///< The heading of the least waits; empty for none.
  std::vector<std::string> vehicles;  ///< The types that a `vehicle` column may name.
  std::vector<std::string> ignored;   ///< Headings, folded.
};

/// Throws InputError.
class TripColumns {
 public:
  /// `taken` are the table's other columns.
  TripColumns(const text::Table& table, const ColumnRules& column_rules,
              std::vector<std::string> taken);

  /// Those, these, and the ones that the rules ignore.
  [[nodiscard]] const std::vector<std::string>& known() const { return known_; }
  /// From the table's current row. `blocks` holds their first spellings.
  void fill(Trip& trip, text::ByName<std::string>& blocks) const;

 private:
  text::Column optional_column(const std::string& name, const ColumnRules& column_rules);
  text::Column needed_column(const std::string& name, std::string_view key);
  [[nodiscard]] std::vector<std::string> vehicles(const std::string& trip) const;
  [[nodiscard]] std::optional<Minutes> own_shift(const text::Column& column) const;

  const text::Table& table_;
  std::vector<std::string> known_;
  text::Column block_;
  text::Column layover_;
  text::Column vehicle_;
  text::Column earlier_;
  text::Column later_;
  std::vector<std::string> vehicle_types_;
  text::NameFinder vehicle_finder_{vehicle_types_};
};

}  // namespace runcut::tables
