#pragma once

#include <string>

#include "gtfs/timetable.hpp"
#include "text/input.hpp"

namespace runcut::config {

/// The columns that are read only when the rules ask for them.
struct AskedColumns {
  bool block = false;
  std::string layover;  ///< Its heading; empty for none.
};

/// Reads a plain table of trips. Each place name in it becomes a stop. Throws InputError.
[[nodiscard]] gtfs::Timetable read_trip_table(text::Input input, const gtfs::Selection& selection,
                                              const AskedColumns& asked = {});

}  // namespace runcut::config
