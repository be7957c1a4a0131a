// Telling apart the files that a problem is loaded from.
#pragma once

#include <filesystem>

namespace runcut::loader {

enum class InputKind {
  rules,
  feed,
  table,  ///< Of trips or headways: CSV, or a workbook, after whose name sheets may be named.
};

/// Throws InputError, with what to give instead, for one table of a GTFS feed.
[[nodiscard]] InputKind input_kind(const std::filesystem::path& input);

}  // namespace runcut::loader
