// The words among a timetable's trips, and what they mean for the trip that comes next.
#pragma once

#include <optional>
#include <string>

#include "notes/notes.hpp"
#include "text/table.hpp"

namespace runcut::tables {

/// Each function takes the table's current row, and throws InputError on words that stand for
/// trips.
class Remarks {
 public:
  struct Meaning {
    std::optional<std::string> route;
    bool afternoon = false;
  };

  /// Rows with no trip are counted in `ignored`.
  Remarks(const text::Table& table, notes::Tally& ignored) : table_(table), ignored_(ignored) {}

  /// For a row with no trip.
  void pass();
  /// For a trip: what the remarks since the last one say of it.
  [[nodiscard]] Meaning take();

 private:
  [[nodiscard]] InputError unlisted_trips(std::size_t column) const;
  void refuse_frequency() const;

  const text::Table& table_;
  notes::Tally& ignored_;
  Meaning meaning_;
  bool after_trip_ = false;
  std::optional<InputError> bridge_;  ///< Harmless after the last trip, so it waits for another.
};

}  // namespace runcut::tables
