#pragma once

#include <filesystem>

#include "report/gtfs/reblock.hpp"

namespace runcut::report {

/// The feed with its rewritten tables, and its other files as they are. Throws InputError.
void write_gtfs_zip(const gtfs::Feed& feed, const Reblocking& reblocking,
                    const std::filesystem::path& file);

}  // namespace runcut::report
