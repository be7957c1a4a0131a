// The columns of a table of trips that are read only when the rules ask for them.
#pragma once

#include <optional>
#include <string>
#include <vector>

#include "config/rules/rules.hpp"
#include "text/by_name.hpp"
#include "text/names.hpp"
#include "text/table.hpp"

namespace runcut::config {

struct AskedColumns {
  bool block = false;
  std::string layover;                ///< Its heading; empty for none.
  std::vector<std::string> vehicles;  ///< The types that a `vehicle` column may name, if any.
  bool shifts = false;                ///< `earlier` and `later`, each of which may be absent.
};

[[nodiscard]] AskedColumns asked_columns(const Rules& rules);

/// Throws InputError.
class TripColumns {
 public:
  /// `taken` are the table's other columns.
  TripColumns(const text::Table& table, const AskedColumns& asked, std::vector<std::string> taken);

  /// Those, and the ones that were asked for.
  [[nodiscard]] const std::vector<std::string>& known() const { return known_; }
  /// From the table's current row. `blocks` holds their first spellings.
  void fill(Trip& trip, text::ByName<std::string>& blocks) const;

 private:
  text::Column asked_column(const std::string& name, std::string_view key);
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

}  // namespace runcut::config
