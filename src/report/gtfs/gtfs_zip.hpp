#pragma once

#include <filesystem>

#include "report/gtfs/feed_files.hpp"

namespace runcut::report {

/// Writes `draft`. Throws InputError, which names `file`, that the draft is to become.
void write_gtfs_zip(const FeedFiles& files, const std::filesystem::path& draft,
                    const std::filesystem::path& file);

}  // namespace runcut::report
