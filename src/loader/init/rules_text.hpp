#pragma once

#include <string>

#include "loader/read_rules.hpp"

namespace runcut::loader {

inline constexpr const char* deadheads_file_name = "deadheads.csv";
inline constexpr const char* travel_file_name = "travel.csv";

struct TableNames {
  std::string deadheads = deadheads_file_name;
  std::string travel = travel_file_name;
};

/// A commented rules file that states the whole problem, given its deadheads and any travel in
/// the `tables`. From `stated` come the timetable, the way of estimating, the
/// vehicle types and the names of routes. `agreement` and `law` are comments to put over the duty
/// types and the law.
[[nodiscard]] std::string rules_text(const Problem& problem, const Rules& stated,
                                     const std::string& agreement, const std::string& law,
                                     const TableNames& tables = {});

}  // namespace runcut::loader
