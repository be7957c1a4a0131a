// Saying what a zip or folder is, when it is no feed.
#pragma once

#include <filesystem>
#include <string>
#include <vector>

#include "runcut/error.hpp"

namespace runcut::gtfs {

/// To throw for a zip or folder whose `entries` hold no trips.txt or stop_times.txt.
[[nodiscard]] InputError no_feed(const std::filesystem::path& path,
                                 const std::vector<std::string>& entries);

}  // namespace runcut::gtfs
