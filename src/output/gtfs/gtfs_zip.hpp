#pragma once

#include <filesystem>

#include "output/gtfs/feed_files.hpp"

namespace runcut::output {

/// Writes `draft`. Throws InputError, which names `file`, that the draft is to become.
void write_gtfs_zip(const FeedFiles& files, const std::filesystem::path& draft,
                    const std::filesystem::path& file);

}  // namespace runcut::output
