#pragma once

#include <string>
#include <vector>

#include "config/rules/rules.hpp"
#include "gtfs/timetable.hpp"
#include "text/input.hpp"

namespace runcut::config {

/// The columns that are read only when the rules ask for them.
struct AskedColumns {
  bool block = false;
  std::string layover;                ///< Its heading; empty for none.
  std::vector<std::string> vehicles;  ///< The types that a `vehicle` column may name, if any.
  bool shifts = false;                ///< `earlier` and `later`, each of which may be absent.
};

[[nodiscard]] AskedColumns asked_columns(const Rules& rules);

/// Reads a plain table of trips. Each place name in it becomes a stop. Throws InputError.
[[nodiscard]] gtfs::Timetable read_trip_table(text::Input input, const gtfs::Selection& selection,
                                              const AskedColumns& asked = {});

}  // namespace runcut::config
