#pragma once

#include <filesystem>
#include <string>

#include "loader/read_rules.hpp"
#include "prepare/assemble.hpp"
#include "runcut/load.hpp"
#include "tables/trip_columns.hpp"

namespace runcut::loader {

/// What the rules say of the columns of a table of trips.
[[nodiscard]] tables::ColumnRules column_rules_of(const Rules& rules);

/// What becomes of a table of trips that is given with no deadheads.
enum class MissingDeadheads { refused, to_fill_in };

/// runcut::load, with any `preset` to fill in ahead of what is assumed. The rules come back with
/// the routes that the options ask for.
[[nodiscard]] prepare::Loaded load_with_preset(const std::filesystem::path& input,
                                               const LoadOptions& options,
                                               const std::string& preset, MissingDeadheads missing);

}  // namespace runcut::loader
